// Draws fixtures: each fan, light or heat source as a mark, and each beam, chase or the like as a labeled box.
import { h } from "../../markup.js";
import { placeOf } from "../../model/geometry.js";
import { pointerOf } from "../../model/rooms.js";
import { state } from "../../store.js";
import { view } from "../view.js";
import { selectable, symbol, target } from "./shapes.js";

const FIXTURE_MARKS = {
  ceiling_fan: "M0 0-3-10h6zL10 3 7 8zL-7 8-10 3z",
  ceiling_light: "M0-6a6 6 0 1 0 .010 0M-8-8 8 8M8-8-8 8",
  similar: "M0-8 8 0 0 8-8 0z",
  skylight: "M-8-8H8V8H-8zL8 8M8-8-8 8",
};
const FLAME = "M0-10C2-4 7-2 7 3A7 7 0 0 1-7 3C-7 0-5-2-3-3-3-6-2-8 0-10z";

const BOX_LABELS = { beam: "Beam", soffit: "Soffit", cabinet: "Cabinet", chase: "Chase", no_pipe: "No pipe" };
const SMALLEST_BOX_PX = 5;
const SMALLEST_TARGET_PX = 18;

export const isBox = (type) => type in BOX_LABELS;

// Returns two layers, since pipe is drawn over the `boxes` and under the `marks`.
export function fixtures(rooms) {
  const layers = { boxes: [], marks: [] };
  for (const room of rooms) {
    room.fixtures.forEach((fixture, index) => {
      const pointer = `${pointerOf(state.plan, room)}/fixtures/${index}`;
      if (isBox(fixture.type)) layers.boxes.push(box(fixture, pointer));
      else layers.marks.push(mark(fixture, pointer));
    });
  }
  return layers;
}

const titleOf = (fixture) => h("title", {}, state.told.fixtures[fixture.type]);

function footprint(name, fixture, leastPx = 0, isCrossed = false) {
  const [x, y] = [fixture.length_ft, fixture.width_ft].map((feet) => Math.max((feet || 0) * view.pxPerFt, leastPx) / 2);
  const cross = isCrossed ? `M${-x} ${-y}L${x} ${y}M${x} ${-y}L${-x} ${y}` : "";
  return h("path", {
    class: name,
    d: `M${-x} ${-y}H${x}V${y}H${-x}Z${cross}`,
    transform: `rotate(${-fixture.facing_deg || 0})`,
  });
}

function mark(fixture, pointer) {
  const outline = FIXTURE_MARKS[fixture.type];
  const hasSize = fixture.length_ft > 0 && fixture.width_ft > 0;
  const parts = [
    titleOf(fixture),
    hasSize && footprint("footprint", fixture),
    target(),
    h("path", { d: outline ?? FLAME }),
  ];
  return symbol(placeOf(fixture), selectable(pointer, "fixture", !outline && "hot"), parts);
}

function box(fixture, pointer) {
  const lacksDepth = state.told.spray_blocks.includes(fixture.type) && !fixture.depth_in;
  const words = BOX_LABELS[fixture.type] + (lacksDepth ? ": depth?" : "");
  // Along a long box, the label stands clear of the middle, where a sprinkler is likely.
  const lengthPx = (fixture.length_ft || 0) * view.pxPerFt;
  const isLong = lengthPx > 130;
  const turn = isLong
    ? `rotate(${-((((fixture.facing_deg || 0) % 180) + 180) % 180)}) translate(${-lengthPx / 4} 4)`
    : "translate(0 4)";
  return symbol(
    placeOf(fixture),
    selectable(pointer, "built-in", fixture.type),
    titleOf(fixture),
    footprint("target", fixture, SMALLEST_TARGET_PX),
    footprint("body", fixture, SMALLEST_BOX_PX, ["chase", "no_pipe"].includes(fixture.type)),
    view.pxPerFt > 6 && h("text", { class: "tag centered", transform: turn }, words),
  );
}
