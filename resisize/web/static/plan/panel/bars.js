// The buttons around the canvas.
import { lacksScale } from "../builder/drawings.js";
import { fitAll } from "../canvas/fitting.js";
import { ZOOM_STEP } from "../canvas/gestures.js";
import { toolInUse, TOOLS } from "../canvas/tools.js";
import { zoom } from "../canvas/view.js";
import { h } from "../markup.js";
import { addLevel } from "../model/levels.js";
import { freeName } from "../model/rooms.js";
import { change, history, inTurn, level, redo, show, state, undo, useTool } from "../store.js";
import { button } from "./fields.js";

const MOST_LEVELS = 12;
const UPPER_LEVELS = ["Second floor", "Third floor"];
const icon = (d) => h("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, h("path", { d }));
const iconButton = (label, d, act, more) =>
  h("button", { type: "button", "aria-label": label, title: label, onclick: () => inTurn(act), ...more }, icon(d));

export const focusFirstBlank = () =>
  [...document.querySelectorAll("#plan-panel input[type=text]")].find((field) => !field.value)?.focus();

export const canAddLevel = () => state.plan.levels.length < MOST_LEVELS;

// Adds a level and opens it with this tool. Returns whether it could.
export function newLevel(isAbove, tool = "select") {
  const { levels } = state.plan;
  if (levels.some((each) => each.elevation_ft == null || each.ceiling_height_ft == null)) {
    useTool(tool);
    show({ notice: "Type this level's floor and ceiling heights first." });
    focusFirstBlank();
    return false;
  }
  const upper = UPPER_LEVELS.find((name) => levels.every((each) => each.name !== name)) ?? "Upper floor";
  change((plan) => addLevel(plan, freeName(levels, isAbove ? upper : "Basement"), isAbove));
  show({
    levelIndex: levels.length,
    tool,
    selected: "",
    taps: [],
    notice: `Added ${state.plan.levels.at(-1).name}. Check its heights in the panel.`,
  });
  return true;
}

function levelMenu() {
  const { levels } = state.plan;
  const choose = (value) => {
    if (value.startsWith("add")) return newLevel(value === "add above", state.tool === "plans" ? "plans" : "select");
    const hadNoScale = lacksScale();
    show({ levelIndex: Number(value), tool: toolInUse(), selected: "", taps: [] });
    // A drawing with no scale is not in the plan's feet, so the view of one level says nothing of the other.
    if (hadNoScale || lacksScale()) fitAll();
    show();
  };
  const onchange = ({ target: { value } }) => inTurn(() => choose(value));
  const additions = canAddLevel() && [
    h("option", { value: "add above" }, "Add a level above"),
    h("option", { value: "add below" }, "Add a level below"),
  ];
  const options = levels.map(({ name }, index) => h("option", { value: index }, name));
  return h(
    "select",
    { id: "plan-level", "aria-label": "Level", value: String(levels.indexOf(level())), onchange },
    options,
    additions,
  );
}

export function topBar(close) {
  const tools = Object.entries(TOOLS).filter(([, tool]) => !tool.isStep);
  const toolButton = ([name, tool]) =>
    h(
      "button",
      { type: "button", "aria-pressed": String(toolInUse() === name), onclick: () => inTurn(() => useTool(name)) },
      icon(tool.icon),
      tool.label,
    );
  return [
    h("div", { class: "plan-place" }, button("Done", close, { class: "primary" }), levelMenu()),
    h("div", { class: "plan-tools", role: "group", "aria-label": "Tools" }, tools.map(toolButton)),
    h(
      "div",
      { class: "plan-history" },
      iconButton("Undo", "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3", undo, {
        "aria-disabled": String(!history.past.length && !state.taps.length),
      }),
      iconButton("Redo", "m15 5 5 5-5 5m5-5H10a5 5 0 0 0 0 10h3", redo, {
        "aria-disabled": String(!history.future.length),
      }),
    ),
  ];
}

export function zoomButtons() {
  const then = (act) => () => {
    act();
    show();
  };
  return [
    iconButton(
      "Zoom out",
      "M6 12h12",
      then(() => zoom(1 / ZOOM_STEP)),
    ),
    iconButton(
      "Zoom in",
      "M6 12h12M12 6v12",
      then(() => zoom(ZOOM_STEP)),
    ),
    iconButton("Show it all", "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5", then(fitAll)),
  ];
}
