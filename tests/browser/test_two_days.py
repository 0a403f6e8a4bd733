"""A planner's two days, from the first upload to the next morning."""

from playwright.sync_api import expect

from tests.browser.dashboard import Dashboard

STANDS = "Stand,Bridge,Groups\nA1,yes,pier-A\nB1,yes,pier-B\nR1,no,apron\nR2,no,apron\n"
HEADER = "Date,Arr flight,STA,Dep flight,STD,Equip\n"
DAY = (
    "{0},XA1,06:00,XA2,07:00,320\n"
    "{0},XA3,07:30,XA4,08:30,320\n"
    "{0},XB1,10:00,XB2,11:00,738\n"
    "{0},XA5,21:00,XA6,05:00,320\n"
)


def pick(app, label, option):
    """One more option of a multiple choice."""
    box = app.page.get_by_role("dialog").get_by_role("combobox", name=label)
    box.click()
    box.fill(option)
    app.page.get_by_role("option", name=option, exact=True).click()
    app.page.get_by_role("dialog").get_by_text("House rule").click()
    app.settle()


def test_rule_plan_hand_move_delay_revised_file_restart_and_next_day(browser, own, tmp_path):
    def file(name, text):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    monday = HEADER + DAY.format("2026-03-16")
    with own, Dashboard(browser, own) as app:
        app.visit()
        app.upload(file("ops.csv", monday), file("stands.csv", STANDS))
        app.click("Use this schedule")

        app.go("Airport")
        app.tap("Rules")
        app.click("Add a rule")
        app.fill("Name", "XA's pier")
        app.tap("Airline")
        for label, option in (
            ("Airline", "XA"),
            ("Stands or groups", "pier-B"),
            ("Stands or groups", "R2"),
        ):
            pick(app, label, option)
        app.sees("Flights of XA let passengers off and on only at pier-B or R2.")
        app.sees("It matches 3 flights and 2 stands.")
        app.click("Save the rule")

        app.go("Gates")
        app.plan()
        app.finished()
        app.is_at("XA3/XA4", "stand B1")
        app.drag("XA3/XA4", "A1")
        app.sees("XA's pier")
        app.drag("XB1/XB2", "R1")
        app.is_at("XB1/XB2", "stand R1")

        app.click("Time now")
        app.fill("The time now", "06:30")
        app.page.keyboard.press("Escape")
        app.tell("XA1/XA2", "Delay", {"New departure": "08:00"})
        app.page.reload()
        app.sees("scheduled 07:00")
        app.click("Move XA3/XA4 to stand R2")

        app.change("Revised schedule")
        app.upload(file("tuesday.csv", HEADER + DAY.format("2026-03-17")))
        app.click("Show the differences")
        expect(app.page.get_by_text("This schedule is for 2026-03-17")).to_be_in_viewport()
        app.upload(file("same.csv", monday))
        app.click("Show the differences")
        app.sees("There are no differences")
        app.click("Remove same.csv")
        app.upload(file("new.csv", monday.replace("07:00", "08:00").replace("11:00", "11:20")))
        app.click("Show the differences")
        app.sees("XB1/XB2: now 10:00–11:20")
        app.click("Accept")
        address = app.page.url.partition("?")[2]

    with own, Dashboard(browser, own) as app:
        app.visit(f"gates?{address}")
        app.sees("Now 06:30")
        for turn, stand in (("XA1/XA2", "B1"), ("XA3/XA4", "R2"), ("XB1/XB2", "R1")):
            app.is_at(turn, f"stand {stand}")
        app.click("Undo")
        app.sees("Undone: Revised schedule")

        app.change("Plan the next day")
        app.tap("Plan it by itself")
        app.upload(file("monday.csv", monday))
        app.click("Start this day")
        expect(app.page.get_by_text("which is not after")).to_be_in_viewport()
        app.upload(file("tuesday.csv", HEADER + DAY.format("2026-03-17")))
        app.click("Start this day")
        app.sees("Time now")
        app.plan()
        app.finished()
        expect(app.bars()).to_have_count(5)
        app.is_at("XA5/XA6", "stand B1")
        app.go("Airport")
        app.tap("Rules")
        app.sees("It matches 4 flights")
