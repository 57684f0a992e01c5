// The panel of each step of a few taps, and the buttons that start them.
import { drawing, hasLines, placement } from "../../builder/drawings.js";
import { offer } from "../../builder/finding.js";
import { flatten, matchTheWalls, moveThisFloor, setScale } from "../../builder/measuring.js";
import { turnDrawing } from "../../builder/opening.js";
import { clockwiseCorners } from "../../builder/pictures.js";
import { split } from "../../builder/redrawing.js";
import { startStep } from "../../canvas/plans.js";
import { feetAndInches } from "../../lengths.js";
import { h } from "../../markup.js";
import { distance } from "../../model/geometry.js";
import { levelToTrace, roomsOn } from "../../model/levels.js";
import { thingAt } from "../../model/things.js";
import { endStep, level, state, tappedPlaces } from "../../store.js";
import { blankLength, button, buttons, grid, heading, hint, lengthFault, lengthField, typedForm } from "../fields.js";

// A slip of the finger on a shorter length would grow to inches across a house.
const KNOWN_LENGTH = { least: 6, most: 500 };
const BY_KEYBOARD = "By keyboard, move the plan with the arrow keys. Enter taps at the cross.";

export function scaleForm() {
  const submit = (typed, [known]) => {
    const fault = lengthFault(known, KNOWN_LENGTH);
    if (fault) return { "That length": fault };
    setScale(tappedPlaces(), known.feet);
  };
  return typedForm("Set the scale", submit, blankLength("That length", "known", `24' 6"`));
}

function flatteningForm() {
  const corners = clockwiseCorners(tappedPlaces());
  if (!corners) return h("p", { class: "box refused" }, "Those are not the corners of a rectangle. Tap them again.");
  const submit = (typed, lengths) => {
    const [across, down] = lengths.map((length) => lengthFault(length, KNOWN_LENGTH));
    if (across || down) return { "Left to right": across, "Top to bottom": down };
    const size = lengths.map(({ feet }) => feet);
    flatten(corners, size);
  };
  const fields = [blankLength("Left to right", "across", "40'"), blankLength("Top to bottom", "down", "28'")];
  return typedForm("Straighten it", submit, fields);
}

function splitButtons() {
  const roomIndex = state.plan.rooms.indexOf(thingAt(state.plan, state.selected)?.room);
  const splitWith = (hasWall) => () => split(roomIndex, tappedPlaces(), hasWall);
  return (
    roomIndex >= 0 && buttons(button("A wall is there", splitWith(true)), button("No wall is there", splitWith(false)))
  );
}

function liningUp() {
  const moveField = (label, axis) => lengthField(label, "", (feet) => moveThisFloor([0, 0].with(axis, feet)));
  return [
    buttons(button("Match the walls for me", matchTheWalls)),
    grid(["Move it right by", "Move it up by"].map(moveField)),
    hint("Its rooms, openings, fixtures and drawing move together."),
  ];
}

function correcting() {
  const measured = feetAndInches(distance(...tappedPlaces()));
  const doubt = "The drawing's own dimensions confirm the scale that it has. Check your two taps before you change it.";
  return [
    placement().scale === "checked" && h("p", { class: "box warning" }, doubt),
    scaleForm(),
    hint(`It now measures ${measured}. The rooms from this drawing are resized with it.`),
  ];
}

// By step: its heading, how many taps it waits for, and what it then asks.
const STEPS = {
  scale: ["Correct the scale", 2, correcting],
  straighten: ["Straighten it along a wall"],
  flatten: ["Straighten it by four corners", 4, flatteningForm],
  region: ["Box the plan to read"],
  lineUp: ["Line up this floor", 0, liningUp],
  shift: ["Move the drawing alone"],
  split: ["Split the room", 2, splitButtons],
};

export function stepPanel() {
  const [title, tapCount, asked] = STEPS[state.tool];
  return [
    heading(title),
    h("div", { class: "step-answer" }, state.taps.length >= tapCount && asked()),
    buttons(button("Back", endStep)),
    state.tool !== "region" && hint(BY_KEYBOARD),
  ];
}

// Straightening keeps only the picture, so it is not offered once the drawing's lines have given rooms.
export function straighteningButtons() {
  const isPicture = drawing().image && !offer() && !(hasLines(drawing()) && roomsOn(state.plan, level().name).length);
  return [
    isPicture && button("Straighten along a wall", () => startStep("straighten")),
    isPicture && button("Straighten by four corners", () => startStep("flatten")),
    button("Turn it a quarter", turnDrawing),
  ];
}

export function lineUpButton() {
  const other = levelToTrace(state.plan, level());
  const isDrawn = (each) => roomsOn(state.plan, each.name).length > 0;
  return other && isDrawn(other) && isDrawn(level()) && button(`Line up with ${other.name}`, () => startStep("lineUp"));
}

export function positionButtons() {
  return [
    button("Correct the scale", () => startStep("scale")),
    lineUpButton(),
    button("Move the drawing alone", () => startStep("shift")),
    straighteningButtons(),
  ];
}
