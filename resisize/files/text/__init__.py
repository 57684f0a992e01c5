"""Text files: their encodings, JSON, and the line on which a fault stands."""
