import psutil

from tests.browser.dashboard import Dashboard
from tests.helpers import has_ended, until


def solvers_of(server):
    def at_work(child):
        return "solvers.runtime.worker" in child.cmdline() and child.cpu_times().user > 1.5

    return until(lambda: list(filter(at_work, psutil.Process(server.process.pid).children())))


def test_two_planners_a_killed_solver_and_a_killed_server(browser, own):
    with own:
        with Dashboard(browser, own) as first, Dashboard(browser, own) as second:
            for app, sample in ((first, "Demo airport"), (second, "A Turkish airport")):
                app.open_sample(sample)
                app.plan(objective="Walking distance", seconds=600)
            min(solvers_of(own), key=psutil.Process.create_time).kill()
            first.sees("ended from outside. This is the best plan it had found")
            first.sees("XA122")
            second.sees("best so far")
            second.sees("F20")
        [survivor] = solvers_of(own)
    assert until(lambda: has_ended(survivor))


def test_a_damaged_store_is_named_and_left_alone(browser, own):
    store = own.data / "gateplan.sqlite"
    store.parent.mkdir()
    store.write_bytes(b"not a database" * 100)
    with own, Dashboard(browser, own) as app:
        app.page.goto(own.url)
        app.sees("is damaged or is not a Gateplan store")
    assert store.read_bytes() == b"not a database" * 100
