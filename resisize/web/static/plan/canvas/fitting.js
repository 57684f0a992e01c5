// Brings the whole plan into view.
import { waitingRooms } from "../model/rooms.js";
import { state } from "../store.js";
import { cornersOf, picture } from "../trace.js";
import { fit, isInSight } from "./view.js";

// With rooms still to place, it leaves room above them to drag them into.
export function fitAll() {
  const drawn = state.plan.rooms.flatMap((room) => room.outline_ft ?? []);
  const waiting = waitingRooms(state.plan).flatMap(({ outline }) => outline);
  const corners = [...drawn, ...waiting, ...(waiting.length && !drawn.length ? [[0, 32]] : [])];
  fit(corners.length || !picture() ? corners : cornersOf(picture()));
}

export function fitIfOutOfSight(points) {
  if (!points.every(isInSight)) fitAll();
}
