"""Choose the walls among the strips, and find the spaces that they enclose. Lengths are in feet."""
