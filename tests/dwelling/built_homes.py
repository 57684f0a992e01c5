"""A small house with openings, a vault, a beam, a stair, a sidewall and bent tube. It is ready once it is declared."""

from itertools import pairwise

from tests.dwelling.helpers import listing, row
from tests.dwelling.whole_plans import box, head, level, opening, room, whole


def built_house():
    beam = {"type": "beam", "x_ft": 11, "y_ft": 6, "width_ft": 12, "length_ft": 0.5, "depth_in": 6}
    cellar = room("Cellar", box(0, 0, 12, 12), head(6, 6, id="C", deflector_distance_in=2), fixtures=[beam])
    cellar |= {"type": "basement", "unfinished": True}
    sidewall = head(12, 6, id="W", listing="W", facing_deg=180, elevation_ft=18.55)
    bedroom = room("Bedroom", box(0, 0, 12, 12), sidewall, level="Upper", type="bedroom")
    stair = room("Stair", box(12.5, 0, 16.5, 12), head(14.5, 6, id="S"), type="hall", stair_to="Upper")
    vault = room("Vault", box(17, 0, 31, 12), head(24, 6, id="V"), ceiling_slope_in_12=4, ceiling_height_ft=12)
    vault["ridge_ft"] = [[22, 0], [22, 12]]
    pendent = listing(
        row(16, 16, 13, max_slope_in_12=8), obstruction_rows=[{"distance_ft": 4, "below_deflector_in": 4}]
    )
    openings = [
        opening("opening", (12, 0), (12, 3), 0),
        opening("door", (12, 9), (12, 12)) | {"level": "Upper"},
        opening("window", (20, 0), (24, 0)),
    ]
    design = whole(
        cellar,
        bedroom,
        stair,
        vault,
        levels=[level("Ground", 2), level("Upper", 11)],
        listings=[pendent, listing(id="W", orientation="sidewall")],
        openings=openings,
        stories=2,
        supply={"source": "public", "pressure_psi": 78},
    )
    return design | {"piping": design["piping"] | _pipe()}


def _pipe():
    """The valve is in the cellar. The riser is in the wall beside the stair, and a branch crosses the attic."""
    joints = {"over": (1, 1, 8), "turn": (6, 1, 8), "up": (6, 1, 10)}
    joints |= {"riser": (12.25, 6, 10), "feed": (12.25, 6, 18.55), "top": (12.25, 6, 19), "drop": (24, 6, 19)}
    trunk = ["valve", "over", "turn", "up", "C", "riser", "feed", "top", "S", "drop", "V"]
    return {
        "length_ft": None,
        "material": "pex",
        "size_in": "1",
        "rated_psi": 130,
        "valve": {"x_ft": 1, "y_ft": 1, "elevation_ft": 6},
        "joints": [
            {"id": name, "x_ft": x_ft, "y_ft": y_ft, "elevation_ft": elevation_ft, "bend": name == "over"}
            for name, (x_ft, y_ft, elevation_ft) in joints.items()
        ],
        "pipes": [{"from": start, "to": end} for start, end in [*pairwise(trunk), ("feed", "W")]],
    }
