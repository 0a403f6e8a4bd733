"""A report as a file: one page that works offline and prints, or a workbook."""

from collections.abc import Iterator

from gateplan.charts.history import table_chart
from gateplan.exports.article import Section, write_article
from gateplan.exports.workbook import write_workbook
from gateplan.history import figures, possible
from gateplan.history.flown import History
from gateplan.model.listing import Listing
from gateplan.seasons.store import SeasonStore

FORMATS = (".html", ".xlsx")


def title(history: History) -> str:
    return "Stands as flown, {} to {}".format(*history.dates)


def report_file(history: History, suffix: str, replanned: SeasonStore | None = None) -> bytes:
    """Only the workbook has the list for billing."""
    totals = figures.totals(history).values()
    overview: Listing = [["Figure", "Value"], *([kpi.label, str(kpi)] for kpi in totals)]
    sections = [Section("The whole period", list(figures.remarks(history)), overview)]
    if replanned:
        rules: Listing = [["Rule"], *([rule] for rule in possible.rules_in_force(replanned))]
        sections.append(Section(possible.TITLE, [possible.HINDSIGHT], possible.gains(replanned)))
        sections.append(Section("Under these rules", [], rules))
    sections += _topics(history, with_charts=suffix == ".html")
    if suffix == ".html":
        return write_article(title(history), sections)
    notes: Listing = [["Sheet", "Note"], *([s.heading, line] for s in sections for line in s.text)]
    sheets = {section.heading: section.table for section in sections}
    sheets |= {"Billing": figures.billing(history), "Notes": notes}
    return write_workbook(sheets, history.scenario, title(history))


def _topics(history: History, *, with_charts: bool) -> Iterator[Section]:
    known = [by for by in figures.GROUPINGS if (history.movements[by] != "").any()]
    for topic in figures.TOPICS:
        for by in known:
            if len(table := topic.table(history, by)) > 1:
                chart = table_chart(table, topic.chart) if with_charts else None
                yield Section(f"{topic.title} by {by}", [topic.about], table, chart)
