import json
import signal
import subprocess
import sys
import threading

import psutil
import pytest

import gateplan
from gateplan import GateplanError
from gateplan.jobs import job as job_module
from gateplan.jobs.job import Job
from gateplan.jobs.queue import Entry, JobQueue
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from solvers.runtime.search import Limits
from tests.conftest import SAMPLES
from tests.helpers import has_ended, small_day, until


def run_out_of_memory(monkeypatch, job):
    monkeypatch.setattr(psutil.Process, "memory_info", lambda _: type("Huge", (), {"rss": 2**60}))


def hang(monkeypatch, job):
    monkeypatch.setattr(job_module, "OVERRUN_SECONDS", -600)
    psutil.Process(job.pid).suspend()


@pytest.mark.parametrize(
    ("mishap", "words"),
    [
        (lambda _, job: job.stop(), "Stopped early"),
        (lambda _, job: psutil.Process(job.pid).kill(), "ended from outside"),
        (run_out_of_memory, "out of memory"),
        (hang, "overran"),
    ],
)
def test_the_best_plan_survives(demo, monkeypatch, mishap, words):
    job, seen = Job(Task(Request(demo, "gates", ("walking",), "annealing", Limits(600)))), []
    start = job.progress

    def tick(job):
        if not seen and (job.progress.unassigned, job.progress.value) < (
            start.unassigned,
            start.value,
        ):
            seen.append(job.progress)
            mishap(monkeypatch, job)

    plan = job.run(tick)
    assert words in plan.origin.notes[0]
    assert (len(plan.unassigned), plan.values["walking"]) <= (seen[0].unassigned, seen[0].value)
    assert not psutil.pid_exists(job.pid)


def test_a_method_that_is_still_building_gives_way_to_a_rule_of_thumb():
    plan = gateplan.solve(
        gateplan.load(SAMPLES / "turkey-day"), method="timetabling", time_limit=0.1
    )
    assert "rule of thumb" in plan.origin.notes[0]
    assert (plan.status, plan.bounds) == ("feasible", {})


def test_a_child_that_never_gets_going_is_ended_soon_after_the_time_limit(demo, monkeypatch):
    monkeypatch.setattr(job_module, "START_UP_SECONDS", 0)
    monkeypatch.setattr(job_module, "OVERRUN_SECONDS", 0)
    job = Job(Task(Request(demo, "gates", ("walking",), "auto", Limits(0.2))))
    plan = job.run(lambda job: psutil.Process(job.pid).suspend())
    assert "overran" in plan.origin.notes[0]
    assert plan.places == job.first_plan().places


def test_jobs_queue_within_the_slots_and_do_not_mix():
    queue, kept, running, done = JobQueue(slots=2), {}, [], threading.Semaphore(0)

    def entry(owner, seed):
        def keep(plan):
            running.append([e.owner for o in (1, 2, 3) for e in queue.entries(o) if e.running])
            kept[seed] = plan.scenario
            done.release()
            if owner == 3:
                raise GateplanError("The disk is full.")

        return Entry(
            owner, "", Job(Task(Request(small_day(seed), "gates", ("utility",), "fuga"))), keep
        )

    for seed, owner in enumerate((1, 1, 2, 3)):
        queue.submit(entry(owner, seed))
    assert all(done.acquire(timeout=60) for _ in range(4))
    assert kept == {seed: small_day(seed) for seed in range(4)}
    assert all(len(set(owners)) == len(owners) <= 2 for owners in running)
    [failed] = until(lambda: [entry for entry in queue.entries(3) if entry.error])
    assert (failed.error, failed.unsaved.scenario) == ("The disk is full.", small_day(3))


def long_solve(*options):
    command = [
        sys.executable,
        "-m",
        "gateplan",
        "solve",
        SAMPLES / "demo-airport",
        "--objective",
        "walking",
        "--time-limit",
        "600",
    ]
    process = subprocess.Popen([*command, *options], stdout=subprocess.PIPE)
    [child] = until(psutil.Process(process.pid).children)
    until(lambda: child.cpu_times().user > 1.5)
    return process, child


def test_no_solver_outlives_its_parent():
    process, child = long_solve()
    process.kill()
    process.communicate()
    assert until(lambda: has_ended(child))


@pytest.mark.skipif(sys.platform == "win32", reason="a test cannot press Ctrl-C there")
def test_ctrl_c_keeps_the_best_plan(demo, tmp_path):
    process, _ = long_solve("--json", "--out", tmp_path / "plan.csv")
    process.send_signal(signal.SIGINT)
    assert (json.loads(process.communicate()[0])["status"], process.returncode) == ("feasible", 0)
    assert gateplan.check(demo, tmp_path / "plan.csv") == []


@pytest.mark.parametrize(
    "order", ["highspy, ortools.sat.python.cp_model", "ortools.sat.python.cp_model, highspy"]
)
def test_both_solvers_load_in_either_order(order):
    assert subprocess.run([sys.executable, "-c", f"import {order}"]).returncode == 0


def test_a_plan_that_is_made_while_compiling_says_so(demo, monkeypatch):
    monkeypatch.setattr(job_module, "is_warm", lambda: False)

    def notes(scenario, method):
        request = Request(scenario, "gates", ("walking",), method, Limits(0.3))
        return Job(Task(request)).run().origin.notes

    assert job_module.COMPILING in notes(demo, "auto")
    assert job_module.COMPILING not in notes(demo, "fuga")
