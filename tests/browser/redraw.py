"""The board's speed on the hub: `python -m pytest -s tests/browser/redraw.py`.

It is a benchmark, and stands here because it needs the browser's helpers.
"""

from statistics import median

from playwright.sync_api import expect

# Milliseconds from an event to the end of the first frame in which each selector matches.
STOPWATCH = """([type, selectors]) => {
    const board = () => [...document.querySelectorAll('.stBidiComponent *')]
        .find(element => element.shadowRoot);
    const until = (selector, event) => new Promise((done, fail) => {
        setTimeout(fail, 20000, new Error(`Nothing matched ${selector}`));
        const stop = () => done(performance.now() - event.timeStamp);
        const poll = () => requestAnimationFrame(
            () => board()?.shadowRoot.querySelector(selector) ? setTimeout(stop) : poll());
        poll();
    });
    window.times = new Promise(done => addEventListener(
        type, event => done(Promise.all(selectors.map(own => until(own, event)))),
        {capture: true, once: true}));
}"""
DROPS = 8


def test_milliseconds_from_an_action_to_the_redrawn_board(app):
    page, times = app.page, {}

    def timed(action, event, **selectors):
        page.evaluate(STOPWATCH, [event, list(selectors.values())])
        action()
        for name, taken in zip(selectors, page.evaluate("window.times"), strict=True):
            times.setdefault(name, []).append(taken)
        app.settle()

    app.open_sample("A large hub")
    app.plan(method="First free stand")
    app.finished()
    for name in ["Zoom in"] * 4 + ["Zoom out"] * 4:
        timed(page.locator(f"[aria-label='{name}']").click, "pointerup", zoom=".sheet")

    for number in range(100, 1000, 10):
        key = f"[data-key='arrival T{number}']"
        bar = page.locator(key)  # finding it by its role would keep the page busy meanwhile
        bar.focus()
        timed(lambda: page.keyboard.press("Space"), "keydown", lit="[data-state]")
        free = page.locator(".name[data-state=free]")
        stand = free.first.get_attribute("data-place") if free.count() else None
        page.keyboard.press("Escape")
        if stand is None:
            continue
        app.hold(bar, stand)
        app.settle()
        shown = f"{key}[aria-label*='stand {stand},']"
        timed(page.mouse.up, "pointerup", shown=shown, confirmed=".message.done")
        expect(page.locator(shown)).to_have_count(1)
        if len(times["shown"]) == DROPS:
            break
    for name, own in times.items():
        print(f"\n{name}: median {median(own):.0f} ms, slowest {max(own):.0f} ms", end="")
