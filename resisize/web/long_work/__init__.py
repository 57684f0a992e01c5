"""Keep long work out of the server's own process, so that short work never waits behind it.

`measures` tells which work is long, `hand_over` lets a view say so, and `lanes` runs child processes. None of them
knows the views. `web/children.py` joins the two.
"""
