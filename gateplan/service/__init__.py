"""Running an airport's day: every change to a saved scenario is an event, and `submit` takes it.

It joins the store, the planning and the solver's processes, and knows nothing of Streamlit.
"""
