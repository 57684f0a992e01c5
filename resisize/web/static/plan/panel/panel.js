// The panel beside the canvas: what is selected or being added, what the plan lacks, and what is wrong with it.
import { isInSight, view } from "../canvas/view.js";
import { h } from "../markup.js";
import { renameLevel, setHeight } from "../model/levels.js";
import { pointsOf, runsOf } from "../model/pipes.js";
import { pointerOf, release, roomsOn, sameName } from "../model/rooms.js";
import { thingAt } from "../model/things.js";
import { pressInForm } from "../server.js";
import { change, level, show, state } from "../store.js";
import { removeLevelsPicture } from "../trace.js";
import { ADDING } from "./adding.js";
import { newLevel } from "./bars.js";
import { button, buttons, choiceField, grid, heading, hint, lengthField, textField } from "./fields.js";
import { pipeHolding, selectedFields } from "./selected.js";
import { tracing } from "./tracing.js";

// Selects what a pointer names, on its level and in sight.
export function goToThing(pointer) {
  const levelIndex = pointer.match(/^\/levels\/(\d+)/)?.[1];
  const thing = thingAt(state.plan, pointer);
  if (thing?.place && !isInSight(thing.place)) view.center = thing.place;
  const onLevel = state.plan.levels.findIndex(({ name }) => name === thing?.levelName);
  const tool = pointer === "/piping/valve" && !thing ? "valve" : "select";
  show({ tool, taps: [], selected: thing?.pointer ?? "", levelIndex: Number(levelIndex ?? (onLevel < 0 ? state.levelIndex : onLevel)) });
}

export function panel() {
  const thing = thingAt(state.plan, state.selected);
  const forTool = { ...ADDING, trace: tracing }[state.tool];
  const lacksHeights = level().elevation_ft == null || level().ceiling_height_ft == null;
  const showsLevel = !thing && !forTool;
  return [
    h("div", {}, questions()),
    h("div", { key: thing?.kind ?? state.tool }, thing ? selectedFields(thing) : (forTool ?? levelFields)()),
    h("div", {}, lacksHeights && !showsLevel && state.tool !== "trace" && [heading(level().name), heights()]),
    h("div", { class: "judged" }, guesses(), problems()),
    h("div", { class: "plan-list" }, grid(everything())),
  ];
}

function questions() {
  const answers = ({ name, choices }) => choices.map(([value, wording]) => button(wording, () => pressInForm(name, value)));
  return state.told.questions.map((each) => h("div", { class: "box warning", role: "group", "aria-label": each.wording }, h("strong", {}, each.wording), buttons(answers(each))));
}

function heights() {
  const set = (key) => (feet) => change((plan) => setHeight(plan, plan.levels[state.levelIndex], key, feet));
  return [
    grid(lengthField("Floor height", level().elevation_ft, set("elevation_ft"), { field: "elevation_ft" }), lengthField("Ceiling height", level().ceiling_height_ft, set("ceiling_height_ft"), { least: 1, most: 200, field: "ceiling_height_ft" })),
    hint("The floor's height is above the street main or the pump: wherever the pressure was measured."),
  ];
}

function levelFields() {
  const { plan, levelIndex } = state;
  const rename = (name) => {
    if (!name || plan.levels.some((other) => other !== level() && sameName(other.name, name))) return "Give each level a name of its own.";
    change((copy) => renameLevel(copy, copy.levels[levelIndex], name));
  };
  const remove = () => {
    removeLevelsPicture();
    change((copy) => void copy.levels.splice(levelIndex, 1));
  };
  const isEmpty = !roomsOn(plan, level().name).length && ![...pointsOf(plan).values()].some((point) => point.level === level() && !point.thing.designed);
  const held = plan.rooms.filter((room) => room.outline_ft && !room.designed);
  const releaseAll = () => change((copy) => copy.rooms.filter((room) => room.outline_ft).forEach((room) => release(copy, room)));
  return [
    heading("This level"),
    grid(textField("Level name", level().name, rename, { wide: true })),
    heights(),
    buttons(button("Add a level above", () => newLevel(true)), isEmpty && plan.levels.length > 1 && button("Remove this level", remove)),
    held.length > 0 && h("div", { class: "box" }, `The sprinklers of ${held.length === 1 ? held[0].name : `${held.length} rooms`} are yours, and stay put.`, buttons(button("Release: place them for me", releaseAll))),
    pipeHolding(),
  ];
}

function guesses() {
  const guessed = state.plan.rooms.filter((room) => room.shown?.rests_on_a_guess && room._guessed);
  const confirm = () => change((plan) => plan.rooms.filter((room) => room.shown?.rests_on_a_guess).forEach((room) => (room._guessed = null)));
  const lines = guessed.map((room) => h("li", {}, `${room.name}: ${state.told.kinds[room.type]?.toLowerCase()}`));
  const words = "These kinds may spare a room its sprinklers. Check each against its name:";
  return lines.length > 0 && h("div", { class: "box warning" }, words, h("ul", {}, lines), buttons(button("These kinds are right", confirm)));
}

function problems() {
  const { problems: found, note } = state.told;
  const lines = found.map(({ pointer, message, severity }) => h("li", { class: severity }, button(message, () => goToThing(pointer))));
  return [lines.length > 0 && [heading("On the plan"), h("ol", { class: "plan-problems" }, lines)], note && hint(note)];
}

// Every thing on this level, so that each can be reached with no pointing. Only the selected room lists its walls.
function everything() {
  const { plan } = state;
  const selected = thingAt(plan, state.selected);
  const within = (room, list, things) => things.map((_, index) => `${pointerOf(plan, room)}/${list}/${index}`);
  const partsOf = (room) => [
    pointerOf(plan, room),
    ...within(room, "sprinklers", room.sprinklers),
    ...within(room, "fixtures", room.fixtures),
    ...(room === selected?.room ? [...within(room, "walls", room.outline_ft), ...within(room, "outline_ft", room.outline_ft)] : []),
  ];
  const points = pointsOf(plan);
  const pointers = [
    ...plan.rooms.filter((room) => !room.outline_ft).map((room) => pointerOf(plan, room)),
    ...roomsOn(plan, level().name).flatMap(partsOf),
    ...[...points.values()].filter((point) => point.pointer.startsWith("/piping") && point.level === level()).map(({ pointer }) => pointer),
  ];
  const named = ({ pointer, name, kind, it }) => [pointer, { waiting: `${name}, to place`, fixture: name.replace("Fixture", state.told.fixtures[it?.type]) }[kind] ?? name];
  const pipes = runsOf(plan, points).filter(({ ends }) => ends.some((end) => end.level === level()));
  const choices = [["", "Nothing: show the level"], ...pointers.map((pointer) => named(thingAt(plan, pointer))), ...pipes.map((run) => [run.pointer, run.name])];
  const choose = (pointer) => show({ tool: "select", taps: [], selected: pointer });
  return choiceField("Selected", state.selected, choices, choose, { wide: true, hint: "On the plan, arrow keys move it 6 in., or 1 in. with Shift." });
}
