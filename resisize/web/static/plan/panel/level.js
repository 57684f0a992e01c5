// The figures of the level that is open, which the panel shows while nothing is selected.
import { feetAndInches } from "../lengths.js";
import { h } from "../markup.js";
import { leastBy } from "../model/geometry.js";
import { removeLevel, renameLevel, roomsOn, setHeight } from "../model/levels.js";
import { levelOf, ownSprinklers, pointsOf } from "../model/pipes.js";
import { isSloped } from "../model/ridges.js";
import { sameName } from "../model/rooms.js";
import { release } from "../model/sprinklers.js";
import { change, level, state } from "../store.js";
import { newLevel } from "./bars.js";
import { lineUpButton } from "./builder/steps.js";
import { box, button, buttons, fold, grid, heading, hint, lengthField, textField } from "./fields.js";
import { axisField, designModelField } from "./figures/shared.js";
import { pipeHolding } from "./figures/piping.js";

const editLevel = (act) => change((plan) => void act(plan.levels[state.levelIndex], plan));
const set = (key) => (value) => editLevel((entry) => (entry[key] = value));

// Offers the ceiling height that the drawing prints for the most rooms. Those rooms then follow the level's.
function printedCeiling() {
  const printedOn = (plan) =>
    roomsOn(plan, level().name).filter((room) => room._from_drawing && room.ceiling_height_ft > 0 && !isSloped(room));
  const roomsAt = (plan, feet) => printedOn(plan).filter((room) => room.ceiling_height_ft === feet);
  const printed = printedOn(state.plan).map((room) => room.ceiling_height_ft);
  const feet = leastBy(printed, (each) => -roomsAt(state.plan, each).length);
  const rooms = roomsAt(state.plan, feet);
  const isOwn = level().ceiling_height_ft != null && !level()._ceiling_is_copied;
  if (!feet || feet === level().ceiling_height_ft || isOwn) return undefined;
  const use = (entry, plan) => {
    setHeight(plan, entry, "ceiling_height_ft", feet);
    for (const room of roomsAt(plan, feet)) room.ceiling_height_ft = null;
  };
  const where = rooms.length > 1 ? `${rooms.length} rooms` : rooms[0].name;
  return buttons(button(`Use the ${feetAndInches(feet)} ceiling of ${where}`, () => editLevel(use)));
}

export function heights() {
  const field = (label, key, limits) => {
    const apply = (feet) => editLevel((entry, plan) => setHeight(plan, entry, key, feet));
    return lengthField(label, level()[key], apply, { ...limits, field: key });
  };
  return [
    grid(field("Floor height", "elevation_ft"), field("Ceiling height", "ceiling_height_ft", { least: 1, most: 200 })),
    h("div", {}, printedCeiling()),
    hint("The floor's height is above the street main or the pump: wherever the pressure was measured."),
  ];
}

function rename(name) {
  const isTaken = state.plan.levels.some((other) => other !== level() && sameName(other.name, name));
  if (!name || isTaken) return "Give each level a name of its own.";
  editLevel((entry, plan) => renameLevel(plan, entry, name));
}

const remove = () => editLevel((entry, plan) => removeLevel(plan, entry));

function isRemovable() {
  const { plan } = state;
  const hasOwnPoint = [...pointsOf(plan).values()].some(
    (point) => !point.thing.designed && levelOf(plan, point) === level(),
  );
  return plan.levels.length > 1 && !roomsOn(plan, level().name).length && !hasOwnPoint;
}

function joists() {
  const degrees = level().joists_deg;
  const options = {
    wide: true,
    field: "joists_deg",
    none: "Not known",
    hint: "Pipe is routed along them where it can be.",
  };
  return fold(
    "Joists",
    level().name,
    degrees != null,
    grid(axisField("The joists over it run", degrees, set("joists_deg"), options)),
  );
}

function sprinklerHolding() {
  const drawn = (plan) => plan.rooms.filter((room) => room.outline_ft);
  const held = drawn(state.plan).filter((room) => !room.designed || ownSprinklers(room).length);
  if (!held.length) return undefined;
  const releaseAll = () => change((plan) => drawn(plan).forEach((room) => release(plan, room)));
  const where = held.length === 1 ? held[0].name : `${held.length} rooms`;
  return box(`Your own sprinklers in ${where} stay put.`, button("Release: place them for me", releaseAll));
}

export function levelFields() {
  return [
    heading("This level"),
    grid(textField("Level name", level().name, rename, { wide: true })),
    heights(),
    grid(designModelField("Model for this level", level().listing, "As for the house", set("listing"))),
    joists(),
    buttons(
      button("Add a level above", () => newLevel(true)),
      lineUpButton(),
      isRemovable() && button("Remove this level", remove),
    ),
    sprinklerHolding(),
    pipeHolding(),
  ];
}
