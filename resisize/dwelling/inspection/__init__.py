"""List what an inspector should find in a home, and judge what was found."""
