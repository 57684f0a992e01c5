// Edits to sprinklers. In a room that is `designed`, the server places them, around any that are `kept`.
// In any other room they are all the user's, and none is added.
import {
  clamp,
  degreesOf,
  depthIn,
  distance,
  distanceTo,
  dot,
  feetAlong,
  headingOf,
  leastBy,
  placeOf,
  plus,
  pointAlong,
  pointInside,
  putAt,
  times,
  TOUCH_FT,
  wallsOf,
  wallToWall,
} from "./geometry.js";
import { openSpans } from "./openings.js";
import { dropPipeTo, freeId, holdSprinklers, keepingSquare, makeIdUnique, ownSprinklers } from "./pipes.js";
import { areOpen, pointerOf, roomAt, spaceOf } from "./rooms.js";
import { isInRoom, stretchesOf } from "./walls.js";

const FROM_A_CORNER_FT = 0.5;
// A sidewall that is dragged along a wall does not jump to its far side until it is this far into the next room.
const INTO_THE_NEXT_ROOM_FT = 1;
const GIVEN_BY_A_MODEL = ["flow_gpm", "pressure_psi", "k_factor", "orientation", "model", "deflector_distance_in"];

export const isSidewall = (sprinkler) => sprinkler.shown?.orientation === "sidewall";
const pointerTo = (plan, room, sprinkler) =>
  `${pointerOf(plan, room)}/sprinklers/${room.sprinklers.indexOf(sprinkler)}`;

// Leaves its height for the server to find from the ceiling, unless the user typed it. Pipe that met it at the old
// height is routed again.
function forgetHeight(plan, sprinkler) {
  if (sprinkler._own_height || sprinkler.elevation_ft == null) return;
  sprinkler.elevation_ft = null;
  dropPipeTo(plan, [sprinkler]);
}

// To call once a room's ceiling has changed.
export function forgetHeights(plan, room) {
  for (const sprinkler of room.sprinklers) forgetHeight(plan, sprinkler);
}

// From now on this sprinkler stays as it is, and the rest of its room is designed around it.
export function keep(plan, room, sprinkler) {
  makeIdUnique(plan, sprinkler);
  sprinkler.kept = room.designed || null;
}

// Hands a kept sprinkler back to the designer.
export function removeKept(plan, room, sprinkler) {
  dropPipeTo(plan, [sprinkler]);
  room.sprinklers = room.sprinklers.filter((other) => other !== sprinkler);
}

// The rest are the user's from now on, or the designer would put it back.
export function removeSprinkler(plan, room, sprinkler) {
  for (const member of spaceOf(plan, room)) holdSprinklers(plan, member);
  removeKept(plan, room, sprinkler);
}

export function release(plan, room) {
  for (const member of spaceOf(plan, room)) {
    dropPipeTo(plan, member.sprinklers);
    Object.assign(member, { designed: true, sprinklers: [], design_flow_gpm: null });
  }
}

// Returns the parts of a room's walls that a sidewall can hang on, each as a line with its wall's `index` and `out`.
export function solidWalls(plan, room) {
  const openToOthers = stretchesOf(plan, room).filter(({ beyond }) => beyond && areOpen(room, beyond));
  const open = [...openToOthers, ...openSpans(plan, room)].sort((a, b) => a.low - b.low);
  const walls = wallsOf(room.outline_ft).map((wall, index) => ({ ...wall, index }));
  const solid = [];
  for (const wall of walls) {
    let low = 0;
    for (const gap of [...open.filter(({ index }) => index === wall.index), { low: wall.length }]) {
      const part = { ...wall, from: pointAlong(wall, low), to: pointAlong(wall, gap.low), length: gap.low - low };
      if (part.length >= 2 * FROM_A_CORNER_FT) solid.push(part);
      low = Math.max(low, gap.high);
    }
  }
  return solid.length ? solid : walls;
}

// Puts a sidewall on the nearest of these walls, facing the room.
function hang(sprinkler, walls, point) {
  const wall = leastBy(walls, (each) => distanceTo(each, point));
  const feet = clamp(feetAlong(wall, point), FROM_A_CORNER_FT, wall.length - FROM_A_CORNER_FT);
  putAt(sprinkler, pointAlong(wall, feet));
  sprinkler.facing_deg = degreesOf(times(wall.out, -1));
}

export function putInRoom(plan, room, sprinkler, point) {
  if (isSidewall(sprinkler)) hang(sprinkler, solidWalls(plan, room), point);
  else putAt(sprinkler, point);
}

// Returns the walls that a sidewall would have its back to.
export function wallsBehind(sprinkler, walls) {
  return walls.filter(({ out }) => dot(out, headingOf(sprinkler.facing_deg || 0)) < -0.9);
}

