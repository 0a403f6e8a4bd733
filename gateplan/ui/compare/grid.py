"""Cells of figures as HTML, which wraps long text where Streamlit's own tables cut it off."""

from collections.abc import Iterable, Sequence
from html import escape

import streamlit as st

_STYLE = """<style>
.compare-line { display: grid; grid-auto-flow: column; grid-auto-columns: 1fr; gap: 0.4rem;
    align-items: center; font-size: 0.9rem; line-height: 1.2; }
.compare-line > div { min-width: 0; padding: 0.25rem 0.3rem; overflow-wrap: anywhere; }
.compare-line > div:last-child { grid-column: span 2; }
.compare-line.heading { font-weight: 600; align-items: end; }
.compare-table { overflow-x: auto; font-size: 0.9rem; }
.compare-table table { border-collapse: collapse; width: 100%; }
.compare-table :is(th, td) { padding: 0.2rem 0.5rem; text-align: left; min-width: 8rem;
    border-bottom: 1px solid rgba(128, 138, 148, 0.3); }
:is(.compare-line, .compare-table) .best { background: rgba(0, 158, 115, 0.2); }
[class*="st-key-ranked-"] { border-bottom: 1px solid rgba(128, 138, 148, 0.3); padding: 0.2rem 0; }
</style>"""


def add_style() -> None:
    st.html(_STYLE)


def line(cells: Iterable[str], *, heading: bool = False) -> None:
    """Cells of one width, but for the last, which is twice as wide."""
    body = "".join(_cell("div", cell) for cell in cells)
    st.html(f'<div class="compare-line{" heading" if heading else ""}">{body}</div>')


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    head = "".join(f"<th>{escape(title)}</th>" for title in header)
    body = "".join(f"<tr>{''.join(_cell('td', cell) for cell in row)}</tr>" for row in rows)
    st.html(f'<div class="compare-table"><table><tr>{head}</tr>{body}</table></div>')


def _cell(tag: str, text: str) -> str:
    style = ' class="best"' if text.endswith("★") else ""
    return f"<{tag}{style}>{escape(text)}</{tag}>"
