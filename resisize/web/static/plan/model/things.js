// Whatever can be selected, by its JSON pointer: what it is called, where it is, and how to move or remove it.
import { moveFixture } from "./fixtures.js";
import { boxOf, distance, dot, middle, placeOf, plus, times, wallsOf } from "./geometry.js";
import { faceOf, moveEnd, NARROWEST_FT, slideOpening, stretchAt } from "./openings.js";
import {
  dropPipeTo,
  holdPipe,
  levelOf,
  movePipe,
  movePoint,
  pointsOf,
  releasePipe,
  removePipes,
  runsOf,
  VALVE,
} from "./pipes.js";
import { moveCorner, moveRoom, moveWall, removeCorner, removeRoom } from "./reshaping.js";
import { moveRidge } from "./ridges.js";
import { closeBetween, sameName } from "./rooms.js";
import { forgetHeights, moveSprinkler, removeSprinkler } from "./sprinklers.js";
import { wallName } from "./walls.js";

// The first of these that matches a pointer, and finds something, says what it names.
const FINDERS = [
  [/^\/rooms\/(\d+)\/sprinklers\/(\d+)/, inRoom(sprinkler)],
  [/^\/rooms\/(\d+)\/fixtures\/(\d+)/, inRoom(fixture)],
  [/^\/rooms\/(\d+)\/outline_ft\/(\d+)/, inRoom(corner)],
  [/^\/rooms\/(\d+)\/walls\/(\d+)/, inRoom(wall)],
  [/^\/rooms\/(\d+)\/open_to\/(\d+)/, inRoom(openWall)],
  [/^\/rooms\/(\d+)\/ridge_ft\/([01])/, inRoom(ridgeEnd)],
  [/^\/rooms\/(\d+)\/ridge_ft/, inRoom(ridge)],
  [/^\/rooms\/(\d+)(?!\d|\/(?:sprinklers|fixtures|outline_ft|walls)\/\d)/, wholeRoom],
  [/^\/openings\/(\d+)(?:\/(from_ft|to_ft))?/, opening],
  [/^\/piping\/valve/, valve],
  [/^\/piping\/joints\/(\d+)/, joint],
  [/^\/piping\/pipes\/(\d+)/, pipe],
];

// Returns the thing that a pointer lies within, or undefined. Its `entry` is its part of the plan.
// `move` may return the thing's new pointer.
export function thingAt(plan, pointer) {
  for (const [pattern, find] of FINDERS) {
    const match = pointer.match(pattern);
    const found = match && find(plan, ...match.slice(1));
    if (found) return { pointer: match[0], ...found };
  }
  return undefined;
}

function inRoom(find) {
  return (plan, roomIndex, index) => {
    const room = plan.rooms[roomIndex];
    const found = room?.outline_ft && find(plan, room, Number(index));
    return found && { room, index: Number(index), levelName: room.level, ...found };
  };
}

function wholeRoom(plan, index) {
  const room = plan.rooms[index];
  if (!room) return undefined;
  const listed = { room, entry: room, name: room.name, remove: () => removeRoom(plan, room) };
  if (!room.outline_ft) return { ...listed, kind: "waiting" };
  const place = boxOf(room.outline_ft).low;
  return { ...listed, kind: "room", levelName: room.level, place, move: (by) => moveRoom(plan, room, by) };
}

function wall(plan, room, index) {
  const line = wallsOf(room.outline_ft)[index];
  if (!line) return undefined;
  return {
    kind: "wall",
    name: `Wall ${index + 1} of ${room.name}`,
    wall: line,
    place: middle(line.from, line.to),
    move: (by) => moveWall(plan, room, index, times(line.out, dot(by, line.out))),
  };
}

function corner(plan, room, index) {
  const place = room.outline_ft[index];
  if (!place) return undefined;
  return {
    kind: "corner",
    name: `Corner ${index + 1} of ${room.name}`,
    place,
    move: (by) => moveCorner(plan, room, index, by),
    remove: room.outline_ft.length > 3 ? () => removeCorner(plan, room, index) : undefined,
  };
}

function openWall(plan, room, index) {
  const other = plan.rooms.find(({ name }) => sameName(name, room.open_to[index] ?? ""));
  if (!other) return undefined;
  return {
    kind: "openWall",
    name: `Open wall between ${room.name} and ${other.name}`,
    other,
    place: boxOf(room.outline_ft).center,
    remove: () => closeBetween(room, other),
  };
}

