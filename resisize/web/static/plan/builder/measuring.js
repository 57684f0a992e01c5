// Sets a drawing's scale from a known length, straightens it, and lines its floor up with another.
import { fitAll } from "../canvas/fitting.js";
import { fit, toPlan, view } from "../canvas/view.js";
import { moveFloor, scaleFloor } from "../model/floors.js";
import { distance, minus, plus, times } from "../model/geometry.js";
import { levelToTrace, roomsOn } from "../model/levels.js";
import { doubtsOf, setPlacement, toFeet, toUnits } from "../model/placement.js";
import { change, level, show, state, useTool } from "../store.js";
import { addDrawing, drawing, placement } from "./drawings.js";
import { moveOnto, readAt, readNewPlan, regionAround } from "./finding.js";
import { flattened, turnedPicture } from "./pictures.js";
import { newId } from "./storage.js";
import { whileWorking } from "./working.js";

// A plan's dimensions stand within this of its walls.
const AROUND_FT = 20;

const editLevel = (act) => change((plan) => void act(plan, plan.levels[state.levelIndex]));

// Goes on to tracing, with these points in view, unless there are rooms to look at or plans to pick from.
function startTracing(inView) {
  if (roomsOn(state.plan, level().name).length || placement().plans.length) return;
  fit(inView);
  useTool("room");
  show({ notice: "The scale is set. Now drag out each room over the drawing, inside its walls." });
}

// Makes the line between two places on the plan this long.
export function setScale(ends, feet) {
  const before = placement();
  const factor = feet / distance(...ends);
  if (before.scale) return correctScale(factor);
  const feetPerUnit = before.feetPerUnit * factor;
  const inUnits = ends.map((end) => toUnits(before, end));
  const measured = regionAround(inUnits, AROUND_FT / feetPerUnit);
  const placed = {
    ...before,
    scale: "given",
    scaleId: newId(),
    measured,
    feetPerUnit,
    zero: times(inUnits[0], -feetPerUnit),
  };
  const inView = [[0, 0], view.size].map((px) => toUnits(before, toPlan(px)));
  whileWorking("Setting the scale…", async () => {
    await readAt(drawing(), placed, true);
    startTracing(inView.map((corner) => toFeet(placement(), corner)));
  });
}

function correctScale(factor) {
  let count;
  editLevel((plan, here) => (count = scaleFloor(plan, here, factor)));
  useTool("plans");
  fitAll();
  show({
    notice: `The scale is corrected. Rooms resized with it: ${count} of ${roomsOn(state.plan, level().name).length}.`,
  });
}

// Turns the picture so that a wall between two places runs square to the screen.
export function straighten([from, to]) {
  const radians = Math.atan2(...minus(to, from).reverse());
  const quarter = Math.PI / 2;
  const { file, page, image } = drawing();
  whileWorking("Straightening it…", async () => {
    const turned = turnedPicture(image, Math.round(radians / quarter) * quarter - radians);
    await readNewPlan(await addDrawing({ file, page, ...turned }));
  });
}

// Takes the slant out of a photo, by four corners of a rectangle and its true size. That sets its scale too.
export function flatten(corners, sizeFt) {
  const { file, page } = drawing();
  const inUnits = corners.map((corner) => toUnits(placement(), corner));
  whileWorking("Straightening it…", async () => {
    const { feetPerUnit, zero, ...parts } = flattened(drawing(), inUnits, sizeFt);
    const flat = await addDrawing({ file, page, ...parts });
    const { id, bounds } = flat;
    const placed = { id, fileId: file.id, page, bounds, zero, feetPerUnit, pens: [], plans: [] };
    await readAt(flat, { ...placed, scale: "given", scaleId: newId(), measured: bounds }, true);
    startTracing([
      [-AROUND_FT, AROUND_FT],
      [sizeFt[0] + AROUND_FT, -sizeFt[1] - AROUND_FT],
    ]);
  });
}

export const moveThisFloor = (by) => editLevel((plan, here) => moveFloor(plan, here, by));

export function moveDrawingAlone(by) {
  editLevel((plan, here) => setPlacement(here, { ...placement(), zero: plus(placement().zero, by) }));
}

export function matchTheWalls() {
  const other = levelToTrace(state.plan, level());
  whileWorking("Matching the walls…", async () => {
    moveThisFloor(await moveOnto(other, roomsOn(state.plan, level().name), doubtsOf(level()).stairs));
    fitAll();
    show({ notice: `This is where the most walls stand over those of ${other.name}.` });
  });
}
