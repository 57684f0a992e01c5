"""Guess a drawing's scale, and check it against the drawing's own figures."""
