// The figures of a door, a window or an opening.
import { feetAlong, leftToRight, pointAlong } from "../../model/geometry.js";
import { addOpening, NARROWEST_FT, openWholeWall, setEnds, setOpeningType, widthOf } from "../../model/openings.js";
import { closeBetween } from "../../model/rooms.js";
import { stretchesOf } from "../../model/walls.js";
import { state } from "../../store.js";
import { button, choiceField, figureField, grid, hint, lengthField } from "../fields.js";
import { edit, set } from "./shared.js";

// Its place is measured from the left or the bottom end of its wall.
function placeFields({ entry, face }) {
  const wall = leftToRight(face.wall);
  const start = Math.min(feetAlong(wall, entry.from_ft), feetAlong(wall, entry.to_ft));
  const width = widthOf(entry);
  const put = (low, feet) =>
    edit((thing, plan) => setEnds(plan, thing.entry, pointAlong(wall, low), pointAlong(wall, low + feet)));
  const from = Math.abs(wall.out[1]) > Math.abs(wall.out[0]) ? "From the left" : "From the bottom";
  return [
    lengthField("Width", width, (feet) => put(start, feet), {
      least: NARROWEST_FT,
      most: wall.length + 0.01,
      field: "to_ft",
    }),
    lengthField(from, start, (feet) => put(feet, width), {
      least: 0,
      most: Math.max(0, wall.length - width) + 0.01,
      field: "from_ft",
    }),
  ];
}

function lintelField({ entry, index }) {
  const { lintel_in: lintelIn } = state.told;
  const hints = {
    door: `Empty, it is ${lintelIn} in. or more.`,
    opening: `The wall from its top to the ceiling. Under ${lintelIn} in., the two rooms count as one. Spray passes only at 0.`,
  };
  if (!hints[entry.type] && entry.lintel_depth_in == null) return undefined;
  const apply = (typed) => set("lintel_depth_in")(typed === "0" ? 0 : typed);
  return figureField("Lintel depth (in.)", `/openings/${index}/lintel_depth_in`, entry.lintel_depth_in, apply, {
    wide: true,
    hint: hints[entry.type],
  });
}

export function openingFields(thing) {
  const { entry, face } = thing;
  const setType = (type) => edit((selected) => setOpeningType(selected.entry, type));
  return [
    grid(
      choiceField("Kind", entry.type, Object.entries(state.told.opening_types), setType, { wide: true, field: "type" }),
      face && placeFields(thing),
      lintelField(thing),
    ),
    !face && hint("Move it onto a wall, or remove it."),
  ];
}

export function openingButtons({ entry, beyond }) {
  if (entry.type !== "opening") return undefined;
  return [
    entry.lintel_depth_in !== 0 && button("No lintel", () => set("lintel_depth_in")(0)),
    beyond && button("Whole wall, no lintel", () => edit((thing, plan) => openWholeWall(plan, thing.entry))),
  ];
}

export function openWallFields() {
  return hint(
    `All the wall that these rooms share is open, with a lintel of under ${state.told.lintel_in} in. Remove this to put the wall back.`,
  );
}

// Its lintel was never given, so it is asked for.
export function openWallButtons({ room, other }) {
  const shared = (plan, from, to) => stretchesOf(plan, from).filter(({ beyond }) => beyond === to);
  const convert = (thing, plan) => {
    const pointers = shared(plan, thing.room, thing.other).map((stretch) =>
      addOpening(plan, stretch, stretch, { type: "opening" }),
    );
    closeBetween(thing.room, thing.other);
    return pointers.at(-1);
  };
  return shared(state.plan, room, other).length > 0 && button("Give it a width and a lintel", () => edit(convert));
}
