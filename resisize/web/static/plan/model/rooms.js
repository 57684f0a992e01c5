// Edits to rooms, and to the fixtures and sprinklers in them. Each changes the plan that it is given.
import { tidy } from "../lengths.js";
import { boxOf, depthIn, isRectilinear, minus, placeOf, plus, pointInside, putAt, rectangle, sharedWalls, times, TOUCH_FT, wallsOf } from "./geometry.js";
import { dropPipeTo, freeId, keepingSquare, keepSprinklers } from "./pipes.js";

export const WALL_FT = 0.5;
const THICKEST_WALL_FT = 1.05;
const UNSIZED_FT = 10;
const SHELF_FT = 48;

export const pointerOf = (plan, room) => `/rooms/${plan.rooms.indexOf(room)}`;
export const roomsOn = (plan, levelName) => plan.rooms.filter((room) => room.outline_ft && room.level === levelName);
export const roomAt = (plan, levelName, point) => roomsOn(plan, levelName).find((room) => depthIn(room.outline_ft, point) >= -TOUCH_FT);
export const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();

export const hasSize = (room) => room.width_ft > 0 && room.length_ft > 0;

export function freeName(things, stem, first = "") {
  for (let number = first; ; number = (number || 1) + 1) {
    const name = `${stem} ${number}`.trim();
    if (!things.some((thing) => sameName(thing.name, name))) return name;
  }
}

// The listed rooms that are not drawn yet, in rows under the drawing, each with the outline that it would get.
export function waitingRooms(plan) {
  const corners = plan.rooms.flatMap((room) => room.outline_ft ?? []);
  const { low } = boxOf(corners.length ? corners : [[0, 0]]);
  let [x, top, deepest] = [0, Math.floor(low[1]) - 5, 0];
  return plan.rooms
    .filter((room) => !room.outline_ft)
    .map((room) => {
      const [width, length] = [room.width_ft, room.length_ft].map((side) => (side > 0 ? side : UNSIZED_FT));
      if (x && x + width > SHELF_FT) [x, top, deepest] = [0, top - Math.ceil(deepest) - 2, 0];
      const corner = [Math.floor(low[0]) + x, top];
      [x, deepest] = [x + Math.ceil(width) + 2, Math.max(deepest, length)];
      return { room, outline: rectangle(corner, plus(corner, [width, -length])) };
    });
}

// The outline of a room that is placed by typing: a wall away from another room, or else right of them all.
export function outlineBeside(plan, levelName, [width, length], neighbor, side = "right") {
  const corners = neighbor?.outline_ft ?? roomsOn(plan, levelName).flatMap((room) => room.outline_ft);
  if (!corners.length) return rectangle([0, 0], [width, length]);
  const { low, high } = boxOf(corners);
  const corner = {
    right: [high[0] + WALL_FT, low[1]],
    left: [low[0] - WALL_FT - width, low[1]],
    above: [low[0], high[1] + WALL_FT],
    below: [low[0], low[1] - WALL_FT - length],
  }[side].map(tidy);
  return rectangle(corner, plus(corner, [width, length]));
}

export function addRoom(plan, levelName, outline, name) {
  const given = name ? freeName(plan.rooms, name) : freeName(plan.rooms, "Room", 1);
  plan.rooms.push({ name: given, level: levelName, outline_ft: outline, designed: true, sprinklers: [], fixtures: [], open_to: [] });
  return `/rooms/${plan.rooms.length - 1}`;
}

// Gives a listed room its outline, which takes the place of its typed size. What was entered for it comes along.
export function placeRoom(plan, room, levelName, outline) {
  const { low, size, center } = boxOf(outline);
  Object.assign(room, { level: levelName, outline_ft: outline, width_ft: null, length_ft: null, area_sqft: null });
  if (room.center_fan === "true") room.fixtures.push(putAt({ type: "ceiling_fan" }, center));
  room.center_fan = null;
  const entered = room.sprinklers.flatMap((entry) => Array.from({ length: Math.min(entry.count || 1, 50) }, () => ({ ...entry, count: 1 })));
  const axis = size[0] >= size[1] ? 0 : 1;
  room.sprinklers = [];
  entered.forEach((sprinkler, index) => {
    const place = center.with(axis, low[axis] + (size[axis] * (index + 0.5)) / entered.length);
    room.sprinklers.push(putAt({ ...sprinkler, id: freeId(plan, "S") }, place));
  });
  return pointerOf(plan, room);
}

export function renameRoom(plan, room, name) {
  for (const other of plan.rooms) other.open_to = other.open_to.map((each) => (sameName(each, room.name) ? name : each));
  room.name = name;
}

export function moveRoom(plan, room, by) {
  room.outline_ft = room.outline_ft.map((corner) => plus(corner, by));
  keepingSquare(plan, () => [...room.fixtures, ...room.sprinklers].forEach((thing) => putAt(thing, plus(placeOf(thing), by))));
}

// Stretches a room from its lower left corner. Its fixtures keep their share of the way across.
export function resizeRoom(room, axis, feet) {
  const { low, size } = boxOf(room.outline_ft);
  const stretched = (point) => point.with(axis, tidy(low[axis] + ((point[axis] - low[axis]) * feet) / (size[axis] || 1)));
  room.outline_ft = room.outline_ft.map(stretched);
  for (const fixture of room.fixtures) putAt(fixture, stretched(placeOf(fixture)));
}

