// Draws sprinklers, and what the selected one covers. Those that are the user's are solid.
import { h } from "../../markup.js";
import { headingOf, placeOf, plus, times } from "../../model/geometry.js";
import { roomsReaching } from "../../model/levels.js";
import { pointerOf, spaceOf } from "../../model/rooms.js";
import { isSidewall } from "../../model/sprinklers.js";
import { level, state } from "../../store.js";
import { view } from "../view.js";
import { lengthLabel, line, selectable, shape, symbol, target } from "./shapes.js";

// A stair's sprinklers also show faintly on the level that it reaches, where their pipe may be.
export function sprinklers(rooms) {
  const stairs = roomsReaching(state.plan, level()).filter((room) => room.stair_to);
  const faint = (entry) => symbol(placeOf(entry), { class: "elsewhere" }, head(entry));
  return [
    stairs.map((room) => room.sprinklers.map(faint)),
    rooms.map((room) => room.sprinklers.map((entry, index) => sprinkler(entry, index, room))),
  ];
}

function head(entry) {
  if (!isSidewall(entry)) return h("circle", { class: "head", r: 6.5 });
  return h("path", { class: "head", d: "M0-8 12 0 0 8z", transform: `rotate(${-entry.facing_deg || 0})` });
}

// Sidewalls often hang back to back, so each has its tag and its target out in its own room.
function sprinkler(entry, index, room) {
  const pointer = `${pointerOf(state.plan, room)}/sprinklers/${index}`;
  const attributes = selectable(pointer, "sprinkler-mark", room.designed && !entry.kept && "designed");
  let reach = target();
  let tagAt = { x: 19, y: 17 };
  if (isSidewall(entry)) {
    const [right, up] = times(headingOf(entry.facing_deg || 0), 10);
    reach = h("circle", { class: "target", r: 13, cx: right, cy: -up });
    tagAt = { x: right * 2.7, y: 4 - up * 2.1 };
  }
  const tag = view.pxPerFt > 8 && h("text", { class: "tag centered", ...tagAt }, entry.id);
  return symbol(placeOf(entry), { ...attributes, "data-sprinkler": entry.id }, reach, head(entry), tag);
}

export function coverage({ entry, place, room }) {
  const { reach_ft: reach = [], to_walls_ft: walls = [] } = entry.shown ?? {};
  const measure = (to) => [line("dimension", [place, to]), lengthLabel({ from: place, to })];
  const corners = reach.map((offset) => plus(place, offset));
  const floors = spaceOf(state.plan, room).map((each) => shape(undefined, each.outline_ft));
  return [
    h("clipPath", { id: "plan-space" }, floors),
    reach.length > 0 && [shape("wet", corners, { "clip-path": "url(#plan-space)" }), shape("reach", corners)],
    h("g", { class: "judged" }, walls.map(measure)),
  ];
}
