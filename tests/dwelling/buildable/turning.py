"""Mirror and turn a document, and find where two designs differ."""

import copy
import math
from dataclasses import dataclass

from tests.dwelling.buildable.faults import Fault
from tests.dwelling.buildable.geometry import (
    ALLOWANCE_FT,
    along_and_across,
    distance_to_segment,
    name_point,
    points_along,
)
from tests.dwelling.buildable.pipework import Pipework


@dataclass(frozen=True)
class Turn:
    """Mirror left to right, if at all, and then turn counterclockwise about the origin."""

    name: str
    degrees: float = 0
    is_mirrored: bool = False
    reverses_outlines: bool = False

    def point(self, point):
        x, y = point
        turned = along_and_across((-x if self.is_mirrored else x, y), (0, 0), -self.degrees)
        return [round(figure, 6) + 0.0 for figure in turned]

    def direction(self, degrees):
        return ((180 - degrees if self.is_mirrored else degrees) + self.degrees) % 360

    def move(self, entry):
        entry["x_ft"], entry["y_ft"] = self.point((entry["x_ft"], entry["y_ft"]))

    def document(self, original):
        document = copy.deepcopy(original)
        for level in document["levels"]:
            if "joists_deg" in level:
                level["joists_deg"] = self.direction(level["joists_deg"]) % 180
        for room in document["rooms"]:
            self.turn_room(room)
        for opening in document.get("openings", []):
            opening["from_ft"], opening["to_ft"] = self.point(opening["from_ft"]), self.point(opening["to_ft"])
        for entry in [document["piping"]["valve"], *document["piping"].get("joints", [])]:
            self.move(entry)
        return document

    def turn_room(self, room):
        room["outline_ft"] = [self.point(corner) for corner in room["outline_ft"]]
        if self.reverses_outlines:
            room["outline_ft"].reverse()
        if "ridge_ft" in room:
            room["ridge_ft"] = [self.point(end) for end in room["ridge_ft"]]
        if "stair_up_deg" in room:
            room["stair_up_deg"] = self.direction(room["stair_up_deg"])
        for entry in [*room.get("fixtures", []), *room.get("sprinklers", [])]:
            self.move(entry)
            entry["facing_deg"] = self.direction(entry.get("facing_deg", 0))


TURNS = [
    Turn("mirrored", is_mirrored=True),
    Turn("turned-90", degrees=90),
    Turn("mirrored-reversed", is_mirrored=True, reverses_outlines=True),
    Turn("turned-37", degrees=37),
    Turn("reversed", reverses_outlines=True),
    Turn("turned-180", degrees=180),
    Turn("mirrored-turned-201", degrees=201, is_mirrored=True),
]


def differences(design, turn, turned_design):
    """Compare the design of a turned house with the turned design. Places are those of the turned house."""
    expected, found = Pipework(turn.document(design)), Pipework(turned_design)
    for ours, theirs, word in [(expected, found, "lacks"), (found, expected, "adds")]:
        for sprinkler in ours.sprinklers.values():
            if not any(is_same_sprinkler(sprinkler, other) for other in theirs.sprinklers.values()):
                where = f"{name_point(sprinkler.at)} in {sprinkler.room.name}"
                return [Fault("turned-sprinklers", f"{turn.name} {word} the one at {where}")]
    for ours, theirs, word in [(expected, found, "lacks"), (found, expected, "adds")]:
        for pipe in ours.pipes:
            if not is_followed(pipe, theirs.pipes):
                lengths = f"{found.length:.1f} ft for {expected.length:.1f} ft"
                return [Fault("turned-pipe", f"{turn.name} {word} {pipe.size_in} in. {pipe}, with {lengths}")]
    return []


def is_same_sprinkler(first, second):
    faces_alike = not first.is_sidewall or abs((first.facing_deg - second.facing_deg + 180) % 360 - 180) < 1
    return first.listing == second.listing and faces_alike and math.dist(first.at, second.at) <= ALLOWANCE_FT


def is_followed(pipe, others):
    """Say whether pipe of the same size lies all along this one, however it is cut into pieces."""
    alike = [other for other in others if other.size_in == pipe.size_in]
    return all(
        any(distance_to_segment(point, other.start, other.end) <= ALLOWANCE_FT for other in alike)
        for point in points_along(pipe.start, pipe.end, 0.5)
    )
