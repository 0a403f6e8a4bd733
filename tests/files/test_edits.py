from dataclasses import replace

from gateplan.files.edits import with_edit
from gateplan.files.tables import clean_tables, read_tables
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Preference, Scenario, Stand, Transfer, Turn

DAY = Scenario(
    (Turn("A", 0, 60, pinned="1"), Turn("B", 0, 60, stand="2", aircraft="320", size="C")),
    (Stand("1", neighbours=("2", "3")), Stand("2", blocks=("1",)), Stand("3")),
    (Closure(100, 200, "1"), Closure(100, 200, "2")),
    (Preference("B", "1", 5.0),),
    (Transfer("A", "B", 9),),
    {a: {b: float(abs(int(a) - int(b))) for b in "123"} for a in "123"},
)
TABLES = clean_tables(DAY, complete=True)


def edited(table, changes=None, deleted=(), added=()):
    header, *rows = TABLES[table]
    records = [
        dict(zip(header, row, strict=True)) | (changes or {}).get(n, {})
        for n, row in enumerate(rows)
    ]
    records = [record for n, record in enumerate(records) if n not in deleted] + list(added)
    grid = [header, *([record.get(column, "") for column in header] for record in records)]
    tables, notes = with_edit(TABLES, table, grid, deleted)
    return read_tables(tables), notes


def test_a_renamed_stand_is_followed_everywhere():
    reading, notes = edited("stands", {0: {"stand": "Gate 1"}})
    after = reading.accepted()
    assert (
        after.turns[0].pinned == after.closures[0].stand == after.preferences[0].stand == "Gate 1"
    )
    assert (after.stands[1].blocks, after.distances["3"]["Gate 1"], notes) == (("Gate 1",), 2, [])


def test_a_deleted_stand_takes_its_rows_along_but_not_a_pin():
    reading, notes = edited("stands", deleted=[1])
    after = reading.accepted()
    assert (after.closures, after.stands[0].neighbours) == (DAY.closures[:1], ("3",))
    assert (after.turns[1].stand, list(after.distances)) == ("", ["1", "3"])
    assert notes[0] == "Closures: 1 of its rows named what you deleted, and went too."
    assert edited("stands", deleted=[0])[0].problems[0].column == "pinned"


def test_a_new_last_row_is_not_taken_for_a_renamed_one():
    new = {"id": "C", "arrival": "05:00", "departure": "06:00"}
    after = edited("flights", deleted=[1], added=[new])[0].accepted()
    assert (list(after.turn), after.transfers, after.preferences) == (["A", "C"], (), ())
    assert edited("flights", {1: {"id": "C"}})[0].accepted().transfers == (
        replace(DAY.transfers[0], outbound="C"),
    )


def test_a_new_stand_gets_its_place_among_the_distances():
    [problem] = edited("stands", added=[{"stand": "4"}])[0].problems
    assert "missing walks: 1 to 4" in problem.remedy


def test_a_new_aircraft_type_brings_its_own_size():
    assert edited("flights", {1: {"aircraft": "388"}})[0].accepted().turns[1].size == "F"


def test_a_row_that_had_no_name_yet_leaves_blank_cells_blank():
    tables = clean_tables(replace(DAY, distances={}), complete=True)
    stands = tables["stands"]
    nameless = ["", "yes", *[""] * (len(stands[0]) - 2)]
    tables["stands"] = [*stands, nameless]
    tables["closures"].append(["", "7", "01:00", "02:00"])  # of a counter
    for grid, deleted in (([*stands, ["4", *nameless[1:]]], ()), (stands, [3])):
        assert with_edit(tables, "stands", grid, deleted) == (tables | {"stands": grid}, [])


def test_a_rule_follows_a_renamed_stand_and_keeps_a_deleted_one():
    tables = clean_tables(replace(DAY, rules=(Rule("only", stands="not 1 2"),)), complete=True)
    header, first, _, third = tables["stands"]
    edited_tables, _ = with_edit(tables, "stands", [header, ["North 1", *first[1:]], third], {1})
    assert read_tables(edited_tables).scenario.rules[0].stands == "not North 1, 2,"
