// Places, moves, reshapes and removes rooms, with all that belongs to them.
import { tidy } from "../lengths.js";
import { grown, without } from "./cutting.js";
import { spanningFixtures, spanTheRoom } from "./fixtures.js";
import { boxOf, depthIn, isRectilinear, middle, placeOf, plus, pointInside, putAt, wallsOf } from "./geometry.js";
import { roomsOn, setStair } from "./levels.js";
import { openingsOf, openingsToFollow, removeOpeningsOf } from "./openings.js";
import { dropPipeTo, freeId, keepingSquare, ownSprinklers } from "./pipes.js";
import { ridgeToFollow } from "./ridges.js";
import { closeBetween } from "./rooms.js";
import { forgetHeights, keep, putInRoom, rehangSidewalls } from "./sprinklers.js";
import { isInRoom, WALL_FT } from "./walls.js";

const MOST_SPRINKLERS = 50;
// A traced closet takes no more than a stud wall from its room, so that no real floor is lost.
const THINNEST_WALL_FT = 0.375;

// Gives a listed room its outline, which takes the place of its typed size. What was entered for it comes along.
export function placeRoom(plan, room, levelName, outline) {
  const { low, size, center } = boxOf(outline);
  Object.assign(room, { level: levelName, outline_ft: outline, width_ft: null, length_ft: null, area_sqft: null });
  if (room.center_fan === "true") room.fixtures.push(putAt({ type: "ceiling_fan" }, center));
  room.center_fan = null;
  const entered = room.sprinklers.flatMap((entry) => Array(Math.min(entry.count || 1, MOST_SPRINKLERS)).fill(entry));
  const axis = size[0] >= size[1] ? 0 : 1;
  room.sprinklers = [];
  entered.forEach((entry, index) => {
    const sprinkler = { ...entry, count: 1, id: freeId(plan, "S") };
    putInRoom(plan, room, sprinkler, center.with(axis, low[axis] + (size[axis] * (index + 0.5)) / entered.length));
    room.sprinklers.push(sprinkler);
  });
}

// Cuts a new room, with a wall around it, out of the room in whose corner or side it stands. Returns that room.
export function cutOutOfItsHost(plan, room) {
  const holdsIt = (other) =>
    other !== room &&
    isInRoom(other, pointInside(room.outline_ft)) &&
    room.outline_ft.every((corner) => depthIn(other.outline_ft, corner) >= -WALL_FT);
  const host = roomsOn(plan, room.level).find(holdsIt);
  const left =
    host && without(host.outline_ft, grown(room.outline_ft, room._from_drawing ? THINNEST_WALL_FT : WALL_FT));
  if (!left) return undefined;
  const spanning = spanningFixtures(host);
  host.outline_ft = left;
  const isCutOff = (thing) => !isInRoom(host, placeOf(thing));
  for (const fixture of spanning.filter((each) => !isCutOff(each))) spanTheRoom(host, fixture);
  room.fixtures.push(...host.fixtures.filter(isCutOff));
  host.fixtures = host.fixtures.filter((fixture) => !isCutOff(fixture));
  for (const sprinkler of ownSprinklers(host).filter(isCutOff)) {
    host.sprinklers = host.sprinklers.filter((other) => other !== sprinkler);
    room.sprinklers.push(sprinkler);
    keep(plan, room, sprinkler);
  }
  return host;
}

// Runs `change`, which moves everything in the room as one. Its openings and the user's pipe follow.
function carry(plan, room, change) {
  const placeOpenings = openingsToFollow(plan, room);
  keepingSquare(plan, change);
  placeOpenings();
}

// `moved` gives each point's new place.
export function movePoints(room, moved) {
  room.outline_ft = room.outline_ft.map(moved);
  if (room.ridge_ft) room.ridge_ft = room.ridge_ft.map(moved);
  for (const thing of [...room.fixtures, ...room.sprinklers]) putAt(thing, moved(placeOf(thing)));
}

