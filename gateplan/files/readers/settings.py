"""The table of settings."""

from dataclasses import replace
from typing import Any

from gateplan.files.columns import SETTINGS, plain
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row
from gateplan.files.problems import listing, refuse
from gateplan.files.readers.records import unique
from gateplan.model.rules.checks import CHOICES, setting_fault
from gateplan.model.scenario import Settings
from gateplan.model.zones import zone_named

_CAN_BE_NONE = ("tow_after", "max_tows")
_SETTINGS = {spelling: column for column in SETTINGS for spelling in column.spellings}


def settle_time_zone(rows: list[Row], reader: Reader) -> None:
    """Before any time is read. The planner's word comes before the table's."""
    for row in rows:
        column = _SETTINGS.get(plain(row.text("name")))
        if column and column.name == "time_zone" and row.text("value"):
            try:
                reader.local_time.zone = zone_named(row.text("value"))
            except ValueError as error:
                row.fail("value", str(error))
    if said := reader.options.time_zone:
        try:
            reader.local_time.zone = zone_named(said)
        except ValueError as error:
            raise refuse(f"The time zone '{said}'", str(error)) from None


def read_settings(rows: list[Row], reader: Reader) -> Settings:
    found: dict[str, Any] = {}
    where = {}
    for row in unique(rows, "name"):
        column = _SETTINGS.get(plain(row.text("name")))
        if column is None:
            row.fail("name", f"Choose a setting from {listing((c.name for c in SETTINGS), 50)}.")
            continue
        if column.name in _CAN_BE_NONE and row.text("value").casefold() in ("no", "no limit"):
            continue
        value = row.time("value") if column.kind == "time" else row.value("value", column.kind)
        if column.name in CHOICES and value:
            value = row.text("value").casefold()
        if value is not None and (fault := setting_fault(column.name, value)):
            row.fail("value", fault)
        elif value is not None:
            found[column.name], where[column.name] = value, row
    found["time_zone"] = reader.local_time.zone
    settings = Settings(**found)
    if settings.checkin_opens <= settings.checkin_closes:
        row = where.get("checkin_opens") or where["checkin_closes"]
        row.fail("value", "Check-in must open more minutes before departure than it closes.")
        default = Settings()
        return replace(
            settings, checkin_opens=default.checkin_opens, checkin_closes=default.checkin_closes
        )
    return settings
