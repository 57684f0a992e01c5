"""What a home's report says, and its two charts."""
