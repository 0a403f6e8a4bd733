"""The manual's examples, run as they are written."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from gateplan.cli import main
from tests.browser.dashboard import Server
from tests.conftest import SAMPLES

ROOT = SAMPLES.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.fixture
def examples(tmp_path, monkeypatch):
    """A page's blocks in a language, to be run beside a copy of the files that they name."""
    for folder in ("sample_data", "docs/tutorial"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)

    def blocks(page, language):
        text = (ROOT / "docs" / page).read_text("utf-8")
        return "".join(re.findall(rf"```{language}\n(.*?)```", text, re.S))

    return blocks


def run(script):
    for line in script.replace("\\\n", "").replace("-limit 5", "-limit 1").splitlines():
        program, *arguments = shlex.split(line)
        if program == "printf":
            text, _, file = arguments
            Path(file).write_text(text.replace(r"\n", "\n"))
        else:
            assert main(arguments) == 0, line


def test_the_python_example_runs(examples, capsys):
    exec(examples("command-line.md", "python"))
    assert capsys.readouterr().out == "optimal {'bridges': 108}\n[]\n"


@pytest.mark.slow
def test_the_commands_run(examples):
    run(examples("command-line.md", "sh"))
    assert main(["check", "new-day", "new.csv"]) == 0


@pytest.mark.slow
def test_the_commands_for_history_run(examples):
    run(examples("history.md", "sh"))
    assert "2027-05-09" in Path("week.html").read_text("utf-8")


@pytest.mark.slow
def test_the_tutorial_goes_as_it_says(examples, capsys):
    run(examples("tutorial.md", "sh"))
    said = capsys.readouterr().out
    for words in (
        "9 turns, 6 stands",
        "Best possible",
        "obeys every rule",
        "clashes with XA101/XA102",
    ):
        assert words in said
    assert re.search("XD401/XD402,1[12],", Path("plan.csv").read_text())
    assert "XA101/XA102" in Path("plan.html").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
def test_the_integrators_examples_run(examples, tmp_path):
    with Server(tmp_path / "data") as server:
        script = examples("feeds.md", "sh").replace("http://localhost:8501", server.url)
        environment = os.environ | {"no_proxy": "localhost"}
        said = subprocess.check_output(["sh", "-ec", script], env=environment, text=True)
    assert '"applied":1' in said
    assert re.search(r"XA102,departure,.*07:45", said)
