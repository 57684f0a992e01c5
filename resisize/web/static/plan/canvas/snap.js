// Pulls what is dragged onto the grid, and into line with the rooms that are drawn. Over the builder's drawing it does
// neither, since the drawing is the truth: there a point goes to the drawing's lines, or else to the nearest inch.
import { isTracing, lacksScale } from "../builder/drawings.js";
import { lineAlong, onTheDrawing } from "../builder/lines.js";
import { tidy } from "../lengths.js";
import { boxOf, isSquare, minus, plus, rectangle, wallsOf } from "../model/geometry.js";
import { levelToTrace, roomsAround, roomsOn } from "../model/levels.js";
import { areOpen } from "../model/rooms.js";
import { WALL_FT } from "../model/walls.js";
import { level, state } from "../store.js";
import { view } from "./view.js";

const INCH_FT = 1 / 12;
const CLOSE_UP_PX_PER_FT = 40;
const [PULL_PX, MOST_PULL_FT] = [9, 1.25];
// A traced wall that is out of square by less than this, or a line by less than this share, was meant to be square.
const [MOST_SQUARING_FT, MOST_SQUARING_SHARE] = [1 / 3, 0.06];

const gridFt = () => (isTracing() || view.pxPerFt >= CLOSE_UP_PX_PER_FT ? INCH_FT : 0.5);
const pullFt = () => Math.min(PULL_PX / view.pxPerFt, MOST_PULL_FT);
const NEAR_PX = 14;

// How near a tap must be to a wall or a corner to count as on it.
export const nearFt = () => NEAR_PX / view.pxPerFt;
const onGrid = (feet, step = gridFt()) => tidy(Math.round(feet / step) * step);
// Sprinklers and fixtures need a finer hand than walls.
export const onFineGrid = (point) => point.map((feet) => onGrid(feet, Math.min(gridFt(), 0.25)));

// Returns the rooms that are drawn here, faintly or not, but for the room that is being changed.
function guides(room) {
  const traced = roomsOn(state.plan, levelToTrace(state.plan, level())?.name);
  return [...new Set([...roomsAround(state.plan, level().name), ...traced])].filter(
    (other) => other.name !== room?.name,
  );
}

// The smallest of these shifts, if it is within reach.
function pull(shifts) {
  const least = shifts.reduce((best, shift) => (Math.abs(shift) < Math.abs(best) ? shift : best), Infinity);
  return Math.abs(least) <= pullFt() ? least : undefined;
}

// Returns the point, on the drawing's lines where it is near any. Until there is a scale, a foot means nothing.
export function snapToLines(point) {
  const onLines = onTheDrawing(point, lacksScale() ? PULL_PX / view.pxPerFt : pullFt(), false);
  return point.map((feet, axis) => onLines[axis] ?? feet);
}

// Returns the point, straight across from or straight above `first` if it is nearly so.
export function squaredTo(first, point) {
  const apart = minus(point, first).map(Math.abs);
  return point.map((feet, axis) => (apart[axis] < MOST_SQUARING_SHARE * apart[1 - axis] ? first[axis] : feet));
}

function tracePoint(point, own) {
  const onLines = onTheDrawing(point, pullFt(), true);
  return point.map((feet, axis) => {
    const shift = pull(own.map((corner) => corner[axis] - feet));
    return onLines[axis] ?? (Math.abs(shift) < MOST_SQUARING_FT ? tidy(feet + shift) : onGrid(feet));
  });
}

// Returns the place of the drawing's line that a wall lies near, if there is one.
function lineUnder({ from, to }, axis) {
  const { low, high } = boxOf([from, to]);
  // Its ends are left out, where the next room's walls may be in line with it.
  const inset = Math.min(pullFt() + WALL_FT, (high[1 - axis] - low[1 - axis]) / 2);
  return lineAlong(
    low.with(1 - axis, low[1 - axis] + inset),
    high.with(1 - axis, high[1 - axis] - inset),
    axis,
    pullFt(),
  );
}

// Each side goes to a line of the drawing. Where there is none, the size is rounded, and not each side by itself.
function traceRectangle(outline) {
  const [bottom, right, top, left] = wallsOf(outline).map((wall, index) => lineUnder(wall, index % 2 ? 0 : 1));
  const { low, size } = boxOf(outline);
  const first = [left ?? onGrid(low[0]), bottom ?? onGrid(low[1])];
  const rounded = plus(
    first,
    size.map((feet) => onGrid(feet)),
  );
  const high = plus(low, size);
  const farSide = (axis) => ([left, bottom][axis] === undefined ? rounded[axis] : onGrid(high[axis]));
  return rectangle(first, [right ?? farSide(0), top ?? farSide(1)]);
}

// In line with a corner of another room, or with one of `own`.
export function snapPoint(point, own = [], room = undefined) {
  if (isTracing()) return tracePoint(point, own);
  const corners = guides(room).flatMap((other) => other.outline_ft);
  return point.map((feet, axis) => {
    const toward = (points) => pull(points.map((corner) => corner[axis] - feet));
    // A corner that is meant to stand a wall away is nearer to its own grid line.
    const shift = toward(own) ?? toward(corners.filter((corner) => Math.abs(corner[axis] - feet) < gridFt() * 0.75));
    return shift === undefined ? onGrid(feet) : tidy(feet + shift);
  });
}

// How far to shift these walls along an axis: a wall's thickness from one that they face, or else into line with one
// that faces the same way. Rooms that are open to each other may touch.
export function snapWalls(walls, axis, room) {
  const across = (wall) => isSquare(wall.from, wall.to) && Math.abs(wall.out[axis]) > 0.5;
  const { low } = boxOf(walls.flatMap(({ from, to }) => [from, to]));
  const toTheGrid = onGrid(low[axis]) - low[axis];
  if (isTracing())
    return pull(walls.filter(across).map((wall) => lineUnder(wall, axis) - wall.from[axis])) ?? toTheGrid;
  const [facing, inLine] = [[], []];
  const neighbors = roomsAround(state.plan, level().name);
  for (const other of guides(room)) {
    const gaps = room && areOpen(room, other) ? [0, WALL_FT] : [WALL_FT];
    for (const theirs of wallsOf(other.outline_ft).filter(across)) {
      for (const ours of walls.filter(across)) {
        const apart = theirs.from[axis] - ours.from[axis];
        if (theirs.out[axis] * ours.out[axis] > 0) inLine.push(apart);
        else if (neighbors.includes(other) && areAbreast(ours, theirs, 1 - axis)) {
          facing.push(...gaps.map((gap) => apart + gap * theirs.out[axis]));
        }
      }
    }
  }
  return pull(facing) ?? pull(inLine) ?? toTheGrid;
}

function areAbreast(a, b, axis) {
  const [first, second] = [a, b].map(({ from, to }) => boxOf([from, to]));
  return Math.min(first.high[axis], second.high[axis]) - Math.max(first.low[axis], second.low[axis]) > pullFt();
}

// The move, near to `by`, that snaps a whole room.
export function snapMove(outline, by, room) {
  const walls = wallsOf(outline.map((corner) => plus(corner, by)));
  return by.map((feet, axis) => tidy(feet + snapWalls(walls, axis, room)));
}

// A rectangle that is being dragged out, each side snapped by itself.
export function snapRectangle(outline) {
  if (isTracing()) return traceRectangle(outline);
  const side = (wall, axis) => tidy(wall.from[axis] + snapWalls([wall], axis));
  const [bottom, right, top, left] = wallsOf(outline).map((wall, index) => side(wall, index % 2 ? 0 : 1));
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}
