// The Opening tool, which puts a door, a window or an opening in one wall.
import { clamp, feetAlong } from "../model/geometry.js";
import { addOpening, NARROWEST_FT, spanWithin, stretchNear } from "../model/openings.js";
import { thingAt } from "../model/things.js";
import { focusField } from "../panel/fields.js";
import { beginChange, change, level, show, state } from "../store.js";
import { dragThing } from "./dragging.js";
import { nearFt, onFineGrid } from "./snap.js";

export const WHOLE_WALL = "whole wall";

const isAnOpening = (pointer) => ["opening", "openWall"].includes(thingAt(state.plan, pointer)?.kind);
const stretchUnder = (plan, ...points) => stretchNear(plan, level().name, points, nearFt() * 1.5);

function newOpening() {
  return state.openingType === WHOLE_WALL ? { type: "opening", lintel_depth_in: 0 } : { type: state.openingType };
}

// Adds the chosen kind in a stretch of wall, at its usual width around `center`.
export function addUsualOpening(plan, stretch, center = (stretch.low + stretch.high) / 2) {
  const width = state.told.usual_opening_widths_ft[state.openingType] ?? Infinity;
  return addOpening(plan, stretch, spanWithin(stretch, center, width), newOpening());
}

// A phone's keyboard would cover the plan, so there the field is only pointed out.
export function askForTheLintel(takesFocus) {
  if (state.openingType !== "opening" || !isAnOpening(state.selected)) return;
  show({ notice: "How deep is the lintel over it? Say so in the panel." });
  if (takesFocus) focusField("lintel_depth_in");
}

function tap(point, pointer, isMouse) {
  if (isAnOpening(pointer)) return show({ selected: pointer });
  const stretch = stretchUnder(state.plan, point);
  if (!stretch) return show({ selected: "", notice: "Tap a wall, or drag along it." });
  if (state.openingType === WHOLE_WALL && !stretch.beyond)
    return show({ notice: "No room is beyond that wall. Tap one between two rooms." });
  change((plan) => {
    const tapped = stretchUnder(plan, point);
    return addUsualOpening(plan, tapped, feetAlong(tapped.wall, onFineGrid(point)));
  });
  askForTheLintel(isMouse);
}

function drag(start, pointer, isMouse) {
  if (isAnOpening(pointer)) return dragThing(start, pointer);
  if (!stretchUnder(state.plan, start)) return undefined;
  const apply = beginChange();
  show({ selected: "" });
  const addUpTo = (plan, point) => {
    const stretch = stretchUnder(plan, start, point);
    const ends = [start, point].map((end) => clamp(feetAlong(stretch.wall, onFineGrid(end)), 0, stretch.wall.length));
    const span = { low: Math.min(...ends), high: Math.max(...ends) };
    return span.high - span.low < NARROWEST_FT ? "" : addOpening(plan, stretch, span, newOpening());
  };
  return { move: (point) => apply((plan) => addUpTo(plan, point)), drop: () => askForTheLintel(isMouse) };
}

function hint() {
  if (state.openingType === WHOLE_WALL)
    return "Tap a wall between two rooms to take it out, or drag along the part that is open.";
  return `Drag along a wall where the ${state.openingType} is, or tap for a usual width. Choose another kind in the panel.`;
}

export const openingTool = { label: "Opening", icon: "M3 4v16M21 4v16M3 12h3m4 0h4m4 0h3", hint, tap, drag };
