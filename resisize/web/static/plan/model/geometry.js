// The little geometry that drawing needs. A point is [x, y] in feet, with y up. Nothing here judges a design.
import { tidy } from "../lengths.js";

export const TOUCH_FT = 0.05;

export const plus = (a, b) => [tidy(a[0] + b[0]), tidy(a[1] + b[1])];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = ([x, y], factor) => [x * factor, y * factor];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const distance = (a, b) => Math.hypot(...minus(a, b));
export const middle = (a, b) => times(plus(a, b), 0.5);
export const direction = (a, b) => times(minus(b, a), 1 / (distance(a, b) || 1));
export const placeOf = (thing) => [thing.x_ft, thing.y_ft];
export const putAt = (thing, [x, y]) => Object.assign(thing, { x_ft: tidy(x), y_ft: tidy(y) });
export const isSquare = (a, b) => minus(a, b).some((apart) => Math.abs(apart) < 1e-4);

export function boxOf(points) {
  const bound = (pick) => [0, 1].map((axis) => pick(...points.map((point) => point[axis])));
  const [low, high] = [bound(Math.min), bound(Math.max)];
  return { low, high, size: minus(high, low), center: middle(low, high) };
}

export function rectangle(a, b) {
  const { low, high } = boxOf([a, b]);
  return [low, [high[0], low[1]], high, [low[0], high[1]]];
}

// Each wall in order, with its unit vector out of the room.
export function wallsOf(outline) {
  const ends = outline.map((corner, index) => [corner, outline[(index + 1) % outline.length]]);
  const turn = Math.sign(ends.reduce((sum, [a, b]) => sum + a[0] * b[1] - b[0] * a[1], 0)) || 1;
  return ends.map(([from, to]) => {
    const [x, y] = direction(from, to);
    return { from, to, out: [y * turn, -x * turn], length: distance(from, to) };
  });
}

// Whether every corner is a right angle, with its walls along x and y.
export function isRectilinear(outline) {
  return wallsOf(outline).every(
    (wall, index, walls) => isSquare(wall.from, wall.to) && Math.abs(dot(wall.out, walls.at(index - 1).out)) < 1e-4,
  );
}

export const isRectangle = (outline) => outline.length === 4 && isRectilinear(outline);

export function nearestOn({ from, to }, point) {
  const along = direction(from, to);
  return plus(from, times(along, Math.max(0, Math.min(distance(from, to), dot(minus(point, from), along)))));
}

// How far a point is inside an outline. It is negative outside.
export function depthIn(outline, point) {
  const [x, y] = point;
  const walls = wallsOf(outline);
  const crossed = walls.filter(
    ({ from: a, to: b }) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]),
  );
  return (crossed.length % 2 ? 1 : -1) * Math.min(...walls.map((wall) => distance(point, nearestOn(wall, point))));
}

// The center of an outline, or where that is outside it, a point well inside.
export function pointInside(outline) {
  const { low, size, center } = boxOf(outline);
  if (depthIn(outline, center) > 1) return center;
  const eighths = [1, 2, 3, 4, 5, 6, 7];
  const tried = eighths.flatMap((across) =>
    eighths.map((up) => plus(low, [(size[0] * across) / 8, (size[1] * up) / 8])),
  );
  return tried.reduce((best, point) => (depthIn(outline, point) > depthIn(outline, best) ? point : best), center);
}

// The stretches of one outline's walls that face the other's, at most `mostGap` away.
export function sharedWalls(outline, other, mostGap) {
  return wallsOf(outline).flatMap((wall, index) =>
    wallsOf(other).flatMap((facing) => {
      const gap = dot(minus(facing.from, wall.from), wall.out);
      const along = { from: nearestOn(wall, facing.from), to: nearestOn(wall, facing.to) };
      const faces = dot(wall.out, facing.out) < -0.9999 && gap > -TOUCH_FT && gap <= mostGap;
      return faces && distance(along.from, along.to) > TOUCH_FT ? [{ ...along, index, gap, out: wall.out }] : [];
    }),
  );
}

export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
export const distanceTo = (line, point) => distance(point, nearestOn(line, point));
export const leftOf = ([x, y]) => [-y, x];

// How far along a line a point lies, from the line's start. `pointAlong` is the reverse.
export const feetAlong = ({ from, to }, point) => dot(minus(point, from), direction(from, to));
export const pointAlong = ({ from, to }, feet) => plus(from, times(direction(from, to), feet));

// Directions are in degrees, counterclockwise from x.
export function degreesOf([x, y]) {
  return tidy(((Math.atan2(y, x) * 180) / Math.PI + 360) % 360);
}

export function headingOf(degrees) {
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)];
}

// Returns the item with the lowest score. Of equals, it returns the first.
export function leastBy(items, scoreOf) {
  let best;
  let bestScore = Infinity;
  for (const item of items) {
    const score = scoreOf(item);
    if (score < bestScore - 1e-6) [best, bestScore] = [item, score];
  }
  return best;
}

// Returns how far along an endless line it meets each of these walls.
export function crossings(line, walls) {
  const aside = leftOf(direction(line.from, line.to));
  const found = [];
  for (const { from, to } of walls) {
    const [start, end] = [from, to].map((point) => tidy(dot(minus(point, line.from), aside)));
    if (start === end || start * end > 0) continue;
    found.push(feetAlong(line, plus(from, times(minus(to, from), start / (start - end)))));
  }
  return found;
}

// Returns the line through a point of a room that runs this way from wall to wall, if the point is between two.
export function wallToWall(outline, point, heading) {
  const line = { from: point, to: plus(point, heading) };
  const met = crossings(line, wallsOf(outline));
  const behind = Math.max(...met.filter((feet) => feet <= TOUCH_FT));
  const ahead = Math.min(...met.filter((feet) => feet > TOUCH_FT));
  if (!Number.isFinite(behind) || !Number.isFinite(ahead)) return undefined;
  return { from: pointAlong(line, behind), to: pointAlong(line, ahead) };
}

// Returns the same line, running to the right, or else up.
export function leftToRight(line) {
  const [x, y] = direction(line.from, line.to);
  const isReversed = Math.abs(x) > Math.abs(y) ? x < 0 : y < 0;
  return isReversed ? { ...line, from: line.to, to: line.from } : line;
}
