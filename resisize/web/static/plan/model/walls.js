// The walls of a room, and the rooms beyond them.
import { depthIn, feetAlong, sharedWalls, TOUCH_FT, wallsOf } from "./geometry.js";
import { roomsAround } from "./levels.js";

// The thickness that the editor leaves between rooms.
export const WALL_FT = 0.5;

// Returns a wall's name within its room, such as "left wall". Walls on the same side are told apart by number.
export function wallName(outline, index) {
  const sides = wallsOf(outline).map(({ out: [x, y] }) => {
    if (Math.abs(x) > Math.abs(y)) return x > 0 ? "right" : "left";
    return y > 0 ? "top" : "bottom";
  });
  const side = sides[index];
  return sides.indexOf(side) === sides.lastIndexOf(side) ? `${side} wall` : `wall ${index + 1} (${side})`;
}

// Splits a room's walls by what is beyond them. A stretch is from `low` to `high` feet along the wall at `index`.
// One that has a room `beyond` it also has the `gap` to that room.
export function stretchesOf(plan, room) {
  const thickest = plan.shown.thickest_wall_ft;
  const others = roomsAround(plan, room.level).filter((other) => other !== room);
  const shared = others.flatMap((beyond) =>
    sharedWalls(room.outline_ft, beyond.outline_ft, thickest + TOUCH_FT).map((part) => ({ ...part, beyond })),
  );
  return wallsOf(room.outline_ft).flatMap((wall, index) => {
    const inside = [];
    for (const { from, to, gap, beyond } of shared.filter((part) => part.index === index)) {
      const [low, high] = [feetAlong(wall, from), feetAlong(wall, to)].sort((a, b) => a - b);
      inside.push({ low, high, gap, beyond });
    }
    inside.sort((a, b) => a.low - b.low);
    // What is left is an outside wall, unless it is only the end of a wall between two other rooms.
    const outside = [];
    let low = 0;
    for (const next of [...inside, { low: wall.length, high: wall.length }]) {
      if (next.low - low > thickest || !inside.length) outside.push({ low, high: next.low });
      low = Math.max(low, next.high);
    }
    return [...inside, ...outside].map((stretch) => ({ ...stretch, room, wall, index }));
  });
}

export const isInRoom = (room, point) => depthIn(room.outline_ft, point) >= -TOUCH_FT;
