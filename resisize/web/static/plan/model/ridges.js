// The line along which a sloped ceiling is highest.
import { boxOf, direction, distanceTo, dot, leftOf, minus, plus, times, TOUCH_FT, wallsOf } from "./geometry.js";
import { wallName } from "./walls.js";

// A slope stays as it was typed, such as "6:12", for the server to read.
export const isSloped = (room) => Boolean(room.ceiling_slope_in_12) && parseFloat(room.ceiling_slope_in_12) !== 0;
export const ridgeOf = ({ ridge_ft: [from, to] }) => ({ from, to });

// Returns the usual places for a room's ridge, each with its `name` and its `ends`.
export function usualRidges(outline) {
  const { low, high, size, center } = boxOf(outline);
  const through = (axis) =>
    [center.with(axis, low[axis]), center.with(axis, high[axis])].map((end) => plus(end, [0, 0]));
  const longAxis = size[0] >= size[1] ? 0 : 1;
  const ways = ["left to right", "up and down"];
  return [
    { name: `Along its length, ${ways[longAxis]}`, ends: through(longAxis) },
    { name: `Across it, ${ways[1 - longAxis]}`, ends: through(1 - longAxis) },
    ...wallsOf(outline).map(({ from, to }, index) => ({
      name: `Shed, high at the ${wallName(outline, index)}`,
      ends: [from, to],
    })),
  ];
}

// Returns the index of the usual ridge that a room has, or -1.
export function usualRidgeIndex(room) {
  const lies = ({ ends: [from, to] }) => room.ridge_ft.every((end) => distanceTo({ from, to }, end) < TOUCH_FT);
  return usualRidges(room.outline_ft).findIndex(lies);
}

// Moves a ridge sideways, but not out of the room.
export function moveRidge(room, by) {
  const [from, to] = room.ridge_ft;
  const aside = leftOf(direction(from, to));
  const reaches = room.outline_ft.map((corner) => dot(minus(corner, from), aside));
  const feet = Math.max(Math.min(...reaches), Math.min(Math.max(...reaches), dot(by, aside)));
  room.ridge_ft = room.ridge_ft.map((end) => plus(end, times(aside, feet)));
}

// Notes where a room's ridge is. Returns a function to call once the room has been reshaped, which keeps the ridge
// along the same wall, or else at the same share of the way across.
export function ridgeToFollow(room) {
  if (!room.ridge_ft) return () => {};
  const before = boxOf(room.outline_ft);
  const cornerCount = room.outline_ft.length;
  const wallIndex = wallsOf(room.outline_ft).findIndex((wall) =>
    room.ridge_ft.every((end) => distanceTo(wall, end) < TOUCH_FT),
  );
  return () => {
    if (wallIndex >= 0 && room.outline_ft.length === cornerCount) {
      const { from, to } = wallsOf(room.outline_ft)[wallIndex];
      room.ridge_ft = [from, to];
      return;
    }
    const { low, size } = boxOf(room.outline_ft);
    const stretched = (feet, axis) => ((feet - before.low[axis]) * size[axis]) / (before.size[axis] || 1);
    room.ridge_ft = room.ridge_ft.map((end) => plus(low, end.map(stretched)));
  };
}
