// Pulls what is dragged onto the grid, and into line with the rooms that are drawn.
import { tidy } from "../lengths.js";
import { boxOf, isSquare, plus, wallsOf } from "../model/geometry.js";
import { levelToTrace, roomsAround, roomsOn } from "../model/levels.js";
import { areOpen } from "../model/rooms.js";
import { WALL_FT } from "../model/walls.js";
import { level, state } from "../store.js";
import { view } from "./view.js";

const INCH_FT = 1 / 12;
const CLOSE_UP_PX_PER_FT = 40;
const [PULL_PX, MOST_PULL_FT] = [9, 1.25];

const gridFt = () => (view.pxPerFt >= CLOSE_UP_PX_PER_FT ? INCH_FT : 0.5);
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

// In line with a corner of another room, or with one of `own`.
export function snapPoint(point, own = [], room = undefined) {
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
  const { low } = boxOf(walls.flatMap(({ from, to }) => [from, to]));
  return pull(facing) ?? pull(inLine) ?? onGrid(low[axis]) - low[axis];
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
  const side = (wall, axis) => tidy(wall.from[axis] + snapWalls([wall], axis));
  const [bottom, right, top, left] = wallsOf(outline).map((wall, index) => side(wall, index % 2 ? 0 : 1));
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}
