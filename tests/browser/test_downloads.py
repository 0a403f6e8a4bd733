import pytest

pytestmark = pytest.mark.slow


def test_a_download_pressed_before_the_browser_has_the_redrawn_page_arrives(app):
    """The server's messages are held back, as they are while a browser is busy with a chart."""
    held = None

    def connect(socket):
        server = socket.connect_to_server()
        server.on_message(lambda text: socket.send(text) if held is None else held.append(text))

    app.page.route_web_socket("**/_stcore/stream", connect)
    app.visit()
    app.click("Make a synthetic day")
    held = []
    app.page.get_by_label("Turns", exact=True).fill("20")
    app.page.keyboard.press("Enter")
    count = 0
    while not held or count < len(held):  # until the server has redrawn the page and gone quiet
        count = len(held)
        app.page.wait_for_timeout(1000)
    held = None  # what was held is not delivered, so the page keeps its old buttons
    app.page.keyboard.press("Escape")
    with app.page.expect_download(timeout=20_000) as event:
        app.page.get_by_role("button", name="CSV templates").click()
    assert event.value.path().read_bytes().startswith(b"PK")
