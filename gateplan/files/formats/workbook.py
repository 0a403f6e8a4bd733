"""Workbooks as sheets of text. Time and memory follow the cells that hold something."""

from gateplan.files.formats.excel import read_excel
from gateplan.files.formats.opendocument import is_opendocument, read_opendocument
from gateplan.files.formats.sheet import Sheet, Upload
from gateplan.files.problems import InputError, refuse


def read_workbook(upload: Upload) -> list[Sheet]:
    try:
        read = read_opendocument if is_opendocument(upload) else read_excel
        return [cells.as_sheet(upload.name, tab) for tab, cells in read(upload)]
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in the Rust reader is no Exception
        remedy = "The workbook is damaged or has a password. Open it and save it again as xlsx."
        raise refuse(upload.name, remedy) from error
