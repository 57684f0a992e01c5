// Puts the rooms that were found on a drawing into the plan, and takes them out again.
import { tidy } from "../lengths.js";
import { moveEnds } from "./floors.js";
import { boxOf, depthIn, distance, middle, placeOf, plus, pointInside, TOUCH_FT } from "./geometry.js";
import { renameLevel, roomsAround, roomsOn, setStair } from "./levels.js";
import { faceOf } from "./openings.js";
import { dropPipeTo } from "./pipes.js";
import { markAsFromTheDrawing, movedDoubts, setDoubts } from "./placement.js";
import { movePoints, placeRoom, removeRoom } from "./reshaping.js";
import { closeBetween, freeName, sameName } from "./rooms.js";

const DEFAULT_LEVEL_NAME = /^(First floor|Second floor|Third floor|Upper floor|Basement)( \d+)?$/;
const SAME_PLACE_FT = 1;

// Returns a reading with all of its places moved.
export function movedReading(found, by) {
  const moved = (point) => plus(point, by);
  const copy = structuredClone(found);
  for (const room of copy.rooms) {
    Object.assign(room, { sprinklers: [], fixtures: room.fixtures ?? [], open_to: room.open_to ?? [] });
    movePoints(room, moved);
  }
  for (const opening of copy.openings) moveEnds(opening, moved);
  const outerWalls = found.outer_walls_ft.map((outline) => outline.map(moved));
  return { ...copy, ...movedDoubts(found, moved), outer_walls_ft: outerWalls };
}

// Gives a level the name that its plan's title has, unless the user has named it.
export function nameLevelAfter(plan, level, name) {
  const isFree = name && !plan.levels.some((other) => sameName(other.name, name));
  if (isFree && DEFAULT_LEVEL_NAME.test(level.name)) renameLevel(plan, level, name);
}

// Takes every room off a level. One that the user listed waits to be placed again, so that it is not forgotten.
export function clearLevel(plan, level) {
  for (const room of roomsOn(plan, level.name)) {
    if (room._listed) putBackOnTheList(plan, room);
    else removeRoom(plan, room);
  }
  plan.openings = plan.openings.filter((opening) => opening.level !== level.name);
  Object.assign(level, { outer_walls_ft: null, _doubts: null });
}

function putBackOnTheList(plan, room) {
  const [width, length] = boxOf(room.outline_ft).size.map(tidy);
  dropPipeTo(plan, room.sprinklers);
  setStair(room, null);
  for (const other of plan.rooms) closeBetween(room, other);
  // Its fixtures go, but for a fan that it was listed with.
  const centerFan = room._listed === "with a fan" ? "true" : null;
  const unplaced = { id: null, x_ft: null, y_ft: null, elevation_ft: null };
  const entered = room.designed ? [] : room.sprinklers.map((sprinkler) => ({ ...sprinkler, ...unplaced }));
  Object.assign(room, { level: null, outline_ft: null, ridge_ft: null, width_ft: width, length_ft: length });
  Object.assign(room, { fixtures: [], center_fan: centerFan, sprinklers: entered, _from_drawing: null });
}

function overlaps(outline, other) {
  const reachesInto = (a, b) => [pointInside(a), ...a].some((point) => depthIn(b, point) > TOUCH_FT);
  return reachesInto(outline, other) || reachesInto(other, outline);
}

// Adds the found rooms that overlap none of the level's own, with their openings. Returns how many it added.
export function addFoundRooms(plan, level, found) {
  const own = roomsOn(plan, level.name);
  const taken = own.length ? roomsAround(plan, level.name) : [];
  const added = new Map();
  for (const room of structuredClone(found.rooms)) {
    if (!taken.some((other) => overlaps(room.outline_ft, other.outline_ft))) added.set(room, enter(plan, level, room));
  }
  const byFoundName = new Map([...added].map(([room, entry]) => [room.name, entry]));
  for (const [room, entry] of added) {
    const names = room.open_to.flatMap((name) => byFoundName.get(name)?.name ?? []);
    entry.open_to = [...new Set([...entry.open_to, ...names])];
    markAsFromTheDrawing(entry, level);
  }
  const entries = [...added.values()];
  for (const each of found.openings) {
    const opening = { ...each, level: level.name };
    if (!own.length || isNewOpening(plan, opening, entries)) plan.openings.push(opening);
  }
  addOuterWalls(level, found.outer_walls_ft);
  setDoubts(level, found);
  return added.size;
}

// Those that the level has stay, since a poorer reading must not hide floor that has no room.
function addOuterWalls(level, outlines) {
  const own = level.outer_walls_ft ?? [];
  const isNew = (outline) => outline.some((corner) => own.every((other) => depthIn(other, corner) < -TOUCH_FT));
  level.outer_walls_ft = [...own, ...outlines.filter(isNew)];
}

function isNewOpening(plan, opening, newRooms) {
  const centerOf = ({ from_ft: from, to_ft: to }) => middle(from, to);
  const isThere = (other) =>
    other.level === opening.level && distance(centerOf(other), centerOf(opening)) < SAME_PLACE_FT;
  return Boolean(faceOf({ ...plan, rooms: newRooms }, opening)) && !plan.openings.some(isThere);
}

// Returns the plan's room for a found one: the listed room of the same name, or else a new one with a name of its own.
function enter(plan, level, room) {
  const mayBeHere = (other) => !other.outline_ft && [level.name, undefined, null].includes(other.level);
  const listed = plan.rooms.find((other) => mayBeHere(other) && sameName(other.name, room.name));
  if (!listed) {
    const stem = room.name.replace(/ \d+$/, "");
    const isTaken = plan.rooms.some((other) => sameName(other.name, room.name));
    const name = isTaken ? freeName(plan.rooms, stem, 2) : room.name;
    plan.rooms.push({ ...room, name, level: level.name, designed: true, open_to: [] });
    return plan.rooms.at(-1);
  }
  const mark = listed.center_fan === "true" ? "with a fan" : "true";
  const { center } = boxOf(room.outline_ft);
  const isTheFan = (fixture) => fixture.type === "ceiling_fan" && distance(placeOf(fixture), center) < SAME_PLACE_FT;
  if (room.fixtures.some(isTheFan)) listed.center_fan = null;
  placeRoom(plan, listed, level.name, room.outline_ft);
  listed.fixtures.push(...room.fixtures);
  listed.ceiling_height_ft ??= room.ceiling_height_ft;
  return Object.assign(listed, { _listed: mark });
}
