"""A benchmark that needs the browser helpers: `python -m pytest -s tests/browser/redraw.py`."""

from statistics import median

# From the release of the mouse button to the end of the first frame in which an element changed.
STOPWATCH = """selector => {
    const text = () => document.querySelector(selector)?.textContent, before = text();
    window.redrawn = new Promise(done => addEventListener('pointerup', released => {
        const stop = () => done((performance.now() - released.timeStamp) / 1000);
        const poll = () => [before, undefined].includes(text())
            ? setTimeout(poll, 20) : requestAnimationFrame(() => setTimeout(stop));
        poll();
    }, {capture: true, once: true}));
}"""


def test_seconds_from_an_action_to_the_redrawn_page_on_the_hub(app):
    page = app.page
    app.open_sample("A large hub")
    app.choose("Method", "First free stand")
    app.plan()
    app.finished()

    def timed(target, changing):
        app.point_at(target)
        page.evaluate(STOPWATCH, changing)
        page.mouse.down()
        page.mouse.up()
        seconds = page.evaluate("window.redrawn")
        app.settle()
        return seconds

    def colour(option):
        page.get_by_role("combobox", name="Colour by").click()
        return timed(page.get_by_role("option", name=option), ".legend")

    def click(turn):
        return timed(app.bar(turn), "[data-testid=stBottom] strong")

    filters = [colour(name) for name in ("Handler", "Size", "Flight type", "Airline") * 2]
    clicks = [click(f"T{n}") for n in range(200, 1000, 100)]
    print(f"\nmedian filter {median(filters):.2f} s, median click {median(clicks):.2f} s")
    app.sees("Move there")
