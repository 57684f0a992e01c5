// The figures of whatever is selected. All that a drag can do is typed here.
import { removeSelected } from "../canvas/gestures.js";
import { feetAndInches } from "../lengths.js";
import { h } from "../markup.js";
import { boxOf, distance, isRectangle, isSquare, middle, plus, times } from "../model/geometry.js";
import { floorOf } from "../model/levels.js";
import { dropPipeTo, hasOwnPipe, holdPipe, releasePipe } from "../model/pipes.js";
import { areOpen, freeName, hold, release, renameRoom, resizeRoom, sameName, setFixtureFigure, setFixtureType, setOpen, turnRoom, wallsBetween } from "../model/rooms.js";
import { thingAt } from "../model/things.js";
import { change, level, state } from "../store.js";
import { placingForm } from "./adding.js";
import { button, buttons, choiceField, grid, heading, hint, lengthField, textField, tick } from "./fields.js";

const SIDE = { least: 0.5, most: 500 };
const FACINGS = [[0, "Right"], [90, "Up"], [180, "Left"], [270, "Down"]];

// Edits the selected thing, in the copy of the plan that is being changed.
const edit = (act) => change((plan) => act(thingAt(plan, state.selected), plan));
const set = (key) => (value) => edit(({ it }) => void (it[key] = value));

function position({ place }, labels = ["x, to the right", "y, up"], origin = [0, 0]) {
  const move = (axis) => (feet) => edit((thing) => thing.move([0, 0].with(axis, feet + origin[axis] - place[axis])));
  return labels.map((label, axis) => label && lengthField(label, place[axis] - origin[axis], move(axis)));
}

const positionInRoom = (thing) => position(thing, ["From the left", "From the bottom"], boxOf(thing.room.outline_ft).low);

function facing(label, degrees, apply) {
  const now = ((degrees || 0) + 360) % 360;
  const choices = FACINGS.some(([each]) => each === now) ? FACINGS : [...FACINGS, [now, `${now}°`]];
  return choiceField(label, now, choices, (value) => apply(Number(value)));
}

function rename(name) {
  const { room: current } = thingAt(state.plan, state.selected);
  if (!name) return "Give the room a name.";
  if (state.plan.rooms.some((other) => other !== current && sameName(other.name, name))) return "Another room has this name. Give each its own.";
  edit(({ room }, plan) => {
    renameRoom(plan, room, name);
    // The server guesses again from the new name.
    if (room._kind_from_name) room.type = null;
  });
}

function setKind(kind) {
  edit(({ room }, plan) => {
    Object.assign(room, { type: kind, _guessed: null, _kind_from_name: null });
    if (/^Room \d+$/.test(room.name)) renameRoom(plan, room, freeName(plan.rooms, state.told.kinds[kind].split(/,| or /)[0]));
    // The kind is chosen for the name that the room has now.
    room._name_was = room.name;
  });
}

function identity(room) {
  const kinds = [...(room.type ? [] : [["", room.designed ? "From its name" : "Not given"]]), ...Object.entries(state.told.kinds)];
  return [textField("Name", room.name, rename), choiceField("Kind", room.type, kinds, setKind)];
}

function holding({ room }) {
  if (room.designed) return undefined;
  const words = "The sprinklers here are yours: they stay put, and none is added.";
  return h("div", { class: "box" }, words, buttons(button("Release: place them for me", () => edit((thing, plan) => release(plan, thing.room)))));
}

export function pipeHolding() {
  if (!hasOwnPipe(state.plan)) return undefined;
  const words = "The pipe is yours, and stays put with its sprinklers. Any sprinkler that it misses is piped for you.";
  return h("div", { class: "box" }, words, buttons(button("Release: route it for me", () => change(releasePipe))));
}

