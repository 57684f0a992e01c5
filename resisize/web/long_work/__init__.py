"""Keeps long work out of the server's own process, so that short work never waits behind it.

`measures` tells which work is long, `hand_over` moves a request to a child process, and `lanes` runs the children.
"""
