"""Build floors of sprinklers, with their design bases, for the tests to size."""

from math import cos, radians, sin

from tests.network.systems import network, pipe


def floor(along, across, coverage=130, turn=0, prefix="", elevation_ft=10, **more):
    """A tree with a line at each of `across`, fed from before the first of `along`. A1 is nearest the source."""
    nodes, pipes, main, angle = [], [], "S", radians(turn)
    for letter, y in zip("ABCDEFGHIJ", across, strict=False):
        before = line = prefix + letter
        nodes.append({"id": line, "elevation_ft": elevation_ft})
        pipes.append(pipe(main, main := line, 10, 3.068))
        for number, (x, last) in enumerate(zip(along, [along[0] - 5, *along], strict=False), 1):
            place = {"x_ft": x * cos(angle) - y * sin(angle), "y_ft": x * sin(angle) + y * cos(angle), "line": line}
            sprinkler = {"id": f"{line}{number}", "elevation_ft": elevation_ft, "k_factor": 5.6}
            nodes.append(sprinkler | place | {"coverage_sqft": coverage} | more)
            pipes.append(pipe(before, before := sprinkler["id"], x - last, 1.61))
    return nodes, pipes


def searched(nodes, pipes, **more):
    return network(nodes, pipes, **{"design_area_sqft": 1500, "density_gpm_sqft": 0.15} | more)


def flowing(result):
    return " ".join(node.id for node in result.nodes if node.flowing)


REGULAR = range(0, 78, 13), range(0, 50, 10)
MAIN = {"static_psi": 170, "residual_psi": 160, "flow_gpm": 2000}
BASIS = {
    "hazard": "ordinary_1",
    "hose_allowance_gpm": 250,
    "duration_min": 60,
    "walls": {"end_ft": 6.5, "side_ft": 5},
    "supply": MAIN,
}


def stated(place=REGULAR, coverage=130, **more):
    """Five lines of six sprinklers at 13 x 10 ft, in ordinary hazard, with nothing left open."""
    document = searched(*floor(*place, coverage=coverage), **BASIS | more)
    document["pipes"][0]["equivalent_length_ft"] = 1
    return document


def own_area(*counts, **more):
    """With an area of each count of sprinklers, in place of the search."""
    names = [f"{line}{at}" for line in "EDC" for at in range(1, 7)]
    areas = [{"name": str(count), "nodes": names[:count]} for count in counts]
    return stated(design_area_sqft=None, design_areas=areas, **more)


ESFR, CMSA = {"type": "esfr", "pressure_psi": 10}, {"type": "cmsa", "pressure_psi": 10, "sprinklers": 15}
