"""Make the home as built from the design and an inspection record, and size it."""
