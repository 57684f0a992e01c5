"""Make rooms of the spaces, and find what is in them and between them. Lengths are in feet."""
