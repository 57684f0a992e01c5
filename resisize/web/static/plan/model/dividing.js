// Gives rooms the outlines that the server worked out for a join, a split or a stair, with all that is in them.
import { depthIn, leastBy, placeOf, TOUCH_FT } from "./geometry.js";
import { levelNamed, roomsOn } from "./levels.js";
import { addOpening, faceOf, stretchAt } from "./openings.js";
import { dropPipeTo, holdSprinklers } from "./pipes.js";
import { markAsFromTheDrawing } from "./placement.js";
import { addRoom, areOpen, closeBetween, freeName, isUnnamed, renameRoom } from "./rooms.js";
import { stretchesOf } from "./walls.js";

// Where two rooms differ in one of these, the form asks it again of the room that they make.
const ANSWERS = [
  "type",
  "ceiling_slope_in_12",
  "ceiling_beams",
  "lintel_depth_in",
  "freezing",
  "gypsum_surfaces",
  "fuel_fired_appliance",
  "living_space_above",
  "habitable",
  "exposure",
  "unfinished",
];

const touches = (stretch) => stretch.gap < TOUCH_FT;
const sharedBy = (plan, room, other) => stretchesOf(plan, room).filter(({ beyond }) => beyond === other);
const dropRoom = (plan, room) => plan.rooms.splice(plan.rooms.indexOf(room), 1);

// A kind that could spare a room its sprinklers was confirmed for other walls, so it is a guess again.
const doubtItsKind = (room) => void (room._guessed = room.type);

function openWhereTheyTouch(plan, room, other, lintel) {
  for (const stretch of sharedBy(plan, room, other).filter(touches))
    addOpening(plan, stretch, stretch, { type: "opening", lintel_depth_in: lintel });
}

// Turns a room's `open_to` into openings. Those stay where they are, but `open_to` would open any new wall too.
function drawOpenWalls(plan, room) {
  for (const other of plan.rooms.filter((each) => each.outline_ft && areOpen(room, each))) {
    const hasLintel = [room, other].some((each) => each.lintel_depth_in > 0);
    for (const stretch of sharedBy(plan, room, other)) {
      const lintel = touches(stretch) && !hasLintel ? 0 : null;
      addOpening(plan, stretch, stretch, { type: "opening", lintel_depth_in: lintel });
    }
    closeBetween(room, other);
  }
}

// Adds a room that the reader missed. Where no wall parts it from a neighbor, the lintel is asked for.
export function addMissedRoom(plan, levelName, outline) {
  const room = addRoom(plan, levelName, outline);
  markAsFromTheDrawing(room, levelNamed(plan, levelName));
  for (const other of roomsOn(plan, levelName)) openWhereTheyTouch(plan, room, other, null);
  return room;
}

// Makes one room of two, and returns it.
export function joinRooms(plan, room, other, outline) {
  const both = [room, other];
  for (const each of both) drawOpenWalls(plan, each);
  plan.openings = plan.openings.filter((opening) => {
    const face = faceOf(plan, opening);
    return !(face && both.includes(face.room) && both.includes(stretchAt(plan, face)?.beyond));
  });
  if (!room.designed || !other.designed) both.forEach((each) => holdSprinklers(plan, each));
  for (const key of ANSWERS) {
    if (String(room[key]) !== String(other[key])) room[key] = null;
  }
  for (const key of ["sprinklers", "fixtures", "heat_sources", "obstructions"])
    room[key] = both.flatMap((each) => each[key] ?? []);
  room.ceiling_height_ft = Math.max(...both.map((each) => each.ceiling_height_ft || 0)) || null;
  room.beam_depth_in ??= other.beam_depth_in;
  room.outline_ft = outline;
  dropRoom(plan, other);
  if (isUnnamed(room)) renameRoom(plan, room, other.name);
  doubtItsKind(room);
  return room;
}

// Gives a room the first of these outlines, and adds a like room for each of the rest. Returns them all.
function divide(plan, room, outlines, stem, hasWall) {
  const { fixtures, sprinklers } = room;
  Object.assign(room, { outline_ft: outlines[0], fixtures: [], sprinklers: [] });
  const pieces = [room];
  for (const outline of outlines.slice(1)) {
    const name = freeName(plan.rooms, stem, 2);
    const unlike = { name, outline_ft: outline, type: null, _name_was: null, _kind_was: null, _listed: null };
    pieces.push({ ...structuredClone(room), ...unlike });
    plan.rooms.push(pieces.at(-1));
  }
  const pieceWith = (thing) => leastBy(pieces, (piece) => -depthIn(piece.outline_ft, placeOf(thing)));
  for (const fixture of fixtures) pieceWith(fixture).fixtures.push(fixture);
  for (const sprinkler of sprinklers) pieceWith(sprinkler).sprinklers.push(sprinkler);
  for (const [index, piece] of hasWall ? [] : pieces.entries()) {
    for (const other of pieces.slice(0, index)) openWhereTheyTouch(plan, piece, other, 0);
  }
  doubtItsKind(room);
  return pieces;
}

// Returns the first of the new rooms.
export function splitRoom(plan, room, outlines, hasWall) {
  drawOpenWalls(plan, room);
  return divide(plan, room, outlines, "Room", hasWall)[1];
}

// Returns the rooms of a lower and an upper level that a stair between them may cut into. A flight to a third level
// may stand over or under it.
export function roomsAtAStair(plan, lower, upper) {
  const roomsOf = (level, other) =>
    roomsOn(plan, level.name).filter((room) => !room.stair_to || room.stair_to === other.name);
  return [roomsOf(lower, upper), roomsOf(upper, lower)];
}

// Adds the stair of a `well` on the lower level, and cuts it out of both. Returns the names of the rooms that it cut.
export function addStair(plan, lower, upper, well, upDeg) {
  const cuts = roomsAtAStair(plan, lower, upper).flatMap((rooms, floor) =>
    Object.entries([well.lower, well.upper][floor]).map(([index, left]) => ({ room: rooms[index], left })),
  );
  for (const { room } of cuts) drawOpenWalls(plan, room);
  const filled = cuts.find(({ room, left }) => room.level === lower.name && !left.length)?.room;
  const stair = filled ?? addRoom(plan, lower.name, well.outline_ft);
  const pieces = [];
  for (const { room, left } of cuts) {
    if (left.length) pieces.push(...divide(plan, room, left, room.name.replace(/ \d+$/, ""), false));
    else if (room !== stair) giveUpTo(plan, room, stair);
  }
  if (isUnnamed(stair)) renameRoom(plan, stair, freeName(plan.rooms, "Stairs"));
  Object.assign(stair, { outline_ft: well.outline_ft, stair_to: upper.name, ceiling_height_ft: null });
  Object.assign(stair, { type: "hall", _guessed: null, _kind_from_name: null });
  if (!filled) markAsFromTheDrawing(stair, lower);
  stair.stair_up_deg ??= upDeg;
  for (const piece of pieces) openWhereTheyTouch(plan, piece, stair, 0);
  return cuts.filter(({ left }) => left.length).map(({ room }) => room.name);
}

// Removes a room that is all stair. Its doors stay, and now lead to the stair.
function giveUpTo(plan, room, stair) {
  dropPipeTo(plan, room.sprinklers);
  // Their heights were above another floor.
  stair.fixtures.push(...room.fixtures.map((fixture) => ({ ...fixture, top_ft: null, _at_ceiling: null })));
  dropRoom(plan, room);
}
