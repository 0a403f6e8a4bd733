import json
import signal
import subprocess
import sys
import threading
import time

import psutil
import pytest

import gateplan
from gateplan import GateplanError
from gateplan.cli import main
from gateplan.jobs import job as job_module
from gateplan.jobs.job import Job
from gateplan.jobs.queue import Entry, JobQueue
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from solvers.search import Limits
from tests.conftest import CASES, SAMPLES
from tests.helpers import small_day


def until(condition):
    for _ in range(1200):
        if result := condition():
            return result
        time.sleep(0.05)
    raise TimeoutError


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
    assert until(lambda: not child.is_running() or child.status() == psutil.STATUS_ZOMBIE)


@pytest.mark.skipif(sys.platform == "win32", reason="a test cannot press Ctrl-C there")
def test_ctrl_c_keeps_the_best_plan(demo, tmp_path):
    process, _ = long_solve("--json", "--out", tmp_path / "plan.csv")
    process.send_signal(signal.SIGINT)
    assert (json.loads(process.communicate()[0])["status"], process.returncode) == ("feasible", 0)
    assert gateplan.check(demo, tmp_path / "plan.csv") == []


def test_the_commands_work_together(tmp_path, monkeypatch, capsys):
    def run(line, code=0):
        assert main(line.split()) == code
        return capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    (tmp_path / "day.csv").write_text(
        "Flug,An,Ab\nX1,0800,0900\nX2,0930,1030\nX3,0945,1100\nX4,?,?"
    )
    clean = "import day.csv --map id=Flug --map arrival=An --map departure=Ab --out day --bridge-stands 1 --remote-stands 2 --counters-per-row 9"
    assert "row 5, column An" in run(clean, 2).err
    assert "3 turns, 3 stands, 9 counters" in run(f"{clean} --skip-bad-rows").out
    report = json.loads(run("solve day --objective bridges,idle --out plan.xlsx --json").out)
    assert (report["status"], report["objectives"][0]) == (
        "optimal",
        {"name": "bridges", "value": 2, "bound": 2},
    )
    assert json.loads(run("check day plan.xlsx --json").out)["kpis"] == report["kpis"]
    assert "Rule of thumb" in run("counters day --method first-fit --out counters.csv").out
    assert "obeys every rule" in run("check day counters.csv").out
    assert 0 < json.loads(run("stress day plan.xlsx --json").out)["conflicts"] < 1
    (tmp_path / "news.csv").write_text("id,delay\nX1,60")
    report = json.loads(
        run(
            "replan day plan.xlsx --now 08:30 --changes news.csv --out new.csv --scenario-out new --changes-out moves.csv --json"
        ).out
    )
    assert [change["from"] for change in report["changes"]] == ["B1"]
    assert "obeys" in run("check new new.csv").out
    assert "clashes" in run("check new plan.xlsx", 1).out


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--objective speed", "Choose one or more"),
        ("--objective walking", "'passengers' column"),
        ("--time-limit nan", "above 0"),
        ("--out plan.pdf", ".csv, .xlsx, .html"),
        ("--out no/plan.csv", "cannot be written"),
    ],
)
def test_bad_arguments_exit_2_with_a_remedy(capsys, options, words):
    assert main(["solve", str(CASES / "idle-4"), *options.split()]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize(
    "order", ["highspy, ortools.sat.python.cp_model", "ortools.sat.python.cp_model, highspy"]
)
def test_both_solvers_load_in_either_order(order):
    assert subprocess.run([sys.executable, "-c", f"import {order}"]).returncode == 0
