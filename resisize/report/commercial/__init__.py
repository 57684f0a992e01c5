"""What the report of each commercial kind says."""
