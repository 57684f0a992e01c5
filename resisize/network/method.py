"""The way in to the hydraulic method. Importing it does not import the solver."""

from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.network.document import Network
from resisize.network.result import NetworkResult


def size_network(network: Network, profile: Profile = NO_AMENDMENTS) -> NetworkResult:
    """Return the hydraulic calculation of a network."""
    # scipy is slow to import, and a home sized by the tables has no use for it.
    from resisize.network.calculation import calculate

    return calculate(network, profile)
