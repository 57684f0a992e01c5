// Doors, windows and openings. Each is a stretch of one wall, and belongs to the room whose face it is drawn on.
import {
  clamp,
  direction,
  distance,
  distanceTo,
  dot,
  feetAlong,
  leastBy,
  middle,
  minus,
  plus,
  pointAlong,
  times,
  TOUCH_FT,
  wallsOf,
} from "./geometry.js";
import { roomsOn } from "./levels.js";
import { stretchesOf } from "./walls.js";

export const NARROWEST_FT = 0.5;
const PARALLEL = 0.02;

export const lineOf = (opening) => ({ from: opening.from_ft, to: opening.to_ft });
export const widthOf = (opening) => distance(opening.from_ft, opening.to_ft);
const centerOf = (opening) => middle(opening.from_ft, opening.to_ft);
const holds = (outer, inner) => inner.low > outer.low - TOUCH_FT && inner.high < outer.high + TOUCH_FT;

// Returns the walls that an opening lies along, each with the opening's span on it and its `offset` from the face.
function facesOf(plan, opening) {
  const faces = [];
  for (const room of roomsOn(plan, opening.level)) {
    wallsOf(room.outline_ft).forEach((wall, index) => {
      if (Math.abs(dot(direction(opening.from_ft, opening.to_ft), wall.out)) > PARALLEL) return;
      const offset = dot(minus(centerOf(opening), wall.from), wall.out);
      const [low, high] = [opening.from_ft, opening.to_ft].map((end) => feetAlong(wall, end)).sort((a, b) => a - b);
      const isAbreast = high > TOUCH_FT && low < wall.length - TOUCH_FT;
      if (isAbreast && offset > -TOUCH_FT && offset < plan.shown.thickest_wall_ft + TOUCH_FT) {
        faces.push({ room, wall, index, low, high, offset });
      }
    });
  }
  return faces;
}

// Returns the face that an opening belongs to, or nothing if it lies along no wall.
export function faceOf(plan, opening) {
  const faces = facesOf(plan, opening);
  const holding = faces.filter((face) => holds({ low: 0, high: face.wall.length }, face));
  return leastBy(holding.length ? holding : faces, ({ offset }) => Math.abs(offset));
}

// Returns the stretch of a face's wall that the middle of its span is in, which says what is beyond.
export function stretchAt(plan, { room, index, low, high }) {
  const center = (low + high) / 2;
  const stretches = stretchesOf(plan, room).filter((stretch) => stretch.index === index);
  return leastBy(stretches, (stretch) => Math.abs(center - clamp(center, stretch.low, stretch.high)));
}

// Returns the stretch of wall on a level that is nearest to a point. With several points, nearest to them all.
export function stretchNear(plan, levelName, points, reachFt) {
  const awayFt = ({ wall, low, high }, point) =>
    distanceTo({ from: pointAlong(wall, low), to: pointAlong(wall, high) }, point);
  const stretches = roomsOn(plan, levelName).flatMap((room) => stretchesOf(plan, room));
  const inReach = stretches.filter((stretch) => awayFt(stretch, points[0]) <= reachFt);
  return leastBy(inReach, (stretch) => points.reduce((sum, point) => sum + awayFt(stretch, point), 0));
}

// Returns a span of this width around `center`, moved or narrowed to fit within the limits.
export function spanWithin(limits, center, width) {
  const fitting = Math.min(width, limits.high - limits.low);
  const low = clamp(center - fitting / 2, limits.low, limits.high - fitting);
  return { low, high: low + fitting };
}

function putOn(opening, wall, { low, high }, offset = 0) {
  const ends = [low, high].map((feet) => plus(pointAlong(wall, feet), times(wall.out, offset)));
  // Its ends keep their order, so that one which is being dragged stays the same end.
  if (opening.from_ft && feetAlong(wall, opening.from_ft) > feetAlong(wall, opening.to_ft)) ends.reverse();
  [opening.from_ft, opening.to_ft] = ends;
}

// Adds an opening over a span of a room's wall, in place of any that it takes in. Returns its pointer.
export function addOpening(plan, { room, wall }, span, fields) {
  const opening = { level: room.level, ...fields };
  putOn(opening, wall, span);
  // It goes to the room with the shorter wall, so that a closet takes its door along when it moves.
  const faces = facesOf(plan, opening).filter((face) => holds({ low: 0, high: face.wall.length }, face));
  const shortest = leastBy(faces, (face) => face.wall.length);
  putOn(opening, shortest.wall, shortest);
  const isTakenIn = (other) =>
    facesOf(plan, other).some((face) => face.room === room && face.wall.from === wall.from && holds(span, face));
  plan.openings = [...plan.openings.filter((other) => !isTakenIn(other)), opening];
  return `/openings/${plan.openings.length - 1}`;
}

