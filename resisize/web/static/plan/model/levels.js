// Levels, and which of them a room or a point shows on.
import { tidy } from "../lengths.js";
import { depthIn, leastBy, placeOf } from "./geometry.js";

const FLOOR_THICKNESS_FT = 1;
const SAME_FT = 0.01;

// Until they are typed, the server draws with stand-ins, and gives no verdict.
export const floorOf = (level) => level.elevation_ft ?? level.shown.floor_ft;
export const ceilingOf = (level) => floorOf(level) + (level.ceiling_height_ft ?? level.shown.ceiling_ft);
export const levelNamed = (plan, name) => plan.levels.find((level) => level.name === name);
export const roomsOn = (plan, levelName) => plan.rooms.filter((room) => room.outline_ft && room.level === levelName);
const lowestFirst = (plan) => plan.levels.toSorted((a, b) => floorOf(a) - floorOf(b));

// Returns the elevation of the highest point of a room's ceiling.
export function topOf(room, level) {
  return room.ceiling_height_ft > 0 ? floorOf(level) + room.ceiling_height_ft : ceilingOf(level);
}

// Returns the level on which a point shows. Levels may stand side by side, and a vault may rise past the next floor,
// so that is the level of the room that the point is in or beside, or else of the room under it.
// Pipe at the height of a floor is in the ceiling under it. A valve there stands on it.
export function levelAt(plan, place, elevation, isValve = false) {
  const levels = lowestFirst(plan);
  const begun = levels.filter((level) => floorOf(level) < elevation + (isValve ? SAME_FT : -SAME_FT));
  if (begun.length < 2) return levels[0];
  const near = [];
  for (const level of begun.toReversed()) {
    const stairs = plan.rooms.filter((room) => room.outline_ft && room.stair_to === level.name);
    for (const room of [...roomsOn(plan, level.name), ...stairs]) {
      const awayFt = -depthIn(room.outline_ft, place);
      const top = stairs.includes(room) ? ceilingOf(level) : topOf(room, level);
      if (awayFt <= plan.shown.thickest_wall_ft) near.push({ level, awayFt, top });
    }
  }
  const around = leastBy(
    near.filter(({ top }) => elevation < top + SAME_FT),
    ({ awayFt }) => awayFt,
  );
  const under = isValve ? undefined : near[0];
  return (around ?? under)?.level ?? begun.at(-1);
}

// Returns the level to draw faintly: the one below, or for the lowest, the one above.
export function levelToTrace(plan, level) {
  const levels = lowestFirst(plan);
  const others = levels.filter((other) => other !== level && !isBeside(other, level));
  return others.findLast((other) => floorOf(other) < floorOf(level)) ?? others[0];
}

function isBeside(other, level) {
  return floorOf(other) < ceilingOf(level) - SAME_FT && floorOf(level) < ceilingOf(other) - SAME_FT;
}

// Returns the stairs and tall rooms of other levels that reach this one.
export function roomsReaching(plan, level) {
  return plan.rooms.filter((room) => {
    if (!room.outline_ft || room.level === level.name) return false;
    return room.stair_to === level.name || room.shown?.also_on?.includes(level.name);
  });
}

// Returns the other rooms of the half levels that stand beside this one.
export function roomsBeside(plan, level) {
  const reaching = roomsReaching(plan, level);
  const halfLevels = plan.levels.filter((other) => other !== level && isBeside(other, level));
  return halfLevels.flatMap(({ name }) => roomsOn(plan, name)).filter((room) => !reaching.includes(room));
}

// Returns every room that a room of this level can share a wall with.
export function roomsAround(plan, levelName) {
  const level = levelNamed(plan, levelName);
  if (!level) return [];
  return [...roomsOn(plan, levelName), ...roomsReaching(plan, level), ...roomsBeside(plan, level)];
}

export function addLevel(plan, name, isAbove) {
  const next = lowestFirst(plan).at(isAbove ? -1 : 0);
  const rise = (next.ceiling_height_ft + FLOOR_THICKNESS_FT) * (isAbove ? 1 : -1);
  const heights = { elevation_ft: tidy(next.elevation_ft + rise), ceiling_height_ft: next.ceiling_height_ft };
  plan.levels.push({ name, ...heights, _ceiling_is_copied: "true", shown: next.shown });
}

export function renameLevel(plan, level, name) {
  for (const entry of [...plan.rooms, ...plan.openings]) {
    if (entry.level === level.name) entry.level = name;
    if (entry.stair_to === level.name) entry.stair_to = name;
  }
  level.name = name;
}

// It has no drawn rooms by now.
export function removeLevel(plan, level) {
  plan.levels = plan.levels.filter((other) => other !== level);
  plan.openings = plan.openings.filter((opening) => opening.level !== level.name);
  for (const room of plan.rooms) {
    if (room.level === level.name) room.level = null;
    if (room.stair_to === level.name) setStair(room, null);
  }
}

export function setStair(room, levelName) {
  room.stair_to = levelName;
  if (!levelName) room.stair_up_deg = null;
}

// The valve rises with the floor, and pipe with the ceiling.
export function setHeight(plan, level, key, feet) {
  const { valve, joints } = plan.piping;
  const [floor, ceiling] = [floorOf(level), ceilingOf(level)];
  const isOnIt = (point) => point && levelAt(plan, placeOf(point), point.elevation_ft, point === valve) === level;
  const sprinklers = roomsOn(plan, level.name).flatMap((room) => room.sprinklers);
  const points = [
    ...[valve, ...joints].filter(isOnIt),
    ...sprinklers.filter((sprinkler) => typeof sprinkler.elevation_ft === "number"),
  ];
  level[key] = feet;
  if (key === "ceiling_height_ft") level._ceiling_is_copied = null;
  for (const point of points) {
    const isOverhead = point !== valve && point.elevation_ft > (floor + ceiling) / 2;
    point.elevation_ft = tidy(point.elevation_ft + (isOverhead ? ceilingOf(level) - ceiling : floorOf(level) - floor));
  }
}
