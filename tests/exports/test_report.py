import re
from collections import Counter
from dataclasses import replace
from html import unescape
from itertools import combinations

import pytest

from gateplan.checking.plan import Origin, Plan
from gateplan.exports.edition import Edition
from gateplan.exports.formats import plan_file
from gateplan.exports.report import cutting, drawing
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from gateplan.resources.registry import KINDS
from tests.exports.days import DESKS, TOWED
from tests.helpers import plan

TEXT = re.compile(r'<text class="(name|details)" x="([\d.]+)" y="([\d.]+)">(.*?)</text>')


def figures(made, paper="A4", **options):
    """Each chart's pier, shift and SVG."""
    html = plan_file(made, ".html", **options).decode()
    sheets = "".join(re.findall(rf'<div class="sheet {paper}">(.*?)</div>', html, re.S))
    return re.findall(r"<b>(.*?)</b><span>(.*?)</span>.*?(<svg.*?</svg>)", sheets, re.S)


def names(svg):
    return [unescape(text) for style, _, _, text in TEXT.findall(svg) if style == "name"]


def test_charts_are_cut_by_pier_and_shift_with_closures_and_joined_stays():
    evening, night = "Sat 14 Mar 2026, 14:00–22:00", "Sat 14 Mar 2026, 22:00–06:00"
    assert [(pier, shift, names(svg)) for pier, shift, svg in figures(TOWED)] == [
        ("Pier A", evening, ["N1 →R1", "Closed", "S1"]),
        ("Pier A", night, ["Closed", "S1", "R1→ N1"]),
        ("Pier A", "Sun 15 Mar 2026, 06:00–14:00", ["R1→ N1"]),
        ("Apron R", evening, ["A1→ N1 →A2"]),
        ("Apron R", night, ["A1→ N1 →A2"]),
    ]


def test_the_planner_says_when_shifts_start():
    drawn = figures(DESKS, edition=Edition(shifts=(5, 17)))
    assert [(shift[-11:], names(svg)) for _, shift, svg in drawn] == [
        ("17:00–05:00", ["XB4 (S1)", "XA2 (N1)"]),
        ("05:00–17:00", ["XA2 (N1)"]),
    ]
    assert cutting.shift_at(Scenario().calendar, -1, (0,)) == (-1440, 0)


def crowded():
    """Five-minute turns with long names, end to end, on more stands than a page holds."""
    stands = tuple(Stand(f"A{n}") for n in range(30))
    turns = tuple(
        Turn(f"a long name 東京 {n}", 780 + n % 9 * 7, 785 + n % 9 * 7) for n in range(270)
    )
    places = {turn.id: f"A{n // 9}" for n, turn in enumerate(turns)}
    return Plan(Scenario(turns, stands, settings=Settings(0)), "gates", places, Origin("edited"))


@pytest.mark.parametrize("paper", drawing.PAPERS, ids=lambda paper: paper.name)
def test_every_bar_is_named_on_the_page_and_no_two_labels_touch(demo, paper):
    for made in (crowded(), plan(demo, "bridges", "fuga"), plan(demo, "balanced", "first-fit")):
        named = Counter()
        for _, _, svg in figures(made, paper.name):
            width, height = map(float, re.search(r'viewBox="0 0 (\S+) (\S+)"', svg).groups())
            assert height * paper.zoom <= paper.height + 0.1
            assert len(names(svg)) == len(re.findall('<rect class="(?:flight|closed)', svg))
            named.update(names(svg))
            texts = [(float(x), float(y), unescape(text)) for _, x, y, text in TEXT.findall(svg)]
            spans = [(x, x + drawing.text_width(text), y) for x, y, text in texts]
            assert max(right for _, right, _ in spans) <= width
            for a, b in combinations(spans, 2):
                assert abs(a[2] - b[2]) >= drawing.FONT or a[1] <= b[0] or b[1] <= a[0]
        assert len(named.keys() - {"Closed"}) == len(made.places) - len(made.unassigned)


def test_a_pier_is_named_by_its_group_its_letters_or_its_bridges():
    def piers(*stands):
        return dict(KINDS["gates"].looks.piers(Scenario(stands=stands), []))

    assert piers(Stand("10", True), Stand("9", True), Stand("11", False)) == {
        "Bridge stands": ["9", "10"],
        "Remote stands": ["11"],
    }
    assert piers(Stand("1", groups=("wide", "pier-B")), Stand("2", terminal="3")) == {
        "Pier B": ["1"],
        "Terminal 3, Stands": ["2"],
    }


def test_a_title_cannot_leave_its_place_in_the_page_or_the_footer():
    html = plan_file(TOWED, ".html", '"; }</style><script>').decode()
    assert (html.count("</style>"), html.count("<script"), html.count('"; }')) == (1, 0, 0)


def test_a_plan_that_places_nothing_still_has_a_report():
    empty = replace(TOWED, places=dict.fromkeys(TOWED.places, ""), tows={})
    assert plan_file(empty, ".html").decode().count("<td>Unassigned</td><td>S1</td>") == 2
