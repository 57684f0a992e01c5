"""The pipe of a building: its layout, the choice of its sizes, and the list of materials."""
