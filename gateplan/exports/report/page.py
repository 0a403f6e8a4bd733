"""The report's pages, in the order in which the ramp needs them. The solver's figures come last."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files
from itertools import groupby

from gateplan.exports import desks, listings, ramp
from gateplan.exports.edition import Edition
from gateplan.exports.listings import Listing
from gateplan.exports.report import cutting, drawing
from gateplan.model.checker import flight_word
from gateplan.model.counters.demand import from_queues
from gateplan.model.counters.queues.summary import shortage_notes
from gateplan.model.load import counter_load, stand_loads
from gateplan.model.plan import Plan

_HEADINGS = {"gates": "Stands", "counters": "Check-in counters"}
_HEADLINES = ("unassigned", "bridges", "bridge_passenger_share", "tows", "peak")
_HATCH = (
    '<svg width="0" height="0"><pattern id="hatch" width="1.6" height="1.6" '
    'patternUnits="userSpaceOnUse" patternTransform="rotate(45)">'
    '<rect width="1.6" height="1.6" fill="#f1f1f1"/><rect width="0.3" height="1.6" fill="#999"/>'
    "</pattern></svg>"
)
_KEYS = {
    "gates": "Hatched: closed. Grey tail: buffer. A1→ and →A1: towed from and to A1. "
    "Dashed: parked. Heavy outline: changed since the last export.",
    "counters": "Hatched: closed. Heavy outline: changed since the last export.",
}


def write_report(plans: Sequence[Plan], title: str, edition: Edition) -> bytes:
    """The reader chooses the paper and the parts at the top of the page, and then prints it."""
    first, *others = (_Section(plan, edition) for plan in plans)
    parts = first.parts()
    for section in others:
        parts |= {"Counter summary": f'<div class="sheet">{section.summary()}</div>'}
        parts |= section.parts()
    parts = {name: html for name, html in parts.items() if html}
    body = [
        _choices(parts),
        _HATCH,
        f"<h1>{escape(title)}</h1>",
        f'<p class="{"warning" if edition.warnings else ""}">{escape(edition.stamp)}</p>',
        first.summary(),
        *(f'<section id="part-{n}">{html}</section>' for n, html in enumerate(parts.values())),
    ]
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        f"<title>{escape(title)}</title><style>{_style(len(parts), title, edition)}</style></head>"
        f"<body>{''.join(body)}</body></html>"
    ).encode()


def _style(part_count: int, title: str, edition: Edition) -> str:
    sheet = files("gateplan.exports.report").joinpath("report.css").read_text(encoding="utf-8")
    hidden = ",".join(f"body:has(#show-{n}:not(:checked)) #part-{n}" for n in range(part_count))
    # Every character but letters and digits as its code, so that a title cannot end the string.
    words = f"{title[:80]}. {edition.stamp}"
    footer = "".join(c if c.isalnum() else f"\\{ord(c):x} " for c in words)
    font = "font: 7pt system-ui, sans-serif"
    return (
        f"{sheet}{hidden} {{ display: none; }}"
        f'@page {{ @bottom-left {{ content: "{footer}"; {font}; }}'
        f'@bottom-right {{ content: counter(page) " of " counter(pages); {font}; }} }}'
    )


def _choices(parts: Iterable[str]) -> str:
    papers = "".join(
        f'<label><input type="radio" name="paper" id="{paper.name}"{"" if n else " checked"}> '
        f"{paper.name}</label>"
        for n, paper in enumerate(drawing.PAPERS)
    )
    boxes = " ".join(
        f'<label><input type="checkbox" id="show-{n}" checked> {name}</label>'
        for n, name in enumerate(parts)
    )
    return f"<form><b>Paper</b> {papers} <b>Print</b> {boxes}</form>"


class _Section:
    """What the report says of one plan."""

    def __init__(self, plan: Plan, edition: Edition) -> None:
        self._plan, self._scenario, self._edition = plan, plan.scenario, edition
        self._news, self._piers = edition.news(plan), cutting.piers(plan)
        self._kpis = listings.known_kpis(plan)

    def summary(self) -> str:
        return "".join(self._summary())

    def _summary(self) -> Iterator[str]:
        plan, news = self._plan, self._news
        yield f"<h2>{_HEADINGS[plan.kind]}</h2>"
        yield self._headlines()
        yield from (f'<p class="warning">Breach: {escape(text)}</p>' for text in plan.breaches)
        if plan.kind == "counters" and from_queues(plan.scenario):
            yield from (f"<p>{escape(note)}</p>" for note in shortage_notes(plan.scenario))
        yield f'<p class="lead">{escape(news.summary)}</p>{self._table("", news.rows())}'
        yield self._table("Moved by the last repair", listings.worded(listings.change_rows(plan)))
        yield self._table("Unassigned", ramp.unassigned_rows(plan))
        yield self._table("Closures", ramp.closure_rows(plan))

    def parts(self) -> dict[str, str]:
        plan = self._plan
        if plan.kind == "counters":
            return {
                "Counter charts": self._charts(),
                "Check-ins by time": self._checkins(),
                "Desk openings": self._openings(),
                "Counter figures": self._figures(),
            }
        return {
            "Stand charts": self._charts(),
            "Tows": _sheet("Tows", [self._table("", ramp.tow_rows(plan))]),
            "By time": self._by_time(),
            "By stand": self._by_stand(),
            "By handler": self._by_handler(),
            "Figures": self._figures(),
        }

    def _headlines(self) -> str:
        plan = self._plan
        word = flight_word(plan.scenario, plan.kind)
        cells = {f"{word.capitalize()}s": f"{len(plan.places):,}"}
        for name in _HEADLINES:
            if kpi := self._kpis.get(name):
                cells[kpi.label] = str(kpi)
        shown = "".join(f"<div><b>{value}</b>{label}</div>" for label, value in cells.items())
        return f'<div class="headlines">{shown}</div>'

    def _charts(self) -> str:
        flights = list(cutting.flight_bars(self._plan, self._news.flights))
        closures = list(cutting.closure_bars(self._plan))
        sheets = []
        for pier, places in self._piers.items():
            here = set(places)
            own, closed = ([b for b in bars if b.places[0] in here] for bars in (flights, closures))
            pieces = cutting.pieces(own, closed, self._edition.shifts)
            for paper in drawing.PAPERS if pieces else ():
                figures = (html for piece in pieces for html in self._drawn(pier, piece, paper))
                sheets.append(f'<div class="sheet {paper.name}">{"".join(figures)}</div>')
        return "".join(sheets)

    def _drawn(self, pier: str, piece: cutting.Piece, paper: drawing.Paper) -> Iterator[str]:
        kind, shift = self._plan.kind, cutting.shift_title(self._scenario, piece.shift)
        for chart in drawing.charts(self._piers[pier], piece, paper, stands=kind == "gates"):
            caption = f"<b>{escape(pier)}</b><span>{shift}</span><small>{_KEYS[kind]}</small>"
            yield f"<figure><figcaption>{caption}</figcaption>{chart.svg()}</figure>"

    def _shift(self, time: int) -> str:
        return cutting.shift_title(self._scenario, cutting.shift_at(time, self._edition.shifts))

    def _by_time(self) -> str:
        shifts = groupby(ramp.by_time(self._plan), lambda stay: self._shift(stay.arrival))
        tables = (self._table(shift, ramp.stay_rows(self._plan, own)) for shift, own in shifts)
        return _sheet("By time", tables)

    def _by_stand(self) -> str:
        stays, tables = ramp.by_stand(self._plan), []
        for pier, stands in self._piers.items():
            here = set(stands)
            own = (stay for stay in stays if stay.stand in here)
            tables.append(self._table(pier, ramp.stay_rows(self._plan, own)))
        return _sheet("By stand", tables)

    def _by_handler(self) -> str:
        """Each on its own pages, to be handed over."""
        return "".join(
            _sheet(f"By handler: {handler}", [self._table("", ramp.stay_rows(self._plan, stays))])
            for handler, stays in ramp.by_handler(self._plan).items()
        )

    def _checkins(self) -> str:
        shifts = groupby(ramp.checkins_by_time(self._plan), lambda c: self._shift(c.open))
        tables = (self._table(shift, ramp.checkin_rows(self._plan, own)) for shift, own in shifts)
        return _sheet("Check-ins by time", tables)

    def _openings(self) -> str:
        """Where desks open and close in steps, which each handler has to staff."""
        if not from_queues(self._scenario):
            return ""
        rows = desks.opening_rows(self._scenario, self._plan.places)
        return _sheet("Desk openings", [self._table("", rows)])

    def _figures(self) -> str:
        plan, scenario = self._plan, self._scenario
        notes = [f"<p>{escape(note)}</p>" for note in plan.origin.notes]
        loads = []
        for load in stand_loads(scenario) if plan.kind == "gates" else [counter_load(scenario)]:
            if load.times:
                ends = scenario.clock(load.times[0]), scenario.clock(load.times[-1])
                caption = f"<b>{load.label}</b> needed (filled) and available (dashed)"
                svg = drawing.load_svg(load, ends, drawing.PAPERS[0])
                loads.append(f"<figure><figcaption>{caption}</figcaption>{svg}</figure>")
        settings = [row for row in listings.setting_rows(plan) if row[1]]
        figures = ([kpi.label, str(kpi)] for kpi in self._kpis.values())
        tables = self._table("Key figures", [["Figure", "Value"], *figures])
        tables += self._table("How it was planned", settings)
        content = [*notes, *loads, f'<div class="columns">{tables}</div>']
        return _sheet(f"{_HEADINGS[plan.kind]}: figures", content)

    def _table(self, heading: str, listing: Listing) -> str:
        """Nothing, if it has no rows."""
        header, *rows = listings.as_text(listing, self._scenario)
        if not rows:
            return ""
        head = "".join(f"<th>{escape(title)}</th>" for title in header)
        body = "".join(f"<tr><td>{'</td><td>'.join(map(escape, row))}</td></tr>" for row in rows)
        title = f"<h3>{escape(heading)}</h3>" if heading else ""
        return f"{title}<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _sheet(heading: str, content: Iterable[str]) -> str:
    """A part that starts a new page. Nothing, if it is empty."""
    html = "".join(content)
    return f'<div class="sheet"><h2>{escape(heading)}</h2>{html}</div>' if html else ""