export function moveRoom(plan, room, by) {
  carry(plan, room, () => movePoints(room, (point) => plus(point, by)));
}

// Turns a room a quarter turn counterclockwise, keeping its lower left corner.
export function turnRoom(plan, room) {
  const { low, size } = boxOf(room.outline_ft);
  const turned = (degrees) => ((degrees || 0) + 90) % 360;
  carry(plan, room, () => movePoints(room, ([x, y]) => plus(low, [size[1] - (y - low[1]), x - low[0]])));
  for (const thing of [...room.fixtures, ...room.sprinklers]) thing.facing_deg = turned(thing.facing_deg);
  if (typeof room.stair_up_deg === "number") room.stair_up_deg = turned(room.stair_up_deg);
}

// Runs `change`, which alters the outline. What is on a wall, or reaches from wall to wall, follows.
function reshape(plan, room, change) {
  const before = JSON.stringify(room.outline_ft);
  const placeOpenings = openingsToFollow(plan, room);
  const placeRidge = ridgeToFollow(room);
  const spanning = spanningFixtures(room);
  change();
  if (JSON.stringify(room.outline_ft) === before) return;
  placeOpenings();
  placeRidge();
  for (const fixture of spanning) spanTheRoom(room, fixture);
  keepingSquare(plan, () => rehangSidewalls(plan, room));
  if (room.ridge_ft) forgetHeights(plan, room);
}

// Stretches a room from its lower left corner. Its fixtures keep their share of the way across.
export function resizeRoom(plan, room, axis, feet) {
  const { low, size } = boxOf(room.outline_ft);
  const stretched = (point) =>
    point.with(axis, tidy(low[axis] + ((point[axis] - low[axis]) * feet) / (size[axis] || 1)));
  reshape(plan, room, () => {
    room.outline_ft = room.outline_ft.map(stretched);
    for (const fixture of room.fixtures) putAt(fixture, stretched(placeOf(fixture)));
  });
}

function shiftWall(outline, index, by) {
  for (const at of [index, (index + 1) % outline.length]) outline[at] = plus(outline[at], by);
}

export function moveWall(plan, room, index, by) {
  reshape(plan, room, () => shiftWall(room.outline_ft, index, by));
}

// Puts a corner exactly there, square or not.
export function setCorner(plan, room, index, point) {
  reshape(plan, room, () => (room.outline_ft[index] = point));
}

// A room whose corners are all square stays so.
export function moveCorner(plan, room, index, by) {
  const outline = room.outline_ft;
  if (!isRectilinear(outline)) return setCorner(plan, room, index, plus(outline[index], by));
  const walls = wallsOf(outline);
  reshape(plan, room, () => {
    for (const at of [index, (index + outline.length - 1) % outline.length]) {
      shiftWall(outline, at, Math.abs(walls[at].out[0]) > 0.5 ? [by[0], 0] : [0, by[1]]);
    }
  });
}

// Adds a corner in the middle of a wall.
export function addCorner(room, index) {
  const { from, to } = wallsOf(room.outline_ft)[index];
  room.outline_ft.splice(index + 1, 0, middle(from, to).map(tidy));
}

export function removeCorner(plan, room, index) {
  reshape(plan, room, () => room.outline_ft.splice(index, 1));
}

export function moveToLevel(plan, room, levelName) {
  dropPipeTo(plan, room.sprinklers);
  for (const opening of openingsOf(plan, room)) opening.level = levelName;
  for (const sprinkler of room.sprinklers) Object.assign(sprinkler, { elevation_ft: null, _own_height: null });
  if (room.stair_to === levelName) setStair(room, null);
  room.level = levelName;
}

export function removeRoom(plan, room) {
  dropPipeTo(plan, room.sprinklers);
  removeOpeningsOf(plan, room);
  for (const other of plan.rooms) closeBetween(room, other);
  plan.rooms.splice(plan.rooms.indexOf(room), 1);
}
