"""The Streamlit parts that the pages are made of. They may import all but the command."""
