"""The rules that a network is held to, before and after it is calculated."""
