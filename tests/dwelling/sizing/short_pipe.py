"""Build a drawn home whose pipe passes by the tables and falls short hydraulically."""

from tests.homes import example

CODE = "drawn_pipe_hydraulics"


def short_example():
    """Return the example all in 3/4 in. pipe, on a main that the tables only just pass."""
    design = example("drawn-house")
    design["supply"]["pressure_psi"] = 66
    for pipe in design["piping"]["pipes"]:
        pipe["size_in"] = "3/4"
    return design
