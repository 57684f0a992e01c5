// Brings the whole plan into view.
import { isTracing, lacksScale, placement } from "../builder/drawings.js";
import { roomsOn } from "../model/levels.js";
import { toFeet } from "../model/placement.js";
import { waitingRooms } from "../model/rooms.js";
import { level, state } from "../store.js";
import { fit, isInSight } from "./view.js";

// Shows a plan's dimensions, which stand around the part that was read.
const AROUND_A_PLAN = 0.15;

function cornersOfTheDrawing() {
  const placed = placement();
  const box = placed.read ?? placed.bounds;
  const spare = placed.read ? AROUND_A_PLAN * Math.max(box[2] - box[0], box[3] - box[1]) : 0;
  return [box.slice(0, 2).map((units) => units - spare), box.slice(2).map((units) => units + spare)].map((corner) =>
    toFeet(placed, corner),
  );
}

// With rooms still to place, it leaves room above them to drag them into.
export function fitAll() {
  const drawn = [...state.plan.rooms, ...(state.offer?.found.rooms ?? [])].flatMap((room) => room.outline_ft ?? []);
  const waiting = waitingRooms(state.plan).flatMap(({ outline }) => outline);
  const isBare = !roomsOn(state.plan, level().name).length;
  if (isTracing() && (isBare || lacksScale())) fit(cornersOfTheDrawing());
  else fit([...drawn, ...waiting, ...(waiting.length && !drawn.length ? [[0, 32]] : [])]);
}

export function fitIfOutOfSight(points) {
  if (!points.every(isInSight)) fitAll();
}
