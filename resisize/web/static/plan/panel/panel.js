// The panel beside the canvas: what is selected or being added, what the plan lacks, and what is wrong with it.
import { lacksScale } from "../builder/drawings.js";
import { isStep } from "../canvas/tools.js";
import { isInSight, view } from "../canvas/view.js";
import { h } from "../markup.js";
import { roomsOn } from "../model/levels.js";
import { levelOf, pointsOf, runsOf, showsOn } from "../model/pipes.js";
import { pointerOf } from "../model/rooms.js";
import { thingAt } from "../model/things.js";
import { pressInForm } from "../server.js";
import { level, show, state, useTool } from "../store.js";
import { ADDING, CHOOSING } from "./adding.js";
import { checks } from "./builder/checks.js";
import { plansPanel } from "./builder/plans.js";
import { stepPanel } from "./builder/steps.js";
import { button, buttons, choiceField, grid, heading, hint, warningBox } from "./fields.js";
import { rerouting } from "./figures/piping.js";
import { heights, levelFields } from "./level.js";
import { selectedFields } from "./selected.js";

// Selects what a pointer names, on its level and in sight.
export function goToThing(pointer) {
  const levelIndex = pointer.match(/^\/levels\/(\d+)/)?.[1];
  const thing = thingAt(state.plan, pointer);
  if (thing?.place && !isInSight(thing.place)) view.center = thing.place;
  const onLevel = state.plan.levels.findIndex(({ name }) => name === thing?.levelName);
  const tool = pointer === "/piping/valve" && !thing ? "valve" : "select";
  show({
    tool,
    taps: [],
    selected: thing?.pointer ?? "",
    levelIndex: Number(levelIndex ?? (onLevel < 0 ? state.levelIndex : onLevel)),
  });
}

export function panel() {
  const failure = h("div", {}, state.failure && h("p", { class: "box refused", role: "alert" }, state.failure));
  if (isStep()) return [failure, h("div", { key: state.tool }, stepPanel())];
  const thing = thingAt(state.plan, state.selected);
  const forTool = { ...ADDING, plans: plansPanel }[state.tool];
  const lacksHeights = level().elevation_ft == null || level().ceiling_height_ft == null;
  const showsLevel = !thing && !forTool;
  const isReading = state.tool === "plans";
  const backButton = isReading && thing && buttons(button("Back to the plans", () => useTool("plans")));
  return [
    failure,
    h("div", {}, !isReading && questions()),
    h("div", { key: state.tool }, CHOOSING[state.tool]?.(), backButton),
    h("div", { key: thing?.kind ?? state.tool }, thing ? selectedFields(thing) : (forTool ?? levelFields)()),
    h("div", {}, lacksHeights && !showsLevel && !isReading && [heading(level().name), heights()]),
    h("div", {}, (thing || !isReading) && checks()),
    h("div", {}, isReading && !lacksScale() && questions()),
    h("div", { class: "judged" }, rerouting(), problems()),
    h("div", { class: "plan-list" }, grid(everything())),
  ];
}

function questions() {
  const answers = ({ name, choices }) =>
    choices.map(([value, wording]) => button(wording, () => pressInForm(name, value)));
  return state.told.questions.map((each) =>
    warningBox(each.wording, h("strong", {}, each.wording), buttons(answers(each))),
  );
}

function problems() {
  const { problems: found, note } = state.told;
  const lines = found.map(({ pointer, message, severity }) =>
    h(
      "li",
      { class: severity },
      button(message, () => goToThing(pointer)),
    ),
  );
  return [lines.length > 0 && [heading("On the plan"), h("ol", { class: "plan-problems" }, lines)], note && hint(note)];
}

// Returns the pointers of a room and of what is in it. Only the selected room lists its walls and corners.
function partsOf(room, isSelected) {
  const at = pointerOf(state.plan, room);
  const within = (list, entries) => entries.map((_, index) => `${at}/${list}/${index}`);
  const pointers = [
    at,
    ...within("sprinklers", room.sprinklers),
    ...within("fixtures", room.fixtures),
    ...within("open_to", room.open_to),
  ];
  if (room.ridge_ft) pointers.push(`${at}/ridge_ft`);
  if (isSelected)
    pointers.push(
      ...within("ridge_ft", room.ridge_ft ?? []),
      ...within("walls", room.outline_ft),
      ...within("outline_ft", room.outline_ft),
    );
  return pointers;
}

function nameInTheList({ kind, name, entry }) {
  if (kind === "waiting") return `${name}, to place`;
  return kind === "fixture" ? name.replace("Fixture", state.told.fixtures[entry.type]) : name;
}

// Lists every thing on this level, so that each can be reached with no pointing.
function everything() {
  const { plan } = state;
  const selected = thingAt(plan, state.selected);
  const points = pointsOf(plan);
  const pointers = [
    ...plan.rooms.filter((room) => !room.outline_ft).map((room) => pointerOf(plan, room)),
    ...roomsOn(plan, level().name).flatMap((room) => partsOf(room, room === selected?.room)),
    ...plan.openings.flatMap((opening, index) => (opening.level === level().name ? [`/openings/${index}`] : [])),
    ...[...points.values()]
      .filter((point) => !point.room && levelOf(plan, point) === level())
      .map(({ pointer }) => pointer),
  ];
  const things = pointers.map((pointer) => thingAt(plan, pointer));
  const pipes = runsOf(plan, points).filter((run) => showsOn(plan, run, level()));
  const choices = new Map([["", "Nothing: show the level"]]);
  for (const thing of [...things, ...pipes, selected]) {
    if (thing) choices.set(thing.pointer, nameInTheList(thing));
  }
  const choose = (pointer) => show({ tool: "select", taps: [], selected: pointer });
  return choiceField("Selected", state.selected, [...choices], choose, {
    wide: true,
    hint: "On the plan, arrow keys move it 6 in., or 1 in. with Shift.",
  });
}
