// The figures of a ceiling that is not its level's, and of its ridge.
import { boxOf, isSquare } from "../../model/geometry.js";
import { isSloped, usualRidgeIndex, usualRidges } from "../../model/ridges.js";
import { pointerOf } from "../../model/rooms.js";
import { forgetHeights } from "../../model/sprinklers.js";
import { state } from "../../store.js";
import { choiceField, figureField, fold, grid, hint, lengthField } from "../fields.js";
import { edit, position } from "./shared.js";

const AS_DRAWN = "as drawn";

// Sprinklers hang from the ceiling, so the server finds their heights again.
function editCeiling(act) {
  edit(({ room }, plan) => {
    act(room);
    forgetHeights(plan, room);
  });
}

function setSlope(typed) {
  editCeiling((room) => {
    room.ceiling_slope_in_12 = typed;
    if (!isSloped(room)) room.ridge_ft = null;
  });
}

function ridgeChoice(room) {
  const usual = usualRidges(room.outline_ft);
  const choices = [["", "Not given"], ...usual.map(({ name }, index) => [index, name])];
  let chosen = room.ridge_ft ? usualRidgeIndex(room) : "";
  if (chosen === -1) {
    chosen = AS_DRAWN;
    choices.push([AS_DRAWN, "As drawn"]);
  }
  const choose = (value) => value !== AS_DRAWN && editCeiling((entry) => (entry.ridge_ft = usual[value]?.ends ?? null));
  const words = "Where the ceiling is highest. Drag its line on the plan to move it.";
  return choiceField("Ridge", chosen, choices, choose, { wide: true, field: "ridge_ft", hint: words });
}

function slopeAndHeight(room) {
  const setHeight = (feet) => editCeiling((entry) => (entry.ceiling_height_ft = feet));
  const whose = room.stair_to ? "that of the level above" : "the level's";
  const words = `${isSloped(room) ? "At the ridge. " : ""}Empty, the ceiling is ${whose}.`;
  const slopePointer = `${pointerOf(state.plan, room)}/ceiling_slope_in_12`;
  return [
    figureField("Slope (in. per 12)", slopePointer, room.ceiling_slope_in_12, setSlope, { hint: "0 if flat." }),
    lengthField("Its greatest height", room.ceiling_height_ft, setHeight, {
      least: 1,
      most: 200,
      optional: true,
      field: "ceiling_height_ft",
      hint: words,
    }),
  ];
}

export function ceilingFields({ room, pointer }) {
  const hasRidge = isSloped(room) || room.ridge_ft;
  return fold(
    "Sloped or tall ceiling",
    pointer,
    hasRidge || room.ceiling_height_ft,
    grid(slopeAndHeight(room), hasRidge && ridgeChoice(room)),
  );
}

export function ridgeFields(thing) {
  const { room } = thing;
  const [from, to] = room.ridge_ft;
  const runsUpAndDown = Math.abs(from[0] - to[0]) < Math.abs(from[1] - to[1]);
  const labels = runsUpAndDown ? ["From the left", ""] : ["", "From the bottom"];
  return [
    grid(
      slopeAndHeight(room),
      ridgeChoice(room),
      isSquare(from, to) && position(thing, labels, boxOf(room.outline_ft).low),
    ),
    hint("To turn it, drag one of its ends."),
  ];
}

export const ridgeEndFields = (thing) => grid(position(thing));
