import pytest

from tests.conftest import SAMPLES
from tests.history.test_reports import MOVEMENTS, STANDS

pytestmark = pytest.mark.slow


def test_a_file_is_reported_on_and_planned_again(app, tmp_path):
    (tmp_path / "movements.csv").write_text(MOVEMENTS)
    (tmp_path / "stands.csv").write_text(STANDS)
    app.visit("reports?source=file")
    if app.page.get_by_text("It is of the airport that is open").count():
        app.tap("It is of the airport that is open")
    app.upload(tmp_path / "movements.csv", tmp_path / "stands.csv")
    app.click("Use these movements")
    app.sees("91.8%")
    assert "G-CCCC" in app.download("Billing as CSV", tmp_path, "Download").read_text("utf-8")
    app.tap("What was possible")
    app.click("Plan these days again")
    app.sees("knew every actual time")


def test_the_sample_history_becomes_an_airport(app):
    app.visit("reports?source=sample&part=learn")
    app.choose("Suggestions", "Who goes where")
    app.sees("for 714 of 714 movements")
    app.tap("Soften")
    app.click("Make an airport")
    app.go("Airport")
    app.tap("Rules")
    app.sees("only at pier-B or pier-R, or else pay 10 points")

    app.go("Reports")
    app.tap("A file of movements")
    app.upload(SAMPLES / "history" / "flights.csv")  # with its boarding gates and belts
    app.click("Use these movements")
    app.sees("4,200")
