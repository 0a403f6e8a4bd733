"""A season's figures as tables, and as one page that works offline and prints."""

from collections.abc import Iterator
from html import escape

from plotly.offline import get_plotlyjs

from gateplan.charts.season import calendar_chart, week_chart
from gateplan.charts.style import CONFIG
from gateplan.exports.listings import Listing, as_text
from gateplan.model.scenario import Scenario
from gateplan.seasons.book import Book
from gateplan.seasons.outcomes import Summary

_LISTED = 15  # peak days, and flights without a stand
_SHORTFALL = "Shortfall by aircraft size"
CAPTIONS = {
    _SHORTFALL: "This counts the aircraft left out, not the stands to add: a small aircraft may "
    "hold the stand that a large one needs. For those, ask “How many more stands would place "
    "everything?” under Capacity."
}
_STYLE = """
body { font: 14px/1.45 system-ui, sans-serif; max-width: 1000px; margin: 2rem auto; }
table { border-collapse: collapse; }
th, td { border-bottom: 1px solid #d5dde4; padding: .2rem .7rem; text-align: left; }
h2 { break-after: avoid; }
tr, .plotly-graph-div { break-inside: avoid; }
@page { size: A4 landscape; margin: 12mm; }
"""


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
    short, days = len(summary.short_days()), len(summary.days)
    if not short:
        return f"Every turn has a stand on all {days} days."
    turns = sum(own.turns for own in summary.shortfalls())
    left_out = "1 turn has" if turns == 1 else f"{turns:,} turns have"
    words = f"{left_out} no stand, on {short} of {days} days."
    if cut_short := sum(own.cut_short for own in summary.days.values()):
        words += f" On {cut_short} of them time ran out, and a longer search may place more."
    return words


def write_report(book: Book) -> bytes:
    brief = book.brief
    title = escape(f"{brief.name}, {brief.first} to {brief.last}")
    return (
        f'<!doctype html><html lang="en"><head><meta charset="utf-8"><title>{title}</title>'
        f"<style>{_STYLE}</style><script>{get_plotlyjs()}</script></head>"
        f"<body><h1>{title}</h1>{''.join(_sections(Summary(book)))}</body></html>"
    ).encode()


def _sections(summary: Summary) -> Iterator[str]:
    figures = summary.figures()
    yield f"<p>{escape(headline(summary))}</p>"
    charts = {
        figures[name].label: calendar_chart(summary.by_day(name), figures[name])
        for name in ("unassigned", "bridge_share", "peak")
        if name in figures
    }
    charts["Peak hours"] = week_chart(summary.week_of_peaks())
    for heading, chart in charts.items():
        drawn = chart.to_html(full_html=False, include_plotlyjs=False, config=CONFIG)
        yield f"<h2>{escape(heading)}</h2>{drawn}"
    totals: Listing = [["Figure", "Value"], *([k.label, str(k)] for k in summary.totals().values())]
    for heading, listing in (findings(summary) | {"The whole season": totals}).items():
        header, *rows = as_text(listing, Scenario())
        cells = "".join(f"<tr><td>{'</td><td>'.join(map(escape, row))}</td></tr>" for row in rows)
        head = f"<tr><th>{'</th><th>'.join(header)}</th></tr>"
        yield f"<h2>{heading}</h2><table>{head}{cells}</table>"
        if heading in CAPTIONS:
            yield f"<p>{CAPTIONS[heading]}</p>"
