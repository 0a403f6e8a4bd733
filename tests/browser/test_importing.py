import json

from playwright.sync_api import expect


def test_open_questions_are_answered_with_a_click(app, tmp_path):
    file = tmp_path / "board.csv"
    file.write_text(
        "Date,Flight,Time (UTC),Status\n03/04/2026,QZ1,07:00,\n03/04/2026,QZ3,09:00,CNL"
    )
    app.visit()
    app.upload(file)
    app.sees("What does board.csv list?")
    expect(app.page.get_by_role("button", name="Use this schedule")).to_be_disabled()
    app.tap("Arrivals")
    app.tap("Day first: 03/04 is 3 April")
    app.choose("The times are given against UTC. Which time zone is the airport in?", "Asia/Tokyo")
    app.sees("Understood as 1 turn")
    app.sees("Left out: 1 cancelled flight.")
    app.sees("local time of Asia/Tokyo")
    app.sees("Aircraft on the ground: at most 1")


def test_a_wrong_pairing_is_mended_on_the_data_page(app, tmp_path):
    file = tmp_path / "movements.csv"
    file.write_text("Flight,A/D,Time\nQZ1,A,07:00\nQZ3,A,07:30\nQZ4,D,08:15\nQZ2,D,15:00")
    app.visit()
    app.upload(file)
    app.click("Use this schedule")
    app.sees("How many stands are there?")
    app.go("Data")
    app.tap("Fix a wrong pairing")
    app.choose("Arrival", "QZ1/QZ4")
    app.choose("Goes on as", "QZ2")
    app.click("Join them")
    app.sees("Joined into QZ1/QZ2, 07:00–15:00; QZ3/QZ4, 07:30–08:15")


def test_an_airport_starts_from_its_stands_and_a_row_is_used_after_all(app, tmp_path):
    stands, board = tmp_path / "apron.csv", tmp_path / "board.json"
    stands.write_text("Stand,Bridge\n1,no\n2,no\n")
    rows = [("QZ1", "07:00", "08:00", ""), ("QY1", "07:10", "08:10", "Cancelled")]
    board.write_text(
        json.dumps([dict(zip(("flight", "sta", "std", "status"), r, strict=True)) for r in rows])
    )
    app.visit()
    app.upload(stands)
    app.click("Use this airport")
    app.sees("Now upload its schedule")
    app.upload(board)
    app.sees("Left out: 1 cancelled flight.")
    app.tap("Rows that were merged or left out (1)")
    app.choose("Use these rows after all", "QY1")
    app.sees("Understood as 2 turns")
    app.page.keyboard.press("Escape")
    app.click("Use this schedule")
    app.plan(seconds=2)
    app.finished()
    expect(app.bars()).to_have_count(2)
