"""Plotly figures. They may import `planning` and the model, and never Streamlit."""
