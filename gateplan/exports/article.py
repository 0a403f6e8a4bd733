"""A page of headings, sentences, charts and tables, which works offline and prints."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from plotly.offline import get_plotlyjs

from gateplan.charts.style import CONFIG
from gateplan.exports.html import render
from gateplan.exports.listings import as_text
from gateplan.model.listing import Listing
from gateplan.model.scenario import Scenario


@dataclass(frozen=True)
class Section:
    heading: str
    text: Sequence[str] = ()
    table: Listing = field(default_factory=list)
    chart: Any = None


def write_article(title: str, sections: Sequence[Section]) -> bytes:
    def drawn(chart: Any) -> str:
        return str(chart.to_html(full_html=False, include_plotlyjs=False, config=CONFIG))

    return render(
        "article.html",
        title=title,
        plotly=get_plotlyjs() if any(own.chart for own in sections) else "",
        sections=[
            (own.heading, own.text, own.chart and drawn(own.chart), as_text(own.table, Scenario()))
            for own in sections
        ],
    )
