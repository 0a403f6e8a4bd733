"""A benchmark that needs the browser helpers: `python -m pytest -s tests/browser/redraw.py`."""

import time
from statistics import median

RINGED = "() => document.querySelector('.js-plotly-plot')?.layout && JSON.stringify(document.querySelector('.js-plotly-plot').data.map(t => [t.name, t.marker?.opacity]))"


def test_seconds_from_an_action_to_the_redrawn_chart_on_the_hub(app):
    page = app.page
    app.open_sample("A large hub")
    app.choose("Method", "First free stand")
    app.plan()
    app.finished()

    def timed(action):
        before, started = page.evaluate(RINGED), time.monotonic()
        action()
        page.wait_for_function(f"before => ({RINGED})() !== before", arg=before)
        seconds = time.monotonic() - started
        app.settle()
        return seconds

    def colour(option):
        page.get_by_role("combobox", name="Colour by").click()
        return timed(page.get_by_role("option", name=option).click)

    def click(index):
        bar = page.locator(".barlayer .trace").nth(3).locator(".point path").nth(index)
        bar.scroll_into_view_if_needed()
        bar.hover(force=True)
        page.wait_for_timeout(300)
        return timed(lambda: bar.click(force=True))

    filters = [colour(name) for name in ("Handler", "Size", "Flight type", "Airline")]
    clicks = [click(index) for index in (20, 40, 60, 80)]
    print(f"\nmedian filter {median(filters):.2f} s, median click {median(clicks):.2f} s")
    app.sees("Any stand")
