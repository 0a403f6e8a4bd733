"""From paths, uploads and zips to sheets, within the limits."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath

from gateplan.files import limits
from gateplan.files.formats.nested import is_json, read_json
from gateplan.files.formats.sheet import Sheet, Upload
from gateplan.files.formats.slots import is_slot_message, read_slots
from gateplan.files.formats.ssim import is_ssim, read_ssim
from gateplan.files.formats.text import decode, read_csv
from gateplan.files.formats.workbook import read_workbook
from gateplan.files.maps.sheet import read_map
from gateplan.files.maps.sources import is_map
from gateplan.files.options import ImportOptions
from gateplan.files.problems import InputError, refuse

SUFFIXES = (
    ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods",
    ".ssim", ".sim", ".dat", ".sir", ".scr", ".sal", ".geojson",
)  # fmt: skip
_JSON = (".json", ".jsonl", ".ndjson")
_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def from_paths(paths: Iterable[Path]) -> list[Upload]:
    """The given files, and the tables inside the given folders."""
    uploads = []
    for path in paths:
        try:
            files = [path]
            if path.is_dir():
                files = [path / name for name in _tables(sorted(f.name for f in path.iterdir()))]
            if not files:
                raise refuse(str(path), "The folder has no CSV file or workbook. Check the path.")
            for file in files:
                _check_size(file.name, file.stat().st_size)
                uploads.append(Upload(file.name, file.read_bytes()))
        except OSError as error:
            raise refuse(str(path), f"{error.strerror}. Check the path.") from None
    return uploads


def one_file(path: Path) -> Upload:
    if path.is_dir():
        raise refuse(str(path), "This is a folder. Name the file itself.")
    return from_paths([path])[0]


def unzipped(uploads: Iterable[Upload]) -> Iterator[Upload]:
    for upload in uploads:
        _check_size(upload.name, len(upload.content))
        yield from _members(upload) if upload.content.startswith(_ZIP) else [upload]


def open_sheets(uploads: Iterable[Upload], options: ImportOptions) -> list[Sheet]:
    sheets: list[Sheet] = []
    for upload in unzipped(uploads):
        if upload.content.startswith((_ZIP, _XLS)):
            sheets += read_workbook(upload)
            continue
        text, notes = decode(upload, options.encoding)
        if is_map(text):
            sheets.append(read_map(upload.name, text, options.airport))
        elif is_ssim(upload):
            sheets.append(read_ssim(upload.name, text))
        elif is_slot_message(text):
            sheets.append(read_slots(upload.name, text, options.airport))
        elif upload.name.lower().endswith(_JSON) or is_json(text):
            sheets += read_json(upload.name, text)
        else:
            sheets.append(read_csv(upload.name, text, notes))
    labels = [sheet.label for sheet in sheets]
    for sheet in sheets:
        if labels.count(sheet.label) > 1:
            raise refuse(sheet.label, "Two files have this name. Rename one, or leave it out.")
    return sheets


def _members(upload: Upload, nested: bool = False) -> list[Upload]:
    """The tables in a zip. A workbook is a zip too, and stays whole."""
    try:
        with zipfile.ZipFile(io.BytesIO(upload.content)) as archive:
            entries = archive.infolist()
            if sum(entry.file_size for entry in entries) > limits.UNZIPPED_BYTES:
                limit = limits.UNZIPPED_BYTES // 10**6
                raise refuse(upload.name, f"It unzips to over {limit} MB. Send fewer days.")
            if nested or {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                return [upload]
            tables = _tables(archive.namelist())
            if not 0 < len(tables) <= limits.FILES:
                remedy = f"A zip must hold from 1 to {limits.FILES} CSV files or workbooks."
                raise refuse(upload.name, remedy)
            members = [Upload(e.filename, archive.read(e)) for e in entries if e.filename in tables]
    except InputError:
        raise
    except Exception as error:  # zipfile passes on the errors of every decompressor
        remedy = "The file is damaged or has a password. Save or zip it again."
        raise refuse(upload.name, remedy) from error
    for member in members:
        if member.content.startswith(_ZIP):
            _members(member, nested=True)
    return members


def _tables(names: Iterable[str]) -> list[str]:
    """In a folder or a zip. Beside other tables, JSON is more likely some program's own notes."""
    shown = [name for name in names if not PurePosixPath(name).name.startswith((".", "~$"))]
    tables = [name for name in shown if name.lower().endswith(SUFFIXES)]
    return tables or [name for name in shown if name.lower().endswith(_JSON)]


def _check_size(name: str, size: int) -> None:
    if size > limits.FILE_BYTES:
        raise refuse(name, f"The file is over {limits.FILE_BYTES // 10**6} MB. Send fewer days.")