export function turnRoom(plan, room) {
  const { low, size } = boxOf(room.outline_ft);
  const turned = ([x, y]) => plus(low, [size[1] - (y - low[1]), x - low[0]]);
  room.outline_ft = room.outline_ft.map(turned);
  keepingSquare(plan, () => {
    for (const thing of [...room.fixtures, ...room.sprinklers]) {
      putAt(thing, turned(placeOf(thing))).facing_deg = ((thing.facing_deg || 0) + 90) % 360;
    }
  });
}

export function moveWall(room, index, by) {
  for (const at of [index, (index + 1) % room.outline_ft.length]) room.outline_ft[at] = plus(room.outline_ft[at], by);
}

// A room whose corners are all square stays so.
export function moveCorner(room, index, by) {
  const outline = room.outline_ft;
  if (!isRectilinear(outline)) return void (outline[index] = plus(outline[index], by));
  const walls = wallsOf(outline);
  for (const at of [index, (index + outline.length - 1) % outline.length]) {
    moveWall(room, at, Math.abs(walls[at].out[0]) > 0.5 ? [by[0], 0] : [0, by[1]]);
  }
}

export function removeRoom(plan, room) {
  dropPipeTo(plan, room.sprinklers);
  plan.rooms.splice(plan.rooms.indexOf(room), 1);
  for (const other of plan.rooms) other.open_to = other.open_to.filter((name) => !sameName(name, room.name));
}

export const areOpen = (a, b) => a.open_to.some((name) => sameName(name, b.name)) || b.open_to.some((name) => sameName(name, a.name));
export const wallsBetween = (a, b) => (a !== b && a.level === b.level && b.outline_ft ? sharedWalls(a.outline_ft, b.outline_ft, THICKEST_WALL_FT) : []);

// Only rooms that touch can be open to each other, so the room with the shorter wall takes up the wall's thickness.
export function setOpen(a, b, isOpen) {
  a.open_to = a.open_to.filter((name) => !sameName(name, b.name));
  b.open_to = b.open_to.filter((name) => !sameName(name, a.name));
  if (!isOpen) return;
  a.open_to.push(b.name);
  const lengthOf = (room, other) => wallsOf(room.outline_ft)[wallsBetween(room, other)[0]?.index]?.length;
  const [grows, stays] = lengthOf(a, b) <= lengthOf(b, a) ? [a, b] : [b, a];
  const gaps = new Map(wallsBetween(grows, stays).map(({ index, gap, out }) => [index, times(out, gap)]));
  for (const [index, by] of gaps) moveWall(grows, index, by);
}

// The room and all that are open to it, since they share their sprinklers.
export function spaceOf(plan, room) {
  const space = new Set([room]);
  for (const member of space) for (const other of roomsOn(plan, room.level)) if (areOpen(member, other)) space.add(other);
  return [...space];
}

// From now on these sprinklers are the user's: they are judged as they stand, and none is added for them.
export function hold(plan, room) {
  for (const member of spaceOf(plan, room)) keepSprinklers(plan, member);
}

export function release(plan, room) {
  for (const member of spaceOf(plan, room)) {
    dropPipeTo(plan, member.sprinklers);
    Object.assign(member, { designed: true, sprinklers: [], design_flow_gpm: null });
  }
}

export function addFixture(plan, room, fixture, point = pointInside(room.outline_ft)) {
  room.fixtures.push(putAt({ ...fixture }, point));
  return `${pointerOf(plan, room)}/fixtures/${room.fixtures.length - 1}`;
}

// Gives it the new type's usual figures, but for any that are the user's own. `usual` has them by type.
export function setFixtureType(fixture, type, usual) {
  for (const key of ["length_ft", "width_ft", "top_ft"]) {
    const isUsual = !fixture[key] || fixture[key] === usual[fixture.type]?.[key] || (key === "top_ft" && fixture._at_ceiling);
    if (fixture[`_own_${key}`] || !isUsual) fixture[`_own_${key}`] = "true";
    else fixture[key] = usual[type]?.[key] ?? null;
  }
  fixture._at_ceiling = fixture._own_top_ft ? null : usual[type]?._at_ceiling;
  fixture.type = type;
}

export function setFixtureFigure(fixture, key, feet) {
  fixture[key] = feet;
  fixture[`_own_${key}`] = feet === null ? null : "true";
  if (key === "top_ft") fixture._at_ceiling = null;
}

// It is like the others in its room, or else the house's model.
export function addSprinkler(plan, room, model, point = pointInside(room.outline_ft)) {
  hold(plan, room);
  room.sprinklers.push(putAt({ ...structuredClone(room.sprinklers[0] ?? model), id: freeId(plan, "S") }, point));
  return `${pointerOf(plan, room)}/sprinklers/${room.sprinklers.length - 1}`;
}

// Moves a fixture or a sprinkler, into another room if it lands in one. Returns its pointer.
export function moveInRoom(plan, room, list, index, by) {
  const thing = room[list][index];
  const point = plus(placeOf(thing), by);
  const target = depthIn(room.outline_ft, point) >= -TOUCH_FT ? room : (roomAt(plan, room.level, point) ?? room);
  if (list === "sprinklers" && minus(point, placeOf(thing)).some(Boolean)) [room, target].forEach((each) => hold(plan, each));
  keepingSquare(plan, () => putAt(thing, point));
  if (target !== room) target[list].push(...room[list].splice(index, 1));
  return `${pointerOf(plan, target)}/${list}/${target[list].indexOf(thing)}`;
}