export function slideOpening(plan, opening, by) {
  const face = faceOf(plan, opening);
  if (!face) {
    for (const end of ["from_ft", "to_ft"]) opening[end] = plus(opening[end], by);
    return;
  }
  const { wall, offset } = face;
  const center = feetAlong(wall, plus(centerOf(opening), by));
  putOn(opening, wall, spanWithin({ low: 0, high: wall.length }, center, widthOf(opening)), offset);
}

// Moves the end at the key `end` along the wall. The other end stays.
export function moveEnd(plan, opening, end, by) {
  const face = faceOf(plan, opening);
  if (!face) return;
  const { wall, low, high, offset } = face;
  const wanted = feetAlong(wall, plus(opening[end], by));
  const isLowEnd = feetAlong(wall, opening[end]) < (low + high) / 2;
  if (isLowEnd) putOn(opening, wall, { low: clamp(wanted, 0, high - NARROWEST_FT), high }, offset);
  else putOn(opening, wall, { low, high: clamp(wanted, low + NARROWEST_FT, wall.length) }, offset);
}

// Puts an opening between two points of its wall, or as near as the wall's ends allow.
export function setEnds(plan, opening, from, to) {
  const { wall, offset } = faceOf(plan, opening);
  const span = spanWithin({ low: 0, high: wall.length }, feetAlong(wall, middle(from, to)), distance(from, to));
  putOn(opening, wall, span, offset);
}

// Stretches an opening over all the wall that its two rooms share, with nothing above it.
export function openWholeWall(plan, opening) {
  const stretch = stretchAt(plan, faceOf(plan, opening));
  return addOpening(plan, stretch, stretch, { type: "opening", lintel_depth_in: 0 });
}

export function setOpeningType(opening, type) {
  opening.type = type;
  if (type !== "opening" && opening.lintel_depth_in === 0) opening.lintel_depth_in = null;
}

// Returns the spans of a room's walls that are open up to the ceiling.
export function openSpans(plan, room) {
  const open = plan.openings.filter((opening) => opening.lintel_depth_in === 0);
  return open.flatMap((opening) => facesOf(plan, opening)).filter((face) => face.room === room);
}

export const openingsOf = (plan, room) => plan.openings.filter((opening) => faceOf(plan, opening)?.room === room);

// Removes a room's own openings, and the doors and openings that lead into it.
export function removeOpeningsOf(plan, room) {
  const own = openingsOf(plan, room);
  const leadsIn = (opening) => opening.type !== "window" && facesOf(plan, opening).some((face) => face.room === room);
  plan.openings = plan.openings.filter((opening) => !own.includes(opening) && !leadsIn(opening));
}

// Notes where the openings in a room's walls are. Returns a function that puts them back on those walls, to call once
// the room has been moved or reshaped.
export function openingsToFollow(plan, room) {
  const cornerCount = room.outline_ft.length;
  const noted = [];
  for (const opening of plan.openings) {
    if (!facesOf(plan, opening).some((face) => face.room === room)) continue;
    const face = faceOf(plan, opening);
    noted.push({ opening, face, stretch: stretchAt(plan, face) });
  }
  return () => {
    if (room.outline_ft.length === cornerCount) {
      for (const { opening, face, stretch } of noted) follow(plan, opening, face, stretch);
      return;
    }
    // With other corners the room has other walls. An opening stays where it is, if a wall is still there.
    const stranded = noted.map(({ opening }) => opening).filter((opening) => !faceOf(plan, opening));
    plan.openings = plan.openings.filter((opening) => !stranded.includes(opening));
  };
}

function follow(plan, opening, face, stretchWas) {
  const wall = wallsOf(face.room.outline_ft)[face.index];
  const width = face.high - face.low;
  // It keeps its distance from a corner that has not moved along the wall.
  const hasEndStayed = Math.abs(feetAlong(face.wall, wall.to) - face.wall.length) < TOUCH_FT;
  const shift = hasEndStayed ? wall.length - face.wall.length : 0;
  const center = face.low + width / 2 + shift;
  // It stays between the same two rooms if it can, and one that took all their wall still does.
  const stretches = stretchesOf(plan, face.room).filter(
    ({ index, beyond }) => index === face.index && beyond && beyond === stretchWas?.beyond,
  );
  const stretch = leastBy(stretches, ({ low, high }) => Math.abs(center - clamp(center, low, high)));
  let span = spanWithin({ low: 0, high: wall.length }, center, width);
  if (stretch && holds(stretchWas, face)) {
    if (holds(face, stretchWas) && opening.type === "opening") span = stretch;
    else if (stretch.high - stretch.low >= width) span = spanWithin(stretch, center, width);
  }
  putOn(opening, wall, span, Math.min(face.offset, stretch?.gap ?? face.offset));
}
