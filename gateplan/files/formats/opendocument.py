"""OpenDocument spreadsheets (ods).

These are read here because calamine writes out every repeat of an empty row, and loses merged
cells, errors and times from 24:00.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from xml.etree.ElementTree import Element, iterparse

from gateplan.files.formats.grid import Cells
from gateplan.files.formats.sheet import Upload, check_extent

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_DURATION = re.compile(r"P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def is_opendocument(upload: Upload) -> bool:
    if not upload.content.startswith(b"PK"):
        return False
    with zipfile.ZipFile(io.BytesIO(upload.content)) as archive:
        return "content.xml" in archive.namelist()


def read_opendocument(upload: Upload) -> Iterator[tuple[str, Cells]]:
    with zipfile.ZipFile(io.BytesIO(upload.content)) as archive, archive.open("content.xml") as xml:
        cells, row, filled = Cells(), 0, 0
        for _, element in iterparse(xml):
            if element.tag == f"{_TABLE}table":
                yield element.get(f"{_TABLE}name", ""), cells
                cells, row, filled = Cells(), 0, 0
            elif element.tag == f"{_TABLE}table-row":
                repeats = _count(element, "rows-repeated")
                if values := _row(element, row, cells, upload.name):
                    filled += repeats * len(values)
                    check_extent(upload.name, len(cells.rows) + repeats, filled)
                    cells.rows |= {row + again: dict(values) for again in range(repeats)}
                row += repeats
                element.clear()


def _row(element: Element, row: int, cells: Cells, file: str) -> dict[int, object]:
    values: dict[int, object] = {}
    column = 0
    for cell in element:
        repeats = _count(cell, "columns-repeated")
        if cell.tag == f"{_TABLE}table-cell" and (value := _value(cell)) != "":
            check_extent(file, 1, len(values) + repeats)
            values |= dict.fromkeys(range(column, column + repeats), value)
            if (height := _count(cell, "rows-spanned")) > 1:
                cells.merges.append((column, row, row + height - 1))
        column += repeats
    return values


def _count(element: Element, name: str) -> int:
    return int(element.get(f"{_TABLE}number-{name}", 1))


def _value(cell: Element) -> object:
    shown = "\n".join(_text(paragraph) for paragraph in cell.findall(f"{_TEXT}p"))
    if re.match(r"#[A-Z]|Err:", shown):
        return shown
    if number := cell.get(f"{_OFFICE}value"):
        return float(number)
    if moment := cell.get(f"{_OFFICE}date-value"):
        if "T" in moment:
            return datetime.fromisoformat(moment).replace(tzinfo=None)
        return date.fromisoformat(moment)
    if duration := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", "")):
        days, hours, minutes, seconds = (float(part or 0) for part in duration.groups())
        return timedelta(days, seconds, minutes=minutes, hours=hours)
    if flag := cell.get(f"{_OFFICE}boolean-value"):
        return flag.lower() == "true"
    return cell.get(f"{_OFFICE}string-value") or shown


def _text(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
