// The Plans tool, and the steps of a few taps that its panel starts. A step is `under` the tool that shows as pressed.
import { drawing, hasLines, isMissing, lacksScale, placement } from "../builder/drawings.js";
import { regionAround } from "../builder/finding.js";
import { moveDrawingAlone, moveThisFloor, straighten } from "../builder/measuring.js";
import { openPlan } from "../builder/opening.js";
import { addRoomAt, unassignedAt } from "../builder/redrawing.js";
import { distance, leastBy, minus, rectangle } from "../model/geometry.js";
import { levelToTrace, roomsAround, roomsOn } from "../model/levels.js";
import { toUnits } from "../model/placement.js";
import { isInRoom } from "../model/walls.js";
import { level, show, state, tappedPlaces, useTool } from "../store.js";
import { nearFt, snapToLines, squaredTo } from "./snap.js";

const otherLevel = () => levelToTrace(state.plan, level());

// Starts a step, with the plan in sight.
export function startStep(tool, selected = "") {
  useTool(tool);
  show({ selected, notice: "" });
  const canvas = document.getElementById("plan-canvas");
  canvas.parentElement.scrollIntoView({ block: "nearest" });
  canvas.focus({ preventScroll: true });
}

// Returns a step that takes one tap for each hint but the last, and then calls `finish`. One more tap starts it over.
function step(hints, snap, finish, under = "plans") {
  const count = hints().length - 1;
  const earlier = () => (state.taps.length < count ? tappedPlaces() : []);
  return {
    under,
    hint: () => hints()[state.taps.length],
    hover: (point) => state.taps.length < count && snap(point, earlier()),
    tap(point) {
      const place = snap(point, earlier());
      if (earlier().some((other) => !distance(other, place))) return;
      show({ taps: [...earlier(), place].map((each) => ({ place: each })), cursor: null, notice: "" });
      if (state.taps.length === count) finish(tappedPlaces());
    },
  };
}

const asTapped = (point) => point;
const askInThePanel = () => document.querySelector("#plan-panel .step-answer :is(input, button)")?.focus();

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
    useTool("plans");
    move(minus(to, from));
  };
}

const scale = step(
  () => [
    "Tap one end of a long printed dimension, to set the scale. Zoom in to be exact.",
    "Tap its other end.",
    "Type that length in the panel.",
  ],
  snapEnd,
  askInThePanel,
);

function hint() {
  if (!placement() || isMissing()) return "Open the builder's plans in the panel: a PDF, DXF, DWG or photo.";
  if (lacksScale()) return scale.hint();
  if (!hasLines(drawing())) return "Trace each room with Room.";
  return "Is a room missed? Tap inside it. Tap a room to rename, join or split it.";
}

function tap(point, pointer) {
  if (lacksScale()) return scale.tap(point);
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
    askInThePanel,
  ),
  region: {
    under: "plans",
    hint: () => "Drag a box around one floor plan, with its dimensions.",
    tap() {},
    drag: (start) => ({
      move: (point) => show({ box: rectangle(start, point) }),
      drop() {
        const corners = state.box.map((corner) => toUnits(placement(), corner));
        useTool("plans");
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
    "select",
  ),
};
