"""The stands from above, with lines between those that are neighbours or block each other."""

import plotly.graph_objects as go

from gateplan.charts.apron import plots
from gateplan.charts.style import colour, literal, new_figure
from gateplan.model.scenario import Scenario
from gateplan.resources.stands.looks import LOOKS

_LINKS = {"neighbours": ("Neighbours", "solid", 2), "blocks": ("Block each other", "dot", 3)}
_FEW = 30  # stands. The names of more need a larger picture


def layout_chart(scenario: Scenario) -> go.Figure:
    height = 330 if len(scenario.stands) <= _FEW else 640
    where, figure = plots(scenario), new_figure(height, dragmode="pan")
    for field, (name, dash, shade) in _LINKS.items():
        ends = [
            end
            for stand in scenario.stands
            for other in getattr(stand, field)
            for end in (where[stand.name][:2], where[other][:2], (None, None))
        ]
        if ends:
            x, y = zip(*ends, strict=True)
            line = {"dash": dash, "color": colour(shade)}
            figure.add_scatter(x=x, y=y, name=name, mode="lines", line=line, hoverinfo="skip")
    for name, has_bridge, symbol in (("Bridge", True, "square"), ("No bridge", False, "circle")):
        names = [stand.name for stand in scenario.stands if bool(stand.bridge) == has_bridge]
        figure.add_scatter(
            x=[where[own].x for own in names],
            y=[where[own].y for own in names],
            text=list(map(literal, names)),
            hovertext=[literal(LOOKS.place(scenario, own).about) for own in names],
            hoverinfo="text",
            name=name,
            mode="markers+text",
            textposition="top right",
            textfont_size=10,
            marker={"symbol": symbol, "size": 9, "color": colour(not has_bridge)},
        )
    is_schematic = all(stand.x is None for stand in scenario.stands)
    caption = "A schematic, as the stands have no positions" if is_schematic else ""
    title = {"text": literal(caption or scenario.settings.map_credit), "font_size": 11}
    figure.update_xaxes(title=title, showticklabels=False, showgrid=False, zeroline=False)
    return figure.update_yaxes(visible=False, scaleanchor="x")
