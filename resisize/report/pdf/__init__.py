"""Put reports on paper: the permit packet, the submittal and the inspector's report."""
