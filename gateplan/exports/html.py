"""Pages from the templates in `templates/`. Escaping is on, so users' text stays text."""

from jinja2 import Environment, PackageLoader, StrictUndefined


def _css_string(text: str) -> str:
    """Every character but letters and digits as its code, so that nothing can end the string."""
    return "".join(letter if letter.isalnum() else f"\\{ord(letter):x} " for letter in text)


_TEMPLATES = Environment(
    loader=PackageLoader("gateplan.exports"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["css_string"] = _css_string


def render(template: str, **values: object) -> bytes:
    return _TEMPLATES.get_template(template).render(values).encode()
