"""A season's figures as tables, and as one page that works offline and prints."""

from gateplan.charts.season import calendar_chart, week_chart
from gateplan.exports.article import Section, write_article
from gateplan.model.listing import Listing
from gateplan.seasons.outcomes import Summary
from gateplan.seasons.store import SeasonStore

_LISTED = 15  # peak days, and flights without a stand
_SHORTFALL = "Shortfall by aircraft size"
CAPTIONS = {
    _SHORTFALL: "This counts the aircraft left out, not the stands to add: a small aircraft may "
    "hold the stand that a large one needs. For those, ask “How many more stands would place "
    "everything?” under Capacity."
}


def day_rows(summary: Summary, *, worded: bool = False) -> Listing:
    """Under the figures' names for programs, or their labels for people."""
    figures = summary.figures()
    header = ["Date", *(f"{kpi.label} ({kpi.unit})" for kpi in figures.values())]
    rows: Listing = [header if worded else ["date", *figures]]
    for day, outcome in summary.days.items():
        values = (outcome.kpis[n].value if n in outcome.kpis else None for n in figures)
        rows.append([day.isoformat(), *(None if v is None else round(v, 2) for v in values)])
    return rows


def findings(summary: Summary) -> dict[str, Listing]:
    """By heading. A table with no rows is left out."""
    peaks: Listing = [["Day", "Busiest hour", "Aircraft at once"]]
    for day, hour, count in summary.peak_days()[:_LISTED]:
        peaks.append([f"{day:%a %d %b %Y}", f"{hour:02}:00", count])
    short: Listing = [["Size", "Turns with no stand", "On days", "Most in a day"]]
    for own in summary.shortfalls():
        short.append([own.size or "Not given", own.turns, own.days, own.worst])
    often: Listing = [["Flight", "Days"], *summary.often_left_out()[:_LISTED]]
    tables = {
        "Peak days": peaks,
        _SHORTFALL: short,
        "Flights most often without a stand": often,
    }
    return {heading: rows for heading, rows in tables.items() if len(rows) > 1}


def headline(summary: Summary) -> str:
    legs = int(sum(summary.by_day("unserved").values()))
    unserved = f"Legs without a gate, a belt or another resource that they need: {legs:,}."
    has_stands = all(own.kpis["unassigned"].shown for own in summary.days.values())
    stands = _of_stands(summary) if has_stands else ""
    return " ".join(filter(None, [stands, unserved if legs else ""])) or "Every leg is served."


def _of_stands(summary: Summary) -> str:
    short, days = len(summary.short_days()), len(summary.days)
    if not short:
        return f"Every turn has a stand on all {days} days."
    turns = sum(own.turns for own in summary.shortfalls())
    left_out = "1 turn has" if turns == 1 else f"{turns:,} turns have"
    words = f"{left_out} no stand, on {short} of {days} days."
    if cut_short := sum(own.cut_short for own in summary.days.values()):
        words += f" On {cut_short} of them time ran out, and a longer search may place more."
    return words


def write_report(season: SeasonStore) -> bytes:
    brief, summary = season.brief, Summary(season)
    figures = summary.figures()
    charts = {
        figures[name].label: calendar_chart(summary.by_day(name), figures[name])
        for name in ("unassigned", "bridge_share", "peak")
        if name in figures
    } | {"Peak hours": week_chart(summary.week_of_peaks())}
    totals: Listing = [["Figure", "Value"], *([k.label, str(k)] for k in summary.totals().values())]
    tables = findings(summary) | {"The whole season": totals}
    sections = [
        Section("", [headline(summary)]),
        *(Section(heading, chart=chart) for heading, chart in charts.items()),
        *(Section(h, [CAPTIONS[h]] if h in CAPTIONS else [], rows) for h, rows in tables.items()),
    ]
    return write_article(f"{brief.name}, {brief.first} to {brief.last}", sections)
