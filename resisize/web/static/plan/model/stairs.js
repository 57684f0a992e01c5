// Finds the flights of steps that are not yet a stair between two levels.
import { pointInside } from "./geometry.js";
import { floorOf, levelNamed, roomsOn } from "./levels.js";
import { doubtsOf } from "./placement.js";
import { isInRoom } from "./walls.js";

// Returns the levels just above and just below one, where they have rooms for a stair to reach.
export function levelsNextTo(plan, level) {
  const levels = plan.levels.toSorted((a, b) => floorOf(a) - floorOf(b));
  const index = levels.indexOf(level);
  const ifDrawn = (other) => (other && roomsOn(plan, other.name).length ? other : undefined);
  return { up: ifDrawn(levels[index + 1]), down: ifDrawn(levels[index - 1]) };
}

function stairsOf(plan, level) {
  const joinsIt = (room) => [room.level, room.stair_to].includes(level.name);
  const stairs = plan.rooms.filter((room) => room.outline_ft && levelNamed(plan, room.stair_to) && joinsIt(room));
  return stairs.map((room) => {
    const other = levelNamed(plan, room.level === level.name ? room.stair_to : room.level);
    return { room, leads: floorOf(other) > floorOf(level) ? "up" : "down" };
  });
}

// Returns the flights that the reader saw and no stair holds, and the stairs that stand in a room at their other end.
// Each has its `outline_ft`, and may have the way that it `leads` and its `up_deg`.
export function flightsToSettle(plan, level) {
  const stairs = stairsOf(plan, level);
  const isHeld = (flight) =>
    stairs.some(
      ({ room, leads }) => leads === (flight.leads ?? leads) && isInRoom(room, pointInside(flight.outline_ft)),
    );
  const isBlocked = ({ room }) =>
    roomsOn(plan, room.stair_to).some((other) => !other.stair_to && isInRoom(other, pointInside(room.outline_ft)));
  const blocked = stairs.filter(isBlocked).map(({ room, leads }) => ({ outline_ft: room.outline_ft, leads, room }));
  return [...doubtsOf(level).stairs.filter((flight) => !isHeld(flight)), ...blocked];
}

// Returns whether the reader saw steps on a level that the user has neither made a stair nor dismissed.
export const hasLooseSteps = (plan, level) => flightsToSettle(plan, level).some((flight) => !flight.room);
