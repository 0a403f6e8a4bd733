"""The dashboard: `streamlit run app.py`."""

from gateplan.ui.shell import navigate

navigate()
