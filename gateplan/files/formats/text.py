"""CSV and its relatives: any usual encoding and separator in, spreadsheet-safe UTF-8 out."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence

import charset_normalizer

from gateplan.files.formats.sheet import Sheet, Upload, check_extent, with_plain_digits
from gateplan.files.problems import Advice, refuse

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [f"cp{n}" for n in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 949, 950)]
_PADDING = 200  # empty cells at the end of a line; more than any table has columns to spare

# A spreadsheet would run such a cell as a formula, so it is written behind an apostrophe.
_FORMULA = re.compile(r"'*(?!-[\d.]+$)[=+@\t\r-]")


def decode(upload: Upload, encoding: str = "") -> tuple[str, tuple[str, ...]]:
    """The text, and a note if its encoding had to be guessed."""
    content, notes = upload.content, ()
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), encoding)
    if not encoding and content[:200].count(0) > len(content[:200]) // 4:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError:
        raise refuse(upload.name, f"There is no encoding '{encoding}'. Try cp1252.") from None
    except UnicodeError:
        if encoding:
            raise refuse(upload.name, f"This is not {encoding} text. Save it as UTF-8.") from None
        return _decode_by_guess(upload)
    return _checked(upload, text), notes


def _decode_by_guess(upload: Upload) -> tuple[str, tuple[str, ...]]:
    matches = list(
        charset_normalizer.from_bytes(upload.content, cp_isolation=[*_CODE_PAGES, "gbk"])
    )
    # A few accents fit most code pages equally well, and then the Western one is the likeliest.
    western = not matches or any(
        "cp1252" in match.could_be_from_charset and match.chaos <= matches[0].chaos + 0.02
        for match in matches
    )
    encoding = "cp1252" if western else matches[0].encoding
    text = _checked(upload, upload.content.decode(encoding, "replace"))
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    note = Advice(
        f"{upload.name} is not UTF-8 and was read as {encoding}. If '{word and word[0]}' looks "
        "wrong, choose another encoding",
        "--encoding",
        ".",
    )
    return text, (note,)


def _checked(upload: Upload, text: str) -> str:
    if "\0" in text:
        raise refuse(upload.name, "This is neither text nor a workbook. Save it as CSV or xlsx.")
    return with_plain_digits(text.lstrip("\ufeff").rstrip("\x1a"))


def read_csv(file: str, text: str, notes: tuple[str, ...] = ()) -> Sheet:
    hint = re.match(r'"?sep=([,;|\t])"?(?=[\r\n])', text, re.IGNORECASE)
    text = text[hint.end() :] if hint else text
    separator = hint[1] if hint else max(",;\t|", key=lambda mark: _regularity(text, mark))
    # A stray cell far to the right makes a spreadsheet pad every line out to its column.
    mark = re.escape(separator)
    if separator * _PADDING in text:
        text = re.sub(rf"(?<!{mark}){mark}{{{_PADDING},}}+(?![^\r\n])", separator * 2, text)
    check_extent(file, text.count("\n"), text.count(separator) + text.count("\n"))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    rows: list[list[str]] = []
    lines, guarded = 0, "'" in text
    try:
        for row in reader:
            # An unclosed quote would otherwise swallow the following rows without a word.
            spans_lines = reader.line_num > lines + 1
            if spans_lines and any("\n" in c and c.count(separator) > 2 * len(row) for c in row):
                raise csv.Error
            lines = reader.line_num
            cells = list(map(str.strip, row))
            rows.append(list(map(_unguarded, cells)) if guarded else cells)
    except csv.Error:
        remedy = "A quotation mark is not closed, or a cell is far too long. Correct this row."
        raise refuse(file, remedy, len(rows) + 1) from None
    check_extent(file, len(rows), 0)
    open_row = rows[-1] if rows and not text.endswith(("\n", "\r")) else None
    return Sheet(file, rows, separator=separator, notes=notes, open_row=open_row)


def write_csv(rows: Iterable[Sequence[str]]) -> bytes:
    out = io.StringIO()
    guarded = [[f"'{cell}" if _FORMULA.match(cell) else cell for cell in row] for row in rows]
    # With one column there is no comma, and any other mark would pass for the separator.
    is_unclear = any(len(row) == 1 and re.search(r"[;|\t]", row[0]) for row in guarded)
    csv.writer(out, quoting=csv.QUOTE_ALL if is_unclear else csv.QUOTE_MINIMAL).writerows(guarded)
    text = out.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")  # Excel needs the mark


def _unguarded(cell: str) -> str:
    if cell.startswith("'") and _FORMULA.match(cell):
        return cell[1:]
    return cell


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """How many of the first lines split into the same number of cells, and into how many."""
    lines = re.sub(r'"[^"]*"', "", text[:50_000]).splitlines()[:60]
    widths = Counter(line.count(separator) for line in lines if separator in line)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))
