"""Plotly figures. They know nothing of Streamlit, so the HTML report can use them too."""
