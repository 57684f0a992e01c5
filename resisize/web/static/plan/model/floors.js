// Moves or resizes a whole floor, with the drawing under it.
import { tidy } from "../lengths.js";
import { boxOf, minus, placeOf, plus, putAt, times } from "./geometry.js";
import { roomsOn } from "./levels.js";
import { openingsOf } from "./openings.js";
import { keepingSquare, levelOf, pointsOf } from "./pipes.js";
import { doubtsOf, movedDoubts, placementOf, setDoubts, setPlacement } from "./placement.js";
import { movePoints } from "./reshaping.js";

export function moveEnds(opening, moved) {
  Object.assign(opening, { from_ft: moved(opening.from_ft), to_ft: moved(opening.to_ft) });
}

// `moved` gives each point's new place.
function carry(plan, level, rooms, openings, moved) {
  const onLevel = [...pointsOf(plan).values()].filter((point) => !point.room && levelOf(plan, point) === level);
  const takesThePipe = rooms.length === roomsOn(plan, level.name).length;
  keepingSquare(plan, () => {
    for (const room of rooms) movePoints(room, moved);
    for (const { thing } of takesThePipe ? onLevel : []) putAt(thing, moved(placeOf(thing)));
  });
  for (const opening of openings) moveEnds(opening, moved);
  if (rooms.length) {
    level.outer_walls_ft = level.outer_walls_ft?.map((outline) => outline.map(moved));
    if (level._doubts) setDoubts(level, movedDoubts(doubtsOf(level), moved));
  }
  const placed = placementOf(level);
  if (placed) setPlacement(level, { ...placed, zero: moved(placed.zero) });
}

export function moveFloor(plan, level, by) {
  const openings = plan.openings.filter((opening) => opening.level === level.name);
  carry(plan, level, roomsOn(plan, level.name), openings, (point) => plus(point, by));
}

// Resizes a level's drawing and the rooms that came from it, from their lower left corner. Other rooms stay.
// Returns how many rooms it resized.
export function scaleFloor(plan, level, factor) {
  const all = roomsOn(plan, level.name);
  const rooms = all.filter((room) => room._from_drawing === placementOf(level).scaleId);
  const staying = all.filter((room) => !rooms.includes(room)).flatMap((room) => openingsOf(plan, room));
  const openings = plan.openings.filter((opening) => opening.level === level.name && !staying.includes(opening));
  const { low } = boxOf(rooms.length ? rooms.flatMap((room) => room.outline_ft) : [[0, 0]]);
  carry(plan, level, rooms, openings, (point) => plus(low, times(minus(point, low), factor)));
  // A fixture that is too small would seem farther from a sprinkler, so none shrinks.
  for (const fixture of rooms.flatMap((room) => room.fixtures)) {
    for (const key of ["width_ft", "length_ft"]) {
      if (fixture[key] > 0 && factor > 1) fixture[key] = tidy(fixture[key] * factor);
    }
  }
  const placed = placementOf(level);
  setPlacement(level, { ...placed, scale: "given", feetPerUnit: placed.feetPerUnit * factor });
  return rooms.length;
}
