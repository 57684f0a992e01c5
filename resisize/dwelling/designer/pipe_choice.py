"""Chooses the pipe of a home with one run, where its material or size is left open."""

from collections.abc import Iterator

from resisize.core.pointers import with_changes
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling, Piping
from resisize.dwelling.flow import demand_of
from resisize.dwelling.prescriptive.calculation import TableCalculation
from resisize.dwelling.remedies.changes import system_rules_hold
from resisize.dwelling.remedies.trial import pipe_and_water_pass

# The tables judge the last two as 1 in., so only a local limit on velocity calls for them.
_SIZES = ("3/4", "1", "1-1/4", "1-1/2")
_MATERIALS = ("cpvc", "copper_m", "pex")


def pipes_left_open(piping: Piping) -> Iterator[dict[str, str]]:
    """Each pipe that the design leaves open, as changes to it: smallest first, then the one that carries most."""
    if piping.run:
        yield {}
        return
    for size in [piping.size_in] if piping.size_in else _SIZES:
        for material in [piping.material] if piping.material else _MATERIALS:
            yield {"/piping/material": material, "/piping/size_in": size}


def with_passing_pipe(home: Dwelling, profile: Profile) -> Dwelling | None:
    """The home with the smallest pipe that passes, of those that it leaves open. None if none does."""
    demand = demand_of(home, profile)
    trials = (TableCalculation(with_changes(home, pipe), demand, profile) for pipe in pipes_left_open(home.piping))
    passing = [trial for trial in trials if pipe_and_water_pass(trial)]
    # A rule that every pipe breaks, such as that of the drain, is for `size` to report.
    return next((trial.home for trial in (*filter(system_rules_hold, passing), *passing)), None)


def with_nearest_pipe(home: Dwelling) -> Dwelling:
    """For a home that no pipe passes: the tabled one that reaches farthest, where the choice is open."""
    pipes = list(pipes_left_open(home.piping))
    return with_changes(home, next((pipe for pipe in pipes if pipe.get("/piping/size_in") == "1"), pipes[0]))
