"""A plain building, for tests to vary."""

import resisize

FLOW_TEST = {"static_psi": 80, "residual_psi": 60, "flow_gpm": 1200}


def building(**fields):
    """6 lines of 6 sprinklers at 13 x 10 ft, unless the fields say otherwise."""
    plain = {"kind": "building", "hazard": "ordinary_1", "length_ft": 60, "width_ft": 78, "ceiling_height_ft": 20}
    return plain | fields


def sized(profile=None, **fields):
    return resisize.size(building(**fields), profile=profile)


def spaced(along_ft=13, between_ft=10, **fields):
    return sized(sprinkler_spacing_ft=along_ft, line_spacing_ft=between_ft, **fields)


def flowing(result):
    return {node.id for node in result.nodes if node.flowing and node.k_factor}


def block(lines, heads):
    return {f"S{line}-{at}" for line in lines for at in heads}


def sizes_of(result):
    """As a document gives them. A line that tapers is at its largest."""
    return {f"{size.part}_in": size.size_in for size in result.sizes}
