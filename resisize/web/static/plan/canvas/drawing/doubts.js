// Draws what is not settled yet: rooms that are only on offer, floor that no room has, and flights that are no stair.
import { lacksScale } from "../../builder/drawings.js";
import { offer } from "../../builder/finding.js";
import { unassignedFloor } from "../../builder/redrawing.js";
import { h } from "../../markup.js";
import { pointInside } from "../../model/geometry.js";
import { levelToTrace, roomsOn } from "../../model/levels.js";
import { flightsToSettle } from "../../model/stairs.js";
import { level, state } from "../../store.js";
import { roomLabel } from "./rooms.js";
import { shape, symbol, text } from "./shapes.js";

export function offered() {
  const rooms = offer()?.rooms ?? [];
  return rooms.map((room) => [
    shape("offered", room.outline_ft),
    lacksScale() && roomLabel(room.outline_ft, room.name, ""),
  ]);
}

export function unassigned() {
  const patches = unassignedFloor().map((outline) => [
    shape("unassigned", outline),
    text("asked centered", pointInside(outline), "No room", [0, 4]),
  ]);
  return h("g", { class: "judged" }, patches);
}

export function flights() {
  return flightsToSettle(state.plan, level()).map(({ outline_ft: outline }) => [
    shape("flight", outline),
    text("asked centered", pointInside(outline), "Stair?", [0, 4]),
  ]);
}

// Draws the other floor over this one, while the two are being lined up.
export function floorToMatch() {
  const other = state.tool === "lineUp" && levelToTrace(state.plan, level());
  return other && roomsOn(state.plan, other.name).map((room) => shape("to-match", room.outline_ft));
}

// Rings the place of the question that was last asked for.
export const pointedOut = () => state.pointedAt && symbol(state.pointedAt, {}, h("circle", { class: "ring", r: 22 }));
