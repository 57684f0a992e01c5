"""Size the pipe by the prescriptive method: Equation 29-1 and the length tables."""