function openings(room) {
  const neighbors = state.plan.rooms.filter((other) => other !== room && (areOpen(room, other) || wallsBetween(room, other).length));
  const toggle = (other) => (isOpen) => edit((thing, plan) => setOpen(thing.room, plan.rooms[state.plan.rooms.indexOf(other)], isOpen));
  const ticks = neighbors.map((other) => tick(other.name, areOpen(room, other), toggle(other)));
  return ticks.length > 0 && h("fieldset", { class: "radios chips" }, h("legend", {}, "Open to, with no lintel"), h("div", { class: "options" }, ticks));
}

function roomFields(thing) {
  const { room } = thing;
  const { size } = boxOf(room.outline_ft);
  const overall = isRectangle(room.outline_ft) ? "" : " overall";
  const side = (label, axis) => lengthField(label + overall, size[axis], (feet) => edit((it) => resizeRoom(it.room, axis, feet)), SIDE);
  const levels = state.plan.levels.map(({ name }) => [name, name]);
  const moveToLevel = (name) => {
    state.levelIndex = levels.findIndex(([each]) => each === name);
    edit((it, plan) => {
      dropPipeTo(plan, it.room.sprinklers);
      it.room.level = name;
    });
  };
  return [
    grid(identity(room), side("Width", 0), side("Length", 1), position(thing, ["Left side at x", "Bottom at y"]), levels.length > 1 && choiceField("On level", room.level, levels, moveToLevel)),
    openings(room),
    holding(thing),
  ];
}

function wallFields(thing) {
  const { from, to, out, length } = thing.wall;
  const labels = Math.abs(out[0]) > 0.5 ? ["Wall at x", ""] : ["", "Wall at y"];
  const push = (feet) => edit((it) => it.move(times(out, feet)));
  return [hint(`${feetAndInches(length)} long.`), grid(isSquare(from, to) && position(thing, labels), lengthField("Move it outward by", "", push))];
}

// A typed corner goes exactly there, square or not.
function cornerFields({ place }) {
  const move = (axis) => (feet) => edit(({ room, index }) => void (room.outline_ft[index] = place.with(axis, feet)));
  return grid(["x, to the right", "y, up"].map((label, axis) => lengthField(label, place[axis], move(axis))));
}

function fixtureFields(thing) {
  const fixture = thing.it;
  const { fixtures, usual_fixtures: usual } = state.told;
  const setType = (type) => edit((each) => setFixtureType(each.it, type, usual));
  const identified = grid(choiceField("Fixture", fixture.type, Object.entries(fixtures), setType, { wide: true }), positionInRoom(thing));
  // A fan or a surface light is measured from its center.
  if (!usual[fixture.type]) return identified;
  const figure = (label, key, most) => {
    const apply = (feet) => edit((each) => setFixtureFigure(each.it, key, feet));
    return lengthField(label, fixture[key], apply, { least: 0, most, optional: true, field: key });
  };
  const hasTop = usual[fixture.type].top_ft || usual[fixture.type]._at_ceiling || fixture.top_ft != null;
  return [
    identified,
    grid(
      figure("Fixture length", "length_ft", 100),
      figure("Fixture width", "width_ft", 100),
      hasTop && figure("Top, above the floor", "top_ft", 200),
      facing("Its length runs", fixture.facing_deg, set("facing_deg")),
    ),
    hint(`A new one starts with usual figures: check them against yours. Heat is measured from its nearest edge${hasTop ? " and its top" : ""}.`),
    fixture._at_ceiling && hint("Its top stays at the ceiling until you type another height."),
  ];
}

