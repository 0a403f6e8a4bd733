"""Running an airport's day: saved scenarios, their plans in force, and changes to both.

It joins the store, the planning and the solver's processes, and knows nothing of Streamlit.
"""
