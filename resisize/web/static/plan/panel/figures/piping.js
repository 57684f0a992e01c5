// The figures of a pipe, a joint and the valve, and whose the pipe is.
import { feetAndInches } from "../../lengths.js";
import { h } from "../../markup.js";
import { distance } from "../../model/geometry.js";
import { floorOf } from "../../model/levels.js";
import { hasOwnPipe, holdPipe, placeValve, raiseValve, releasePipe } from "../../model/pipes.js";
import { pressInForm } from "../../server.js";
import { change, level, state } from "../../store.js";
import { box, button, buttons, choiceField, grid, hint, lengthField, tick } from "../fields.js";
import { edit, levelField, position } from "./shared.js";

const HEIGHT = { least: -20, most: 100, field: "elevation_ft" };

// Changing any of the pipe makes it the user's.
function setOwn(key, value) {
  edit(({ entry }, plan) => {
    holdPipe(plan, entry);
    entry[key] = value;
  });
}

export function pipeHolding() {
  if (!hasOwnPipe(state.plan)) return undefined;
  const words = "The pipe is yours, and stays put with its sprinklers. Any sprinkler that it misses is piped for you.";
  return box(
    words,
    button("Release: route it for me", () => change(releasePipe)),
  );
}

// Offers the form's own rerouting. Where that has nothing better, it says what would help.
export function rerouting() {
  const { reroute_offer: offer, must_hide_pipe: mustHidePipe } = state.told;
  if (offer) {
    const reroute = button("Reroute the pipe", () => pressInForm("action", "reroute"));
    return h("div", { class: "box warning" }, `Some pipe lies where it may not. ${offer}`, buttons(reroute));
  }
  const advice =
    "No hidden route was found for the exposed pipe. Draw a chase or a soffit for it with Fixture, or move the valve.";
  return mustHidePipe && h("div", { class: "box warning" }, advice);
}

function whereItLies(runs) {
  const sentences = runs.map(({ pipe }) => pipe.shown?.lies).filter(Boolean);
  return h("p", { class: "hint judged" }, sentences.join(" "));
}

export function pipeFields(thing) {
  const { entry: pipe, run } = thing;
  const choice = (label, key, choices) => {
    const chosen = !pipe[key] && choices.find(([value]) => value === pipe.shown?.[key]);
    const automatic = ["", chosen ? `Chosen: ${chosen[1]}` : "Chosen for you"];
    return choiceField(label, pipe[key], [automatic, ...choices], (value) => setOwn(key, value));
  };
  const runsAlongX = Math.abs(run.from[0] - run.to[0]) > Math.abs(run.from[1] - run.to[1]);
  const labels = runsAlongX ? ["", "Pipe at y"] : ["Pipe at x", ""];
  const lengthFt = Math.hypot(distance(run.from, run.to), run.ends[0].elevation - run.ends[1].elevation);
  return [
    hint(`${feetAndInches(lengthFt)} long. ${run.isRiser ? "Drag it to move it." : "Drag it sideways to reroute it."}`),
    whereItLies([run]),
    grid(
      choice("Size (in.)", "size_in", state.told.sizes),
      choice("Material", "material", state.told.materials),
      position(thing, run.isRiser ? undefined : labels),
    ),
    pipeHolding(),
  ];
}

export function jointFields(thing) {
  const { entry: joint, runs } = thing;
  const floor = floorOf(level());
  const isTube = ({ pipe }) => state.told.bent_materials.includes(pipe.material || pipe.shown?.material);
  const mayBend = joint.bend || (runs.length === 2 && runs.every(isTube));
  return [
    whereItLies(runs.filter(({ isRiser }) => isRiser)),
    grid(
      position(thing),
      lengthField(
        "Above the floor",
        joint.elevation_ft - floor,
        (feet) => setOwn("elevation_ft", floor + feet),
        HEIGHT,
      ),
    ),
    mayBend && tick("The tube is bent here, with no elbow", joint.bend, (isOn) => setOwn("bend", isOn || null)),
    pipeHolding(),
  ];
}

export function valveFields(thing) {
  const floor = floorOf(level());
  const raise = (feet) => change((plan) => raiseValve(plan, floor + feet));
  return [
    grid(
      position(thing),
      lengthField("Above the floor", thing.entry.elevation_ft - floor, raise, HEIGHT),
      levelField(thing.levelName, ({ place }, plan, chosen) => placeValve(plan, chosen, place)),
    ),
    pipeHolding(),
  ];
}
