"""The inspector's checklist, and the home as it was built."""
