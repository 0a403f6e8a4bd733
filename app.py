"""The dashboard: `streamlit run app.py`.

The server imports this file for `app`, and then runs it as a script to draw each page.
"""

import streamlit as st

from gateplan.ui.server import MIDDLEWARE, ROUTES, lifespan

app = st.App(__file__, routes=ROUTES, middleware=MIDDLEWARE, lifespan=lifespan)

if __name__ == "__main__":
    from gateplan.ui.navigation import navigate  # its caches need the server to be running

    navigate()