// Keeps the user's sidewalls on their walls, once a room has been reshaped.
export function rehangSidewalls(plan, room) {
  for (const sprinkler of ownSprinklers(room).filter(isSidewall)) {
    const walls = solidWalls(plan, room);
    const behind = wallsBehind(sprinkler, walls);
    hang(sprinkler, behind.length ? behind : walls, placeOf(sprinkler));
  }
}

// It is like the others in its room, unless `like` is of another model.
export function addSprinkler(plan, room, like, point = pointInside(room.outline_ft)) {
  const twin = room.sprinklers.find(({ listing }) => listing === like.listing) ?? like;
  const sprinkler = { ...structuredClone(twin), id: freeId(plan, "S"), _own_height: null, elevation_ft: null };
  putInRoom(plan, room, sprinkler, point);
  room.sprinklers.push(sprinkler);
  keep(plan, room, sprinkler);
  return pointerTo(plan, room, sprinkler);
}

// Moves a sprinkler, into another room if it lands in one. Returns its pointer.
export function moveSprinkler(plan, room, sprinkler, by) {
  const point = plus(placeOf(sprinkler), by);
  let target = isInRoom(room, point) ? room : (roomAt(plan, room.level, point) ?? room);
  if (isSidewall(sprinkler) && depthIn(target.outline_ft, point) < INTO_THE_NEXT_ROOM_FT) target = room;
  const moved = { ...sprinkler };
  putInRoom(plan, target, moved, point);
  if (distance(placeOf(moved), placeOf(sprinkler)) < TOUCH_FT / 10) return pointerTo(plan, room, sprinkler);
  // Only under a flat ceiling can its pipe stay hidden by taking an elbow.
  if (isSidewall(sprinkler) || room.ridge_ft || target.ridge_ft) dropPipeTo(plan, [sprinkler]);
  keepingSquare(plan, () => Object.assign(sprinkler, moved));
  if (target !== room) {
    room.sprinklers = room.sprinklers.filter((other) => other !== sprinkler);
    target.sprinklers.push(sprinkler);
  }
  keep(plan, target, sprinkler);
  forgetHeight(plan, sprinkler);
  return pointerTo(plan, target, sprinkler);
}

// Moves a sidewall to the middle of the longest solid part of a wall.
export function moveToWall(plan, room, sprinkler, index) {
  const parts = solidWalls(plan, room).filter((wall) => wall.index === index);
  const wall = leastBy(parts, ({ length }) => -length);
  dropPipeTo(plan, [sprinkler]);
  hang(sprinkler, [wall], pointAlong(wall, wall.length / 2));
  keep(plan, room, sprinkler);
  forgetHeight(plan, sprinkler);
}

// With no elevation, it hangs where the server finds that it should.
export function setHeight(plan, room, sprinkler, elevation) {
  dropPipeTo(plan, [sprinkler]);
  keep(plan, room, sprinkler);
  Object.assign(sprinkler, { elevation_ft: elevation, _own_height: elevation === null ? null : "true" });
}

// `model` is one of those that the server offers. The sprinkler covers no less than before, if the model can.
export function setModel(plan, room, sprinkler, model) {
  const wasSidewall = isSidewall(sprinkler);
  const area = ([width, length]) => width * length;
  const enough = model.coverages.filter(
    ([width, length]) => width >= sprinkler.coverage_width_ft && length >= sprinkler.coverage_length_ft,
  );
  const [width, length] = leastBy(enough, area) ?? leastBy(model.coverages, (sides) => -area(sides));
  const rating = Number(sprinkler.temperature_f);
  const hasRating = rating > 0 && (model.ratings.includes(rating) || model.ratings.includes(null));
  for (const key of GIVEN_BY_A_MODEL) sprinkler[key] = null;
  Object.assign(sprinkler, structuredClone(model.new_sprinkler), {
    coverage_width_ft: width,
    coverage_length_ft: length,
  });
  if (hasRating) sprinkler.temperature_f = rating;
  if (wasSidewall !== isSidewall(sprinkler)) dropPipeTo(plan, [sprinkler]);
  if (wasSidewall && !isSidewall(sprinkler)) stepOffTheWall(room, sprinkler);
  else putInRoom(plan, room, sprinkler, placeOf(sprinkler));
  keep(plan, room, sprinkler);
  forgetHeight(plan, sprinkler);
}

// Moves what was a sidewall to the middle of the floor that it faced.
function stepOffTheWall(room, sprinkler) {
  const across = wallToWall(room.outline_ft, placeOf(sprinkler), headingOf(sprinkler.facing_deg || 0));
  if (!across) return;
  putAt(sprinkler, pointAlong(across, Math.min(distance(across.from, across.to), sprinkler.coverage_length_ft) / 2));
}
