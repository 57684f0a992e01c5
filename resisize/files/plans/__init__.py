"""Read the rooms from a builder's plans."""
