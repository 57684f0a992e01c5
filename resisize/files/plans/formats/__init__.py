"""Turn each kind of file into the lines, fills and text of a sheet."""
