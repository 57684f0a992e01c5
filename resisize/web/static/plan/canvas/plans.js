// The Plans tool, and the steps of a few taps that its panel starts.
import { drawing, hasLines, isMissing, lacksScale, placement } from "../builder/drawings.js";
import { regionAround } from "../builder/finding.js";
import { moveDrawingAlone, moveThisFloor, straighten } from "../builder/measuring.js";
import { openPlan } from "../builder/opening.js";
import { addRoomAt, unassignedAt } from "../builder/redrawing.js";
import { boxOf, distance, leastBy, minus, rectangle } from "../model/geometry.js";
import { levelToTrace, roomsAround, roomsOn } from "../model/levels.js";
import { toUnits } from "../model/placement.js";
import { isInRoom } from "../model/walls.js";
import { endStep, level, show, state, tappedPlaces, useTool } from "../store.js";
import { nearFt, snapToLines, squaredTo } from "./snap.js";
import { scrollToThePlan, view } from "./view.js";

// How far a tap may miss, and the most that this may change a length which sets the scale.
const SLIP_PX = { mouse: 1.5, finger: 3 };
const MOST_SLIP_SHARE = 0.01;

const otherLevel = () => levelToTrace(state.plan, level());

// Starts a step, with the plan in sight.
export function startStep(tool, selected = "") {
  useTool(tool, { toolBefore: state.tool, selected, notice: "" });
  scrollToThePlan();
  document.getElementById("plan-canvas").focus({ preventScroll: true });
}

// Returns a step that takes one tap for each hint but the last, and then calls `finish`. One more tap starts it over.
function step(hints, snap, finish) {
  const count = hints().length - 1;
  const earlier = () => (state.taps.length < count ? tappedPlaces() : []);
  return {
    isStep: true,
    hint: () => hints()[state.taps.length],
    hover: (point) => state.taps.length < count && snap(point, earlier()),
    tap(point, pointer, isMouse) {
      const place = snap(point, earlier());
      if (earlier().some((other) => !distance(other, place))) return;
      const tap = { place, slipFt: (isMouse ? SLIP_PX.mouse : SLIP_PX.finger) / view.pxPerFt };
      show({ taps: [...state.taps.slice(0, earlier().length), tap], cursor: null, notice: "" });
      if (state.taps.length === count) finish(tappedPlaces());
    },
  };
}

const asTapped = (point) => point;
const askInThePanel = () => document.querySelector("#plan-panel .step-answer :is(input, button)")?.focus();

function askIfExactEnough(places) {
  const spanFt = Math.hypot(...boxOf(places).size);
  if (state.taps.every(({ slipFt }) => 2 * slipFt <= MOST_SLIP_SHARE * spanFt)) askInThePanel();
  else show({ taps: [], notice: "That is too small on the screen to be exact. Zoom in, and tap again." });
}

// On a drawing with lines, a length is taken square. A photo may be tilted.
function snapEnd(point, [first]) {
  const place = snapToLines(point);
  return first && hasLines(drawing()) ? squaredTo(first, place) : place;
}

function snapToACorner(point, levelName) {
  const corners = roomsOn(state.plan, levelName).flatMap((room) => room.outline_ft);
  const nearest = leastBy(corners, (corner) => distance(corner, point));
  return nearest && distance(nearest, point) < nearFt() ? nearest : snapToLines(point);
}

function thenMove(move) {
  return ([from, to]) => {
    endStep();
    move(minus(to, from));
  };
}

const scale = step(
  () => [
    "Zoom in, and tap one end of a long printed dimension to set the scale.",
    "Tap its other end. You can drag the plan to reach it.",
    "Type that length in the panel.",
  ],
  snapEnd,
  askIfExactEnough,
);

function hint() {
  if (!placement() || isMissing()) return "Open the builder's plans in the panel: a PDF, DXF, DWG or photo.";
  if (lacksScale()) return scale.hint();
  if (!hasLines(drawing())) return "Trace each room with Room.";
  return "Is a room missed? Tap inside it. Tap a room to rename, join or split it.";
}

function tap(point, pointer, isMouse) {
  if (lacksScale()) return scale.tap(point, pointer, isMouse);
  if (unassignedAt(point)) return addRoomAt(point);
  const isTaken = roomsAround(state.plan, level().name).some((room) => isInRoom(room, point));
  if (pointer || isTaken || state.selected || !hasLines(drawing())) show({ selected: pointer, notice: "" });
  else addRoomAt(point);
}

export const PLANS_TOOLS = {
  plans: {
    label: "Plans",
    icon: "M5 3h10l4 4v14H5zM8 10h8v8H8zm4 0v5",
    hint,
    hover: (point) => lacksScale() && scale.hover(point),
    tap,
  },
  scale,
  straighten: step(() => ["Tap one end of a long, straight wall.", "Tap its other end.", ""], asTapped, straighten),
  flatten: step(
    () => [
      "Tap the four corners of something square whose size you know, such as the house.",
      "Tap the second corner.",
      "Tap the third corner.",
      "Tap the last corner.",
      "Type its true size in the panel.",
    ],
    asTapped,
    askIfExactEnough,
  ),
  region: {
    isStep: true,
    hint: () => "Drag a box around one floor plan, with its dimensions.",
    tap() {},
    drag: (start) => ({
      move: (point) => show({ box: rectangle(start, point) }),
      drop() {
        const corners = state.box.map((corner) => toUnits(placement(), corner));
        endStep();
        openPlan(drawing(), regionAround(corners));
      },
    }),
  },
  lineUp: step(
    () => ["Tap a corner of this floor.", "Tap the same corner of the other floor, which is drawn in purple.", ""],
    (point, [first]) => snapToACorner(point, (first ? otherLevel() : level()).name),
    thenMove(moveThisFloor),
  ),
  shift: step(
    () => ["Tap a corner on the drawing.", "Tap the corner of your room where it belongs.", ""],
    (point, [first]) => (first ? snapToACorner(point, level().name) : snapToLines(point)),
    thenMove(moveDrawingAlone),
  ),
  split: step(
    () => [
      "Tap the wall where the split starts.",
      "Tap the wall where it ends.",
      "Say in the panel if a wall is there.",
    ],
    (point, [first]) => (first ? squaredTo(first, snapToLines(point)) : snapToLines(point)),
    askInThePanel,
  ),
};
