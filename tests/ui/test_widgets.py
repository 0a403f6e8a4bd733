from gateplan.ui import widgets


def test_a_late_message_with_the_value_that_was_shown_is_no_change(monkeypatch):
    taken = []
    for state in ({"key": 3}, {}, {"key": 4}):
        monkeypatch.setattr(widgets.st, "session_state", state)
        widgets.when_changed("key", 3, taken.append)()
    assert taken == [4]
