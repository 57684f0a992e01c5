// The figures of a room, and of its walls and corners.
import { join } from "../../builder/redrawing.js";
import { startStep } from "../../canvas/plans.js";
import { feetAndInches } from "../../lengths.js";
import { boxOf, isRectangle, isSquare, times } from "../../model/geometry.js";
import { setStair } from "../../model/levels.js";
import { addCorner, moveToLevel, resizeRoom, setCorner, turnRoom } from "../../model/reshaping.js";
import { isSloped } from "../../model/ridges.js";
import { freeName, isUnnamed, renameRoom, sameName } from "../../model/rooms.js";
import { thingAt } from "../../model/things.js";
import { stretchesOf } from "../../model/walls.js";
import { state } from "../../store.js";
import { placingForm } from "../adding.js";
import { button, choiceField, fold, grid, hint, lengthField, textField, tick } from "../fields.js";
import { ceilingFields } from "./ceiling.js";
import { designModelField, edit, facingField, levelField, position, set } from "./shared.js";
import { roomHolding } from "./sprinkler.js";

const SIDE = { least: 0.5, most: 500 };

function rename(name) {
  const { room: current } = thingAt(state.plan, state.selected);
  if (!name) return "Give the room a name.";
  if (state.plan.rooms.some((other) => other !== current && sameName(other.name, name)))
    return "Another room has this name. Give each its own.";
  edit(({ room }, plan) => {
    renameRoom(plan, room, name);
    // The server guesses again from the new name.
    if (room._kind_from_name) room.type = null;
  });
}

function setKind(kind) {
  edit(({ room }, plan) => {
    Object.assign(room, { type: kind, _guessed: null, _kind_from_name: null });
    if (isUnnamed(room)) renameRoom(plan, room, freeName(plan.rooms, state.told.kinds[kind].split(/,| or /)[0]));
    // The kind is chosen for the name that the room has now.
    room._name_was = room.name;
  });
}

function identity(room) {
  const kinds = [
    ...(room.type ? [] : [["", room.designed ? "From its name" : "Not given"]]),
    ...Object.entries(state.told.kinds),
  ];
  return [textField("Name", room.name, rename, { field: "name" }), choiceField("Kind", room.type, kinds, setKind)];
}

// A hall is asked outright whether it is a stair. Any other room has the question in a fold.
function stairFields({ room, pointer }) {
  const others = state.plan.levels.filter(({ name }) => name !== room.level).map(({ name }) => [name, name]);
  if (!others.length && !room.stair_to) return undefined;
  const reach = (name) => edit((thing) => setStair(thing.room, name || null));
  const fields = grid(
    choiceField("A stair to", room.stair_to, [["", "No stair"], ...others], reach, { field: "stair_to" }),
    room.stair_to &&
      facingField("It climbs toward", room.stair_up_deg, set("stair_up_deg"), {
        field: "stair_up_deg",
        none: "Not given",
      }),
  );
  return fold("Stair", pointer, room.stair_to || room.type === "hall", fields);
}

// A room has one ceiling and is all stair or none, so a sloped room or a stair is joined to no other.
function joinField(room) {
  const isPlain = (each) => each?.level === room.level && !each.stair_to && !isSloped(each);
  const neighbors = new Set(
    stretchesOf(state.plan, room)
      .map(({ beyond }) => beyond)
      .filter(isPlain),
  );
  if (!isPlain(room) || !neighbors.size) return undefined;
  const { rooms } = state.plan;
  const choices = [["", "Choose a room"], ...[...neighbors].map((other) => [rooms.indexOf(other), other.name])];
  const choose = (index) => index && join(rooms.indexOf(room), Number(index));
  return choiceField("Join it with", "", choices, choose, { wide: true });
}

export function roomFields(thing) {
  const { room } = thing;
  const { size } = boxOf(room.outline_ft);
  const overall = isRectangle(room.outline_ft) ? "" : " overall";
  const side = (label, axis) => {
    const resize = (feet) => edit((selected, plan) => resizeRoom(plan, selected.room, axis, feet));
    return lengthField(label + overall, size[axis], resize, SIDE);
  };
  const mayBeUnfinished = room.type === "basement" || room.unfinished;
  return [
    grid(
      identity(room),
      side("Width", 0),
      side("Length", 1),
      position(thing, ["Left side at x", "Bottom at y"]),
      levelField(room.level, (selected, plan, level) => moveToLevel(plan, selected.room, level.name)),
      designModelField("Model for this room", room.listing, "As for its level", set("listing")),
      joinField(room),
    ),
    mayBeUnfinished && tick("Unfinished, so pipe may show", room.unfinished, (isOn) => set("unfinished")(isOn || null)),
    ceilingFields(thing),
    stairFields(thing),
    roomHolding(thing),
  ];
}

export function roomButtons({ room, pointer }) {
  return [
    !room.stair_to && button("Split", () => startStep("split", pointer)),
    button("Turn", () => edit((thing, plan) => turnRoom(plan, thing.room))),
  ];
}

export function waitingFields({ room }) {
  return [grid(identity(room)), hint("Drag it into place, or place it from here."), placingForm(room)];
}

export function wallFields(thing) {
  const { from, to, out, length } = thing.wall;
  const labels = Math.abs(out[0]) > 0.5 ? ["Wall at x", ""] : ["", "Wall at y"];
  const push = (feet) => edit((selected) => selected.move(times(out, feet)));
  return [
    hint(`${feetAndInches(length)} long.`),
    grid(isSquare(from, to) && position(thing, labels), lengthField("Move it outward by", "", push)),
  ];
}

export function wallButtons() {
  const add = ({ room, index, pointer }) => {
    addCorner(room, index);
    return pointer.replace(/walls.*/, `outline_ft/${index + 1}`);
  };
  return button("Add a corner", () => edit(add));
}

export function cornerFields({ place }) {
  const move = (axis) => (feet) =>
    edit(({ room, index }, plan) => setCorner(plan, room, index, place.with(axis, feet)));
  return grid(["x, to the right", "y, up"].map((label, axis) => lengthField(label, place[axis], move(axis))));
}
