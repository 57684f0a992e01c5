"""The design areas of a network, and the search for the most remote."""
