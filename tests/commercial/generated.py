"""A generated network: made ready for EPANET, and edited."""

from random import Random

import resisize
from tests import properties
from tests.properties import scaled

WORSE_PIPE = {
    "longer pipe": scaled("pipes/*/length_ft", 1.5),
    "higher nodes": scaled("nodes/*/elevation_ft", 1.02),
    "a smaller test flow": scaled("supply/flow_gpm", 0.9),
    "more loss": scaled("pipes/*/loss_psi", 1.5),
}


def assert_edits_never_complete(document, seed):
    """Hold a seeded edit of the design's network to properties 2 and 5. With all declared, it is still not ready."""
    network = resisize.size(document).network
    edits = dict(Random(seed).sample(list(WORSE_PIPE.items()), 1))
    properties.assert_worse_never_improves(network, edits)
    properties.assert_declared_was_shown(network, edits)
    for edit in edits.values():
        if (edited := edit(network)) != network:
            assert not resisize.size(properties.with_all_declared(edited)).complete


def with_bores(network, result):
    """Each pipe as a bore, a C and one length. EPANET takes no pipe of no length."""
    pipes = [
        {
            "from": pipe.from_,
            "to": pipe.to,
            "length_ft": max(pipe.total_length_ft, 1e-3),
            "inside_diameter_in": pipe.inside_diameter_in,
            "c_factor": pipe.c_factor,
        }
        for pipe in result.pipes
    ]
    return network | {"pipes": pipes}