function sprinklerFields(thing) {
  const { it } = thing;
  const own = (changes) =>
    edit((each, plan) => {
      hold(plan, each.room);
      Object.assign(each.it, changes);
    });
  const now = [it.coverage_width_ft, it.coverage_length_ft];
  const coverages = new Map([...(state.told.coverages[it.listing] ?? []), ...(now.every(Boolean) ? [now] : [])].map((sides) => [String(sides), `${sides.join(" × ")} ft`]));
  const cover = (value) => own({ coverage_width_ft: Number(value.split(",")[0]), coverage_length_ft: Number(value.split(",")[1]) });
  const rate = (typed) => (/^\d{3}$/.test(typed) ? own({ temperature_f: typed }) : "Type the rating in °F, such as 155.");
  const floor = floorOf(level());
  const height = typeof it.elevation_ft === "number" ? it.elevation_ft - floor : it.elevation_ft;
  const hang = (feet) => own({ elevation_ft: feet === null ? null : floor + feet });
  return [
    it.shown?.note && h("p", { class: "hint judged" }, it.shown.note),
    grid(
      positionInRoom(thing),
      coverages.size > 0 && choiceField("Coverage", now, [...coverages], cover),
      textField("Rating (°F)", it.temperature_f, rate),
      lengthField("Above the floor", height, hang, { least: 1, most: 200, optional: true, field: "elevation_ft", hint: "Empty, it is at the ceiling." }),
      (it.shown?.orientation === "sidewall" || now[0] !== now[1]) && facing("It faces", it.facing_deg, (degrees) => own({ facing_deg: degrees })),
    ),
    holding(thing) ?? hint("It was placed for you. Move it, and the sprinklers of its room stay put until you release them."),
  ];
}

function pipeFields(thing) {
  const { it, run } = thing;
  const own = (key) => (value) =>
    edit((each, plan) => {
      holdPipe(plan, each.it);
      each.it[key] = value;
    });
  const choice = (label, key, choices) => {
    const chosen = !it[key] && choices.find(([value]) => value === it.shown?.[key]);
    return choiceField(label, it[key], [["", chosen ? `Chosen: ${chosen[1]}` : "Chosen for you"], ...choices], own(key));
  };
  const alongX = Math.abs(run.from[0] - run.to[0]) > Math.abs(run.from[1] - run.to[1]);
  const lengthFt = run.isRiser ? Math.abs(run.ends[0].elevation - run.ends[1].elevation) : distance(run.from, run.to);
  return [
    hint(`${feetAndInches(lengthFt)} long. ${run.isRiser ? "Drag it to move it." : "Drag it sideways to reroute it."}`),
    grid(choice("Size (in.)", "size_in", state.told.sizes), choice("Material", "material", state.told.materials), position(thing, run.isRiser ? undefined : alongX ? ["", "Pipe at y"] : ["Pipe at x", ""])),
    pipeHolding(),
  ];
}

function heightField({ it }) {
  const floor = floorOf(level());
  const raise = (feet) =>
    edit((thing, plan) => {
      if (thing.kind === "joint") holdPipe(plan, thing.it);
      thing.it.elevation_ft = floor + feet;
    });
  return lengthField("Above the floor", it.elevation_ft - floor, raise, { least: -20, most: 100 });
}

const FIELDS = {
  room: roomFields,
  waiting: ({ room }) => [grid(identity(room)), hint("Drag it into place, or place it from here."), placingForm(room)],
  wall: wallFields,
  corner: cornerFields,
  fixture: fixtureFields,
  sprinkler: sprinklerFields,
  pipe: pipeFields,
  valve: (thing) => [grid(position(thing), heightField(thing)), pipeHolding()],
  joint: (thing) => [grid(position(thing), heightField(thing)), pipeHolding()],
};

function addCorner({ room, index, wall }) {
  room.outline_ft.splice(index + 1, 0, plus(middle(wall.from, wall.to), [0, 0]));
  return state.selected.replace(/walls.*/, `outline_ft/${index + 1}`);
}

export function selectedFields(thing) {
  return [
    heading(thing.name),
    FIELDS[thing.kind](thing),
    buttons(
      thing.kind === "room" && button("Turn", () => edit(({ room }, plan) => turnRoom(plan, room))),
      thing.kind === "wall" && button("Add a corner", () => edit(addCorner)),
      thing.remove && button("Remove", removeSelected),
    ),
  ];
}
