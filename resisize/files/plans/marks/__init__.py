"""Tell what the marks on a sheet could be: strips, arcs, names and dimensions."""
