// Finds the lines of the builder's drawing that are near a place, to snap to. Places are in the plan's feet.
import { distance, leastBy, nearestOn } from "../model/geometry.js";
import { toFeet, toUnits } from "../model/placement.js";
import { drawing, hasLines, placement } from "./drawings.js";

// A line that strays this little for its length runs along an axis.
const SQUARE = 0.002;

function segmentsNear(pens, [left, bottom], [right, top]) {
  const near = [];
  const look = (from, to) => {
    if (Math.max(from[0], to[0]) < left || Math.min(from[0], to[0]) > right) return;
    if (Math.max(from[1], to[1]) >= bottom && Math.min(from[1], to[1]) <= top) near.push([from, to]);
  };
  for (const { lines, fills } of pens) {
    for (const points of [...lines, ...fills]) {
      for (let index = 1; index < points.length; index += 1) look(points[index - 1], points[index]);
    }
  }
  return near;
}

// Returns the lines within reach of a box: those of the walls, and then all of them.
function linesNear(low, high, reachFt) {
  if (!hasLines(drawing())) return [];
  const placed = placement();
  const { pens } = drawing().sheet;
  const corners = [low.map((feet) => feet - reachFt), high.map((feet) => feet + reachFt)];
  const box = corners.map((corner) => toUnits(placed, corner));
  const walls = placed.pens.filter((pen) => pen.is_wall).map(({ index }) => pens[index]);
  return [walls, pens].map((some) =>
    segmentsNear(some, ...box).map(([from, to]) => ({ from: toFeet(placed, from), to: toFeet(placed, to) })),
  );
}

const standsAcross = ({ from, to }, axis) =>
  Math.abs(from[axis] - to[axis]) < SQUARE * Math.abs(from[1 - axis] - to[1 - axis]);

function nearestAcross(lines, axis, feet) {
  const places = lines.filter((line) => standsAcross(line, axis)).map(({ from }) => from[axis]);
  return leastBy(places, (place) => Math.abs(place - feet));
}

// Returns the place along an axis of the line nearest to a wall from `low` to `high`. The walls' pens come first.
export function lineAlong(low, high, axis, reachFt) {
  const places = linesNear(low, high, reachFt).map((lines) => nearestAcross(lines, axis, low[axis]));
  return places.find((place) => place !== undefined);
}

// Returns the x and y that the drawing has near a point: where two lines cross, a corner, or a place on one line.
// Either may be undefined.
export function onTheDrawing(point, reachFt, prefersWalls) {
  const [walls = [], all = []] = linesNear(point, point, reachFt);
  const inReach = (place) => distance(place, point) <= reachFt;
  for (const lines of prefersWalls ? [walls, all] : [all]) {
    const square = point.map((feet, axis) => nearestAcross(lines, axis, feet));
    if (!square.includes(undefined)) return square;
    const corner = leastBy(lines.flatMap(({ from, to }) => [from, to]).filter(inReach), (end) => distance(end, point));
    if (corner) return corner;
    if (square.some((feet) => feet !== undefined)) return square;
    const onALine = leastBy(lines.map((line) => nearestOn(line, point)).filter(inReach), (at) => distance(at, point));
    if (onALine) return onALine;
  }
  return [undefined, undefined];
}
