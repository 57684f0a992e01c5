// Has the rooms of a drawing found, and puts them on the level that is open. None goes in at an unchecked scale, and
// none replaces the user's work unasked: until then they are only an offer, drawn over the drawing.
import { fitAll } from "../canvas/fitting.js";
import { addFoundRooms, clearLevel, movedReading, nameLevelAfter } from "../model/found.js";
import { boxOf, minus, plus, times } from "../model/geometry.js";
import { levelToTrace, roomsOn } from "../model/levels.js";
import { doubtsOf, placementOf, setPlacement, toFeet } from "../model/placement.js";
import { change, history, level, show, state, useTool } from "../store.js";
import { drawing, hasLines, placement } from "./drawings.js";
import { newId } from "./storage.js";
import { ask, isStopped, whileWorking } from "./working.js";

const UNSCALED_WIDTH_FT = 100;
// The level that last got its rooms, and the step to undo that this made. Until another step, they are untouched.
let lastFind;

const outlinesOf = (things) => things.map((thing) => thing.outline_ft);
const overlap = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
const ownRooms = () => roomsOn(state.plan, level().name);

// Returns the rooms that were found and are not in the design, while the drawing lies as it did then.
export const offer = () => (state.offer?.drawingWas === level()._drawing ? state.offer?.found : undefined);

function noteAsUntouched() {
  lastFind = { levelIndex: state.levelIndex, step: history.past.at(-1) };
}

function hasUsersWork() {
  const isUntouched =
    lastFind?.step && lastFind.step === history.past.at(-1) && lastFind.levelIndex === state.levelIndex;
  return ownRooms().length > 0 && !isUntouched;
}

function search({ sheet }, { scale, feetPerUnit, region, wallPens }) {
  return ask("rooms", { sheet, feet_per_unit: scale ? feetPerUnit : null, region, wall_pens: wallPens });
}

// Resolves to the move that stands these rooms over those of another level, or over the rooms that this one has.
export async function moveOnto(other, rooms, stairs) {
  const below = other ? roomsOn(state.plan, other.name) : [];
  if (!rooms.length || !below.length) return [0, 0];
  const floors = {
    rooms: outlinesOf(rooms),
    below: outlinesOf(below),
    stairs: outlinesOf(stairs),
    stairs_below: outlinesOf(doubtsOf(other).stairs),
  };
  return (await ask("stack", floors)).move;
}

// Reads a plan that is not the one that was under this level, so nothing is known of its scale.
export async function readNewPlan(source, region) {
  const { id, file, page, bounds } = source;
  const feetPerUnit = UNSCALED_WIDTH_FT / (bounds[2] - bounds[0] || 1);
  const zero = times(bounds.slice(0, 2), -feetPerUnit);
  const plans = state.plan.levels.map(placementOf).find((other) => other?.id === id)?.plans ?? [];
  await readAt(source, { id, fileId: file.id, page, bounds, zero, feetPerUnit, region, pens: [], plans }, true);
}

// Reads the same plan again, with these changes to how it is read.
export function findAgain(changes) {
  whileWorking("Finding the rooms…", () => readAt(drawing(), { ...placement(), ...changes }, !placement().scale));
}

// `placed` says how to read the drawing. With `mayMove`, the drawing is then put where its rooms line up.
export async function readAt(source, placed, mayMove) {
  let found;
  try {
    if (hasLines(source)) found = await search(source, placed);
  } catch (error) {
    // A drawing whose rooms cannot be found can still be boxed, or traced.
    if (mayMove && !isStopped()) {
      takeIn(undefined, placed);
      fitAll();
    }
    throw error;
  }
  // Plans on one sheet may be drawn to different scales, so rooms that are far from what was measured are not used.
  if (placed.scale && found?.rooms.length && !overlap(placed.measured, found.region)) {
    takeIn(undefined, { ...placed, pens: found.pens, read: placed.measured, hasRooms: false });
    show({ notice: "Rooms were found only on another part of the sheet. Pick or box the plan, or trace it." });
  } else {
    const moved = found ? await placedFor(found, placed, mayMove) : placed;
    takeIn(found && movedReading(found, toFeet(moved, found.origin)), moved);
  }
  if (mayMove) fitAll();
}

async function placedFor(found, asked, mayMove) {
  const placed = { ...asked, pens: found.pens, read: found.region, hasRooms: found.rooms.length > 0 };
  if (!asked.region) placed.plans = found.plans;
  if (!found.rooms.length) return placed;
  if (!asked.scale) placed.feetPerUnit = found.feet_per_unit;
  if (!asked.scale && found.scale_checked)
    Object.assign(placed, { scale: "checked", measured: found.region, scaleId: newId() });
  if (!mayMove) return placed;
  const other = hasUsersWork() ? level() : levelToTrace(state.plan, level());
  const move = placed.scale ? await moveOnto(other, found.rooms, found.stairs) : [0, 0];
  return { ...placed, zero: plus(minus([0, 0], times(found.origin, placed.feetPerUnit)), move) };
}

function takeIn(found, placed) {
  useTool("plans");
  const mustAsk = hasUsersWork();
  const goesIn = Boolean(found && placed.scale) && !mustAsk;
  change((plan) => {
    const here = plan.levels[state.levelIndex];
    setPlacement(here, placed);
    if (mustAsk) return;
    clearLevel(plan, here);
    if (!goesIn) return;
    nameLevelAfter(plan, here, found.level_name);
    addFoundRooms(plan, here, found);
  });
  if (!mustAsk) noteAsUntouched();
  show({ offer: !goesIn && found?.rooms.length ? { found, drawingWas: level()._drawing } : null });
  if (goesIn) sayFound(found.rooms.length);
  else if (offer() && placed.scale) show({ notice: "This level has rooms already. Say in the panel which to keep." });
}

function sayFound(count) {
  const other = levelToTrace(state.plan, level());
  const linedUp = other && roomsOn(state.plan, other.name).length ? `, lined up with ${other.name}` : "";
  if (count) show({ notice: `Found ${count} room${count > 1 ? "s" : ""}${linedUp}. Check them against the drawing.` });
  else show({ notice: "No rooms were found. Try other wall lines in the panel, or trace them with Room." });
}

// Takes the rooms on offer: in place of the level's own, or only where it has none.
export function acceptOffer(replaces) {
  const found = offer();
  let count;
  change((plan) => {
    const here = plan.levels[state.levelIndex];
    if (replaces) clearLevel(plan, here);
    count = addFoundRooms(plan, here, found);
  });
  show({ offer: null });
  if (!replaces) return show({ notice: `Kept your rooms, and added ${count || "none"}.` });
  noteAsUntouched();
  sayFound(count);
}

// Returns the box around two points of a drawing, with this much to spare.
export function regionAround(corners, spare = 0) {
  const { low, high } = boxOf(corners);
  return [...low.map((units) => units - spare), ...high.map((units) => units + spare)];
}
