import pytest

from gateplan import GateplanError
from gateplan.files.merging import hunks, patched


def stands(*rows):
    return {"stands": [["stand", "bridge"], *(row.split() for row in rows)]}


BASE = stands("1 yes", "2 yes", "3 no")


def merged(base, mine, theirs):
    return patched(theirs, hunks(base, mine))


def test_edits_to_different_rows_both_hold():
    mine, theirs = stands("1 no", "2 yes", "3 no", "4 no"), stands("1 yes", "3 yes")
    assert merged(BASE, mine, theirs) == stands("1 no", "3 yes", "4 no")


def test_edits_to_one_row_are_refused_by_its_name():
    with pytest.raises(GateplanError, match="Stands: the row for 2 was changed"):
        merged(BASE, stands("1 yes", "2 no", "3 no"), stands("1 yes", "3 no"))
