"""Work out the geometry of a drawn home, in feet, with x to the right and y up.

Points are numpy arrays whose last axis is (x, y). Walls and edges are indexed by wall, end and coordinate, so
`walls[:, 0]` is every start and `walls[:, 1]` is every end. Directions are in degrees, counterclockwise from x.
"""
