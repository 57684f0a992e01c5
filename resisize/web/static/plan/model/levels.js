// Levels, and which of them a height belongs to.
import { tidy } from "../lengths.js";

const FLOOR_THICKNESS_FT = 1;
const SAME_FT = 0.01;

// Until they are typed, the server draws with stand-ins, and gives no verdict.
export const floorOf = (level) => level.elevation_ft ?? level.shown.floor_ft;
export const ceilingOf = (level) => floorOf(level) + (level.ceiling_height_ft ?? level.shown.ceiling_ft);
const lowestFirst = (plan) => plan.levels.toSorted((a, b) => floorOf(a) - floorOf(b));

// Pipe at the height of a floor is in the ceiling under it. A valve there stands on it.
export function levelAt(plan, elevation, isValve = false) {
  const levels = lowestFirst(plan);
  return levels.findLast((level) => floorOf(level) < elevation + (isValve ? SAME_FT : -SAME_FT)) ?? levels[0];
}

// The one to draw faintly: the level below, or for the lowest, the one above.
export function levelBeside(plan, level) {
  const levels = lowestFirst(plan);
  return levels[levels.indexOf(level) - 1] ?? levels[1];
}

export function addLevel(plan, name, isAbove) {
  const next = lowestFirst(plan).at(isAbove ? -1 : 0);
  const rise = (next.ceiling_height_ft + FLOOR_THICKNESS_FT) * (isAbove ? 1 : -1);
  plan.levels.push({ ...next, name, elevation_ft: tidy(next.elevation_ft + rise) });
}

export function renameLevel(plan, level, name) {
  for (const room of plan.rooms) if (room.level === level.name) room.level = name;
  level.name = name;
}

// The valve rises with the floor, and pipe with the ceiling.
export function setHeight(plan, level, key, feet) {
  const { valve, joints } = plan.piping;
  const [floor, ceiling] = [floorOf(level), ceilingOf(level)];
  const sprinklers = plan.rooms.filter((room) => room.level === level.name).flatMap((room) => room.sprinklers);
  const onIt = [valve, ...joints].filter((point) => point && levelAt(plan, point.elevation_ft, point === valve) === level);
  level[key] = feet;
  for (const point of [...onIt, ...sprinklers.filter((each) => typeof each.elevation_ft === "number")]) {
    const isOverhead = point !== valve && point.elevation_ft > (floor + ceiling) / 2;
    point.elevation_ft = tidy(point.elevation_ft + (isOverhead ? ceilingOf(level) - ceiling : floorOf(level) - floor));
  }
}
