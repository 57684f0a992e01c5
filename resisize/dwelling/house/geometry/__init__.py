"""The geometry of a drawn home, in feet, with x to the right and y up."""
