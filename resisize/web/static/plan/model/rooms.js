// Finds, names and adds rooms.
import { tidy } from "../lengths.js";
import { boxOf, plus, rectangle } from "./geometry.js";
import { roomsOn } from "./levels.js";
import { openSpans, stretchAt } from "./openings.js";
import { isInRoom, WALL_FT } from "./walls.js";

const UNSIZED_FT = 10;
const SHELF_FT = 48;

export const pointerOf = (plan, room) => `/rooms/${plan.rooms.indexOf(room)}`;
export const roomAt = (plan, levelName, point) => roomsOn(plan, levelName).find((room) => isInRoom(room, point));
export const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();
export const isUnnamed = (room) => /^(Room|Unnamed room) \d+$/.test(room.name);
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

// Returns the outline of a room that is placed by typing: a wall away from another room or in one of its corners,
// or else right of them all.
export function outlineBeside(plan, levelName, [width, length], neighbor, side = "right") {
  const corners = neighbor?.outline_ft ?? roomsOn(plan, levelName).flatMap((room) => room.outline_ft);
  if (!corners.length) return rectangle([0, 0], [width, length]);
  const { low, high } = boxOf(corners);
  const corner = {
    right: [high[0] + WALL_FT, low[1]],
    left: [low[0] - WALL_FT - width, low[1]],
    above: [low[0], high[1] + WALL_FT],
    below: [low[0], low[1] - WALL_FT - length],
    "top left": [low[0], high[1] - length],
    "top right": [high[0] - width, high[1] - length],
    "bottom left": low,
    "bottom right": [high[0] - width, low[1]],
  }[side].map(tidy);
  return rectangle(corner, plus(corner, [width, length]));
}

export function addRoom(plan, levelName, outline, name) {
  const given = name ? freeName(plan.rooms, name) : freeName(plan.rooms, "Room", 1);
  const room = {
    name: given,
    level: levelName,
    outline_ft: outline,
    designed: true,
    sprinklers: [],
    fixtures: [],
    open_to: [],
  };
  plan.rooms.push(room);
  return room;
}

export function renameRoom(plan, room, name) {
  for (const other of plan.rooms)
    other.open_to = other.open_to.map((each) => (sameName(each, room.name) ? name : each));
  room.name = name;
}

// A room's `open_to` names the rooms to which all of their shared wall is open.
const namesAsOpen = (room, other) => room.open_to.some((name) => sameName(name, other.name));
export const areOpen = (a, b) => namesAsOpen(a, b) || namesAsOpen(b, a);

export function closeBetween(a, b) {
  a.open_to = a.open_to.filter((name) => !sameName(name, b.name));
  b.open_to = b.open_to.filter((name) => !sameName(name, a.name));
}

// Returns the room and all that are open to it, since they share their sprinklers.
export function spaceOf(plan, room) {
  const space = new Set([room]);
  for (const member of space) {
    for (const other of roomsOn(plan, room.level)) {
      if (areOpen(member, other)) space.add(other);
    }
    for (const span of openSpans(plan, member)) {
      const beyond = stretchAt(plan, span)?.beyond;
      if (beyond?.level === room.level) space.add(beyond);
    }
  }
  return [...space];
}
