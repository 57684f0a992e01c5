"""A level of a drawn home, as SVG. This needs shapely, which is slow to import: load it only for a plan."""
