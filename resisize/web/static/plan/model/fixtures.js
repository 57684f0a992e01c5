// Fans, lights, heat and skylights, and the boxes that block spray, hide pipe or keep it out.
import { tidy } from "../lengths.js";
import {
  boxOf,
  depthIn,
  distance,
  headingOf,
  middle,
  placeOf,
  plus,
  pointInside,
  putAt,
  times,
  TOUCH_FT,
  wallToWall,
} from "./geometry.js";
import { pointerOf, roomAt } from "./rooms.js";
import { isInRoom } from "./walls.js";

const WALL_TO_WALL = ["beam", "soffit"];
const THINNEST_DRAWN_FT = 0.5;

function append(plan, room, fixture) {
  room.fixtures.push(fixture);
  return `${pointerOf(plan, room)}/fixtures/${room.fixtures.length - 1}`;
}

// A beam or a soffit starts from wall to wall, the short way.
export function addFixture(plan, room, usual, point = pointInside(room.outline_ft)) {
  const fixture = putAt({ ...usual }, point);
  if (WALL_TO_WALL.includes(fixture.type)) {
    const [width, length] = boxOf(room.outline_ft).size;
    fixture.facing_deg = width > length ? 90 : 0;
    spanTheRoom(room, fixture);
  }
  return append(plan, room, fixture);
}

// Adds a fixture that fills a box. Dragged out as a line, it keeps its usual width.
export function addFixtureIn(plan, room, usual, corners) {
  const { size, center } = boxOf(corners);
  const fixture = putAt({ ...usual, facing_deg: size[0] >= size[1] ? 0 : 90 }, center);
  setFixtureFigure(fixture, "length_ft", tidy(Math.max(...size)));
  if (Math.min(...size) >= THINNEST_DRAWN_FT) setFixtureFigure(fixture, "width_ft", tidy(Math.min(...size)));
  return append(plan, room, fixture);
}

export function spanTheRoom(room, fixture) {
  const line = wallToWall(room.outline_ft, placeOf(fixture), headingOf(fixture.facing_deg || 0));
  if (!line) return;
  putAt(fixture, middle(line.from, line.to));
  fixture.length_ft = tidy(distance(line.from, line.to));
}

// Returns the beams and soffits that reach a wall at both ends.
export function spanningFixtures(room) {
  return room.fixtures.filter((fixture) => {
    if (!WALL_TO_WALL.includes(fixture.type)) return false;
    const half = times(headingOf(fixture.facing_deg || 0), fixture.length_ft / 2);
    return [half, times(half, -1)].every((toEnd) => depthIn(room.outline_ft, plus(placeOf(fixture), toEnd)) < TOUCH_FT);
  });
}

export function turnFixture(room, fixture, degrees) {
  const isSpanning = spanningFixtures(room).includes(fixture);
  fixture.facing_deg = degrees;
  if (isSpanning) spanTheRoom(room, fixture);
}

// Moves a fixture, into another room if it lands in one. Returns its pointer.
export function moveFixture(plan, room, fixture, by) {
  const isSpanning = spanningFixtures(room).includes(fixture);
  const point = plus(placeOf(fixture), by);
  const target = isInRoom(room, point) ? room : (roomAt(plan, room.level, point) ?? room);
  putAt(fixture, point);
  if (isSpanning && isInRoom(target, point)) spanTheRoom(target, fixture);
  if (target === room) return `${pointerOf(plan, room)}/fixtures/${room.fixtures.indexOf(fixture)}`;
  room.fixtures = room.fixtures.filter((other) => other !== fixture);
  return append(plan, target, fixture);
}

// Gives it the new type's usual figures, but for any that are the user's own. `usual` has them by type.
export function setFixtureType(fixture, type, usual) {
  for (const key of ["length_ft", "width_ft", "top_ft"]) {
    const isUsual =
      !fixture[key] || fixture[key] === usual[fixture.type]?.[key] || (key === "top_ft" && fixture._at_ceiling);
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
