"""A report's table as a chart. The first column names the rows."""

from typing import Any

import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.charts.season import BLUES
from gateplan.model.listing import Listing

_HEIGHT, _ROW = 280, 16  # pixels


def table_chart(table: Listing, kind: str) -> go.Figure:
    """`heat` colours every cell, `stacked` has bars of all the columns, and `first` of one."""
    header, *rows = table
    names = [style.literal(str(row[0])) for row in rows]
    axis: dict[str, Any] = {
        "type": "date" if header[0] == "Day" else "category",
        "automargin": True,
    }
    if header[0] == "Day":
        axis |= {"tickformat": "%d %b", "dtick": 86_400_000 * (len(rows) // 14 + 1)}
    if kind == "heat":
        height = min(max(_HEIGHT, _ROW * len(rows)), 3 * _HEIGHT)
        figure = style.new_figure(
            height, xaxis={"type": "category"}, yaxis=axis | {"autorange": "reversed"}
        )
        cells = [row[1:] for row in rows]
        hover = "%{y}, %{x}: %{z} stands<extra></extra>"
        return figure.add_heatmap(
            z=cells, x=header[1:], y=names, colorscale=BLUES, hovertemplate=hover
        )
    shown = range(1, len(header) if kind == "stacked" else 2)
    title = header[1] if kind == "first" else ""
    ticks = style.whole_ticks([0, *(r[1] for r in rows if isinstance(r[1], float))])
    figure = style.new_figure(
        _HEIGHT,
        xaxis=axis,
        yaxis={"title": title, "gridcolor": style.FAINT, "rangemode": "tozero", **ticks},
        barmode="stack",
        showlegend=kind == "stacked",
    )
    for place in shown:
        values = [row[place] for row in rows]
        figure.add_bar(x=names, y=values, name=header[place], marker_color=style.colour(place - 1))
    return figure
