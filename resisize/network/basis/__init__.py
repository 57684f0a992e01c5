"""What a design must meet for its hazard, ceiling and storage. A network and a building are both held to it."""
