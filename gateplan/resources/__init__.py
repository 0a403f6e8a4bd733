"""The kinds of resource that Gateplan plans, one folder each.

A folder's `kind.py` defines `KIND`, a `ResourceKind`, and `registry` finds it there. The layers
above ask the kind, and so never need to know which one they have.
"""
