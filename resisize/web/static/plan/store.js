// What the editor shows, and the history of the plan. A plan is never changed in place: each edit gets a copy.
import { levelNamed } from "./model/levels.js";
import { thingAt } from "./model/things.js";

const MOST_UNDONE = 200;

export const state = {
  // Levels, rooms, openings and piping as the form holds them, with what was designed for them.
  plan: null,
  // What the server said of the plan, and the choices that it offers.
  told: null,
  levelIndex: 0,
  tool: "select",
  // While `tool` is a step of a few taps, the tool that it was started from.
  toolBefore: "",
  // A JSON pointer into the plan.
  selected: "",
  // What the Fixture and Opening tools add next.
  fixtureType: "ceiling_fan",
  openingType: "door",
  // The points tapped so far for a room, a pipe or a scale, and the rectangle being dragged out.
  taps: [],
  box: null,
  cursor: null,
  // Rooms that were found on a drawing and are not in the plan, and the place of the doubt that is being looked at.
  offer: null,
  pointedAt: null,
  // Whether a drawing's wall pens are colored, and the index of one more pen to color.
  showsPens: false,
  shownPen: null,
  // What the server is doing for the editor, and why the last such thing failed.
  working: "",
  failure: "",
  notice: "",
  // What is wrong with a typed field, by its label.
  errors: {},
  // What was typed and refused, by label: the `typed` text that its field still holds, and a `notice` that says so.
  refused: {},
};
export const history = { past: [], future: [] };
const listeners = { draw() {}, edited() {}, waiting() {} };
// What the user has done that is not yet carried out, oldest first.
const line = [];

export const listen = (given) => Object.assign(listeners, given);
export const level = () => state.plan.levels[state.levelIndex];
export const newFixture = () => ({ type: state.fixtureType, ...state.told.usual_fixtures[state.fixtureType] });

// Returns the model that the designer uses in a room, if the server offers it.
export function modelFor(room) {
  const { models, default_model: forTheHouse } = state.told;
  const id = room.listing || levelNamed(state.plan, room.level)?.listing || forTheHouse;
  return models.find((model) => model.id === id) ?? models[0];
}

// A refusal outlasts its field as a notice, so that a click elsewhere does not hide it.
export function leavingTheFields() {
  const [first] = Object.values(state.refused);
  return { errors: {}, refused: {}, notice: first?.notice ?? "" };
}

export const isWaiting = () => line.length > 0;

// Does `act` after all that the user did before it, which is at once unless the server is reading a typed length.
// So a length goes to the thing that it was typed for, whatever is clicked next. `act` gets what `reading` resolves to.
export function inTurn(act, reading) {
  const turn = { act, isReady: !reading };
  line.push(turn);
  reading?.then((answer) => {
    Object.assign(turn, { answer, isReady: true });
    advance();
  });
  advance();
}

function advance() {
  while (line[0]?.isReady) {
    const { act, answer } = line.shift();
    act(answer);
  }
  listeners.waiting(isWaiting());
}

export function show(changes = {}) {
  const turnsAway = ["selected", "tool", "levelIndex"].some((key) => key in changes && changes[key] !== state[key]);
  if (changes.tool) state.toolBefore = "";
  Object.assign(state, turnsAway && { ...leavingTheFields(), pointedAt: null, failure: "" }, changes);
  state.levelIndex = Math.min(state.levelIndex, state.plan.levels.length - 1);
  if (!thingAt(state.plan, state.selected)) state.selected = "";
  listeners.draw();
}

export const useTool = (tool, more) => show({ tool, selected: "", taps: [], box: null, cursor: null, ...more });
export const endStep = () => useTool(state.toolBefore);
export const tappedPlaces = () => state.taps.map(({ place }) => place);

// Takes the server's plan. It may list a room's sprinklers in another order, so the selected one is found by its id.
export function receive(plan, told) {
  const was = state.plan && thingAt(state.plan, state.selected);
  if (was?.kind === "sprinkler") {
    const roomIndex = state.plan.rooms.indexOf(was.room);
    const index = plan.rooms[roomIndex]?.sprinklers.findIndex(({ id }) => id === was.entry.id);
    state.selected = index >= 0 ? `/rooms/${roomIndex}/sprinklers/${index}` : "";
  }
  show({ plan, told });
}

function publish(plan, selected = state.selected) {
  Object.assign(state, { notice: "", failure: "", pointedAt: null });
  show({ plan, selected });
  listeners.edited();
}

// Returns a function that applies an edit to the plan as it is now. However often it is called, that is one step
// to undo. An edit may return the pointer to select.
export function beginChange() {
  const start = state.plan;
  let last = JSON.stringify(start);
  let isRecorded = false;
  return (edit) => {
    const plan = structuredClone(start);
    const selected = edit(plan);
    const text = JSON.stringify(plan);
    if (text === last) return show();
    last = text;
    if (!isRecorded) Object.assign(history, { past: [...history.past.slice(-MOST_UNDONE), start], future: [] });
    isRecorded = true;
    publish(plan, typeof selected === "string" ? selected : undefined);
  };
}

export const change = (edit) => beginChange()(edit);

function step(from, to) {
  if (!from.length) return;
  // What a step of taps is about may be gone.
  if (state.toolBefore) endStep();
  to.push(state.plan);
  publish(from.pop());
}

export const undo = () =>
  state.taps.length ? show({ taps: state.taps.slice(0, -1) }) : step(history.past, history.future);
export const redo = () => step(history.future, history.past);
export const forget = () => Object.assign(history, { past: [], future: [] });
