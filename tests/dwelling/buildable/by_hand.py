"""Draw one small house, and pipe it by hand, well and badly.

Downstairs, 9 ft high, are a living room and a utility room, with a door in the wall between them at x = 15.25.
Upstairs, from 10 to 18 ft, are two bedrooms over them. The valve is in the utility room.
"""

from itertools import pairwise

from tests.dwelling.buildable import documents

VALVE = (23, 7, 2)
OVER_THE_VALVE = (23, 7, 9)
PENDENTS = {"S1": (7.5, 7, 9), "S2": (20, 7, 9), "S3": (7.5, 7, 18), "S4": (20, 7, 18)}
SIDEWALLS = PENDENTS | {"S3": (15, 7, 17.5), "S4": (15.5, 7, 17.5)}

DOWNSTAIRS = [VALVE, OVER_THE_VALVE, "S2", (15.25, 7, 9), "S1"]
HIDDEN_RISER = [[(15.25, 7, 9), (15.25, 7, 18), "S3"], [(15.25, 7, 18), "S4"]]
WARM_RISER = [[(15.25, 7, 9), (15.25, 7, 17.5), "S3"], [(15.25, 7, 17.5), "S4"]]


def bare_house():
    left, right = documents.rectangle(0, 0, 15, 14), documents.rectangle(15.5, 0, 25, 14)
    rooms = [
        documents.room("Living room", "living", "Main", left),
        documents.room("Utility room", "utility", "Main", right),
        documents.room("Bedroom", "bedroom", "Upper", left),
        documents.room("Nursery", "bedroom", "Upper", right),
    ]
    levels = [documents.level("Main", 0, 9), documents.level("Upper", 10, 8)]
    house = documents.home(levels, rooms, documents.place(*VALVE), stories=2, floor_area_sqft=690)
    house["openings"] = [{"level": "Main", "type": "door", "from_ft": [15.25, 10], "to_ft": [15.25, 13]}]
    return house


def piped_house(runs, sprinklers=PENDENTS, sidewall_facings=None):
    """Pipe the house. A run lists points and sprinklers' ids, and is added to the pipe downstairs."""
    house = bare_house()
    for room, (name, at) in zip(house["rooms"], sprinklers.items(), strict=True):
        entry = {"id": name, "listing": documents.PENDENT, "temperature_f": 155, **documents.place(*at)}
        entry |= {"coverage_width_ft": 16, "coverage_length_ft": 16}
        if name in (sidewall_facings or {}):
            entry |= {"listing": documents.SIDEWALL, "facing_deg": sidewall_facings[name], "deflector_distance_in": 6}
        room["sprinklers"] = [entry]
    runs = [DOWNSTAIRS, *runs]
    points = dict.fromkeys(stop for run in runs for stop in run if stop not in sprinklers and stop != VALVE)
    names = {point: f"J{number}" for number, point in enumerate(points, start=1)}
    house["piping"]["joints"] = [{"id": name, **documents.place(*point)} for point, name in names.items()]
    names |= {VALVE: "valve"} | {name: name for name in sprinklers}
    house["piping"]["pipes"] = [
        {"from": names[start], "to": names[end], "material": "cpvc", "size_in": "1"}
        for run in runs
        for start, end in pairwise(run)
    ]
    return house


def hidden_house(*more_runs):
    """Pipe the house with a riser in the interior wall, and pendents fed from the attic."""
    return piped_house([*HIDDEN_RISER, *more_runs])


def warm_house(*more_runs):
    """Pipe the house with no attic pipe: the riser in the interior wall feeds a sidewall on each face."""
    house = piped_house([*WARM_RISER, *more_runs], SIDEWALLS, {"S3": 180, "S4": 0})
    house["piping"]["avoid_attic"] = True
    return house


def with_fixture(house, room_index, fixture):
    house["rooms"][room_index]["fixtures"] = [fixture]
    return house


def with_vault(house, slope_in_12=6, height_ft=11.5):
    """Vault the bedroom, with its ridge over the sprinkler, at y = 7."""
    vault = {"ridge_ft": [[0, 7], [15, 7]], "ceiling_slope_in_12": slope_in_12, "ceiling_height_ft": height_ft}
    house["rooms"][2].update(vault)
    return house


def riser_in_the_bedroom():
    return piped_house([["S1", (3, 7, 9), (3, 7, 18), "S3", "S4"]])


def riser_over_the_valve():
    return piped_house([[OVER_THE_VALVE, (23, 7, 18), "S4", "S3"]])


def pipe_across_the_living_room():
    return hidden_house([VALVE, (23, 3, 2), (5, 3, 2)])


def pipe_down_the_doorway():
    return hidden_house([(15.25, 7, 9), (15.25, 11.5, 9), (15.25, 11.5, 2)])


def pipe_under_the_vault():
    house = with_vault(piped_house([*HIDDEN_RISER, [(15.25, 7, 18), (15.25, 9, 18), (2, 9, 18)]]))
    house["rooms"][2]["sprinklers"][0]["deflector_distance_in"] = 42
    return house


def pipe_through_a_no_pipe_box():
    return with_fixture(hidden_house(), 0, documents.box("no_pipe", 11, 8.5, 4, 1, facing_deg=90))


def riser_in_the_exterior_wall():
    return piped_house([["S1", (0, 7, 9), (0, 7, 18), "S3", "S4"]])


def attic_pipe_that_was_to_be_avoided():
    house = hidden_house()
    house["piping"]["avoid_attic"] = True
    return house
