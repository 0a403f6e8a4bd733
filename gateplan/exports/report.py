"""One self-contained HTML page for a plan, which works offline and prints."""

from collections.abc import Iterator, Sequence
from html import escape

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from gateplan.charts.gantt import gantt
from gateplan.charts.load import load_chart
from gateplan.charts.style import CONFIG
from gateplan.charts.view import View
from gateplan.exports import listings
from gateplan.model.kpis import kpis
from gateplan.model.load import counter_load, stand_loads
from gateplan.model.plan import Plan
from gateplan.planning.verdict import evidence, verdict

_WIDTH = 1000  # pixels: what a landscape A4 page holds
_PAGE_PIXELS = 540
_TITLES = {"id": "Flight"}
_STYLE = f"""
body {{ font: 14px/1.45 system-ui, sans-serif; color: #17232e; }}
body {{ max-width: {_WIDTH}px; margin: 2rem auto; }}
table {{ border-collapse: collapse; margin-bottom: 1.5rem; }}
th, td {{ border-bottom: 1px solid #d5dde4; padding: .2rem .7rem; text-align: left; }}
h2, h3 {{ break-after: avoid; }}
tr, .plotly-graph-div {{ break-inside: avoid; }}
@page {{ size: A4 landscape; margin: 12mm; }}
@media print {{
    body {{ margin: 0; font-size: 11px; line-height: 1.25; }}
    h2 ~ h2 {{ break-before: page; }}
    .modebar {{ display: none !important; }}
}}
"""


def write_report(plans: Sequence[Plan], title: str) -> bytes:
    body = "\n".join(part for plan in plans for part in _section(plan))
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style>"
        f"<script>{get_plotlyjs()}</script></head><body><h1>{escape(title)}</h1>{body}</body></html>"
    ).encode()


def _section(plan: Plan) -> Iterator[str]:
    scenario, gates = plan.scenario, plan.kind == "gates"

    def table(heading: str, listing: listings.Listing) -> str:
        header, *rows = listings.as_text(listing, scenario)
        titles = (_TITLES.get(cell) or cell.capitalize().replace("_", " ") for cell in header)
        head = "".join(f"<th>{escape(title)}</th>" for title in titles)
        body = "".join(f"<tr><td>{'</td><td>'.join(map(escape, row))}</td></tr>" for row in rows)
        return f"<h3>{heading}</h3><table><thead><tr>{head}</tr></thead>{body}</table>" * bool(rows)

    yield f"<h2>{'Gates' if gates else 'Check-in counters'}: {escape(verdict(plan).lower())}</h2>"
    yield "".join(f"<p>{escape(line)}</p>" for line in [*evidence(plan), *plan.origin.notes])
    figures = kpis(scenario, plan.kind, plan.places).values()
    yield table("Key figures", [["Figure", "Value"], *([kpi.label, str(kpi)] for kpi in figures)])
    yield table("Changes", listings.change_rows(plan))
    yield "<h3>Plan</h3>"
    yield from map(_chart, _pages(plan))
    yield "<h3>Demand and capacity</h3>"
    loads = stand_loads(scenario) if gates else [counter_load(scenario)]
    yield from (_chart(load_chart(scenario, load)) for load in loads)
    yield table("Unassigned", listings.unassigned_rows(plan))
    if gates:
        yield table("Stand by stand", listings.place_by_place(plan))
    else:
        yield table("Flights", listings.plan_rows(plan))
    yield table("Settings", listings.setting_rows(plan))


def _pages(plan: Plan) -> Iterator[go.Figure]:
    """The Gantt chart cut into pieces that each fit a printed page."""
    whole = gantt(plan, View())
    last, first = whole.layout.yaxis.range
    pixels = (whole.layout.height - whole.layout.margin.t - whole.layout.margin.b) / (last - first)
    rows = int(_PAGE_PIXELS / pixels)
    for top in range(0, round(last - first), rows):
        bottom = min(first + top + rows, last)
        height = whole.layout.height - pixels * (last - bottom + top)
        yield go.Figure(whole).update_layout(height=height, yaxis_range=[bottom, first + top])


def _chart(figure: go.Figure) -> str:
    figure.update_layout(width=_WIDTH, template="plotly_white")
    return str(figure.to_html(full_html=False, include_plotlyjs=False, config=CONFIG))
