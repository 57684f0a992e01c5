// Fields that several kinds of thing have.
import { boxOf } from "../../model/geometry.js";
import { thingAt } from "../../model/things.js";
import { change, state } from "../../store.js";
import { choiceField, lengthField } from "../fields.js";

const FACINGS = new Map([
  [0, "The right"],
  [90, "The top"],
  [180, "The left"],
  [270, "The bottom"],
]);
const AXES = new Map([
  [0, "Left to right"],
  [90, "Up and down"],
]);

// Edits the selected thing, in the copy of the plan that is being changed.
export const edit = (act) => change((plan) => act(thingAt(plan, state.selected), plan));
export const set = (key) => (value) => edit(({ entry }) => void (entry[key] = value));

// Returns a field for each axis that has a label.
export function position({ place }, labels = ["x, to the right", "y, up"], origin = [0, 0]) {
  const move = (axis) => (feet) => edit((thing) => thing.move([0, 0].with(axis, feet + origin[axis] - place[axis])));
  return labels.map((label, axis) => label && lengthField(label, place[axis] - origin[axis], move(axis)));
}

export const positionInRoom = (thing) =>
  position(thing, ["From the left", "From the bottom"], boxOf(thing.room.outline_ft).low);

// With `none`, which words it, the direction may be left out.
function directionField(named, fullTurn, label, degrees, apply, { none, ...options } = {}) {
  const now = typeof degrees === "number" ? (degrees + 360) % fullTurn : "";
  const choices = [...named];
  if (none) choices.unshift(["", none]);
  if (now !== "" && !named.has(now)) choices.push([now, `${now}°`]);
  return choiceField(label, now, choices, (value) => apply(value === "" ? null : Number(value)), options);
}

export const facingField = (...given) => directionField(FACINGS, 360, ...given);
export const axisField = (...given) => directionField(AXES, 180, ...given);

// Offers to take the selected thing to another level, which is then shown. `move` gets the thing, plan and level.
export function levelField(levelName, move) {
  const names = state.plan.levels.map(({ name }) => name);
  const choose = (name) => {
    state.levelIndex = names.indexOf(name);
    edit((thing, plan) => move(thing, plan, plan.levels[state.levelIndex]));
  };
  return (
    names.length > 1 &&
    choiceField(
      "On level",
      levelName,
      names.map((name) => [name, name]),
      choose,
    )
  );
}

export const modelChoices = () => state.told.models.map(({ id, name }) => [id, name]);

// Chooses the model that the designer uses, where there is a choice. `none` words the choice of leaving it out.
export function designModelField(label, id, none, apply) {
  const choices = modelChoices();
  if (id && !choices.some(([each]) => each === id)) choices.push([id, id]);
  if (choices.length < 2 && !id) return undefined;
  return choiceField(label, id, [["", none], ...choices], (chosen) => apply(chosen || null), {
    wide: true,
    field: "listing",
  });
}
