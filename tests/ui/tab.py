"""A page that is run without a browser, and a planner's actions on it."""

from streamlit.testing.v1 import AppTest

from gateplan.samples.bundle import ROOT

FIELDS = "text_input", "number_input", "selectbox", "multiselect", "checkbox", "date_input", "radio"


class Tab:
    def __init__(self, page, **query):
        self.app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=90)
        self.app.switch_page(f"pages/{page}.py")
        self.app.query_params.update({name: str(value) for name, value in query.items()})
        self.run()

    def run(self):
        assert not self.app.run().exception
        return self

    def __contains__(self, words):
        texts = (str(getattr(part, "proto", "")) for part in self.app)
        return any(words in text.replace("\\", "") for text in texts)

    @property
    def errors(self):
        return " ".join(error.value for error in self.app.error).replace("\\", "")

    @property
    def table(self):
        """The last on the page, by its first column."""
        return {row[0]: list(row[1:]) for row in self.app.dataframe[-1].value.to_numpy()}

    def click(self, *labels):
        """All in one run. A dialog is drawn only in a run in which its button is pressed."""
        for label in labels:
            next(button for button in self.app.button if button.label == label).click()
        return self.run()

    def fill(self, values):
        fields = {own.label: own for kind in FIELDS for own in getattr(self.app, kind)}
        for label, value in values.items():
            fields[label].set_value(value)
        return self

    def send(self, dialog, values, button):
        """Open a dialog, fill it field by field, and press its button."""
        self.click(dialog)
        for label, value in values.items():
            self.fill({label: value}).click(dialog)
        return self.click(dialog, button)