function ridge(plan, room) {
  if (!room.ridge_ft) return undefined;
  return {
    kind: "ridge",
    name: `Ridge of ${room.name}`,
    place: room.ridge_ft[0],
    move(by) {
      moveRidge(room, by);
      forgetHeights(plan, room);
    },
    remove() {
      room.ridge_ft = null;
      forgetHeights(plan, room);
    },
  };
}

function ridgeEnd(plan, room, index) {
  if (!room.ridge_ft) return undefined;
  const place = room.ridge_ft[index];
  const move = (by) => {
    if (distance(plus(place, by), room.ridge_ft[1 - index]) < NARROWEST_FT) return;
    room.ridge_ft[index] = plus(place, by);
    forgetHeights(plan, room);
  };
  return { kind: "ridgeEnd", name: `End ${index + 1} of the ridge of ${room.name}`, place, move };
}

function fixture(plan, room, index) {
  const entry = room.fixtures[index];
  if (!entry) return undefined;
  return {
    kind: "fixture",
    name: `Fixture in ${room.name}`,
    entry,
    place: placeOf(entry),
    move: (by) => moveFixture(plan, room, entry, by),
    remove: () => room.fixtures.splice(index, 1),
  };
}

function sprinkler(plan, room, index) {
  const entry = room.sprinklers[index];
  if (!entry) return undefined;
  return {
    kind: "sprinkler",
    name: `Sprinkler ${entry.id} in ${room.name}`,
    entry,
    place: placeOf(entry),
    move: (by) => moveSprinkler(plan, room, entry, by),
    remove: () => removeSprinkler(plan, room, entry),
  };
}

// With `end`, it is that end of the opening which moves.
function opening(plan, index, end) {
  const entry = plan.openings[index];
  if (!entry) return undefined;
  const face = faceOf(plan, entry);
  const beyond = face && stretchAt(plan, face)?.beyond;
  let where = "on no wall";
  if (beyond) where = `between ${face.room.name} and ${beyond.name}`;
  else if (face) where = `in the ${wallName(face.room.outline_ft, face.index)} of ${face.room.name}`;
  const type = entry.type || "opening";
  return {
    kind: "opening",
    name: `${type[0].toUpperCase()}${type.slice(1)} ${where}`,
    entry,
    index: Number(index),
    face,
    beyond,
    levelName: entry.level,
    place: entry[end ?? "from_ft"],
    move: (by) => (end ? moveEnd(plan, entry, end, by) : slideOpening(plan, entry, by)),
    remove: () => plan.openings.splice(index, 1),
  };
}

function pointOfPipe(plan, id) {
  const point = pointsOf(plan).get(id);
  return {
    entry: point.thing,
    place: point.place,
    levelName: levelOf(plan, point).name,
    move: (by) => movePoint(plan, id, by),
  };
}

function valve(plan) {
  if (!plan.piping.valve) return undefined;
  const remove = () => {
    releasePipe(plan);
    plan.piping.valve = null;
  };
  return { ...pointOfPipe(plan, VALVE), kind: "valve", name: "Service valve", remove };
}

function joint(plan, index) {
  const entry = plan.piping.joints[index];
  if (!entry) return undefined;
  const runs = runsOf(plan).filter(({ ends }) => ends.some(({ id }) => id === entry.id));
  const remove = () => {
    holdPipe(plan, entry);
    dropPipeTo(plan, [entry]);
  };
  const name = `${runs.some((run) => run.isRiser) ? "Riser at" : "Joint"} ${entry.id}`;
  return { ...pointOfPipe(plan, entry.id), kind: "joint", name, runs, remove };
}

function pipe(plan, index) {
  const entry = plan.piping.pipes[index];
  const run = runsOf(plan).find((each) => each.pipe === entry);
  if (!run) return undefined;
  return {
    kind: "pipe",
    name: run.name,
    entry,
    run,
    place: middle(run.from, run.to),
    levelName: levelOf(plan, run.ends[0]).name,
    move: (by) => movePipe(plan, entry, by),
    remove() {
      holdPipe(plan, entry);
      removePipes(plan, (other) => other === entry);
    },
  };
}
