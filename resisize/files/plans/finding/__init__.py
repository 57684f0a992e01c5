"""Find walls, doors, rooms and the scale among the lines of a sheet. Lengths are in feet, unless they say not."""
