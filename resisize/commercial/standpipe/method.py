"""The entry point for the sizing of standpipes. Importing it does not import the solver."""

from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.result import StandpipeResult
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.network.carried import carrying_its_verdict


def size_standpipe(system: Standpipe, profile: Profile = NO_AMENDMENTS) -> StandpipeResult:
    """Return the pipe sizes, demand and pressure regulation of a standpipe system."""
    # scipy is slow to import, and a home sized by the tables has no use for it.
    from resisize.commercial.standpipe.calculation import calculate_standpipe

    return carrying_its_verdict(calculate_standpipe(system, profile))
