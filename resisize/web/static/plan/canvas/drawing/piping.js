// Draws the pipe, its risers and the valve. Pipe that is in the attic, cold or exposed has a line of its own kind.
import { h } from "../../markup.js";
import { distance, middle, pointAlong, TOUCH_FT } from "../../model/geometry.js";
import { isJoint, levelOf, pointsOf, runsOf, showsOn, VALVE } from "../../model/pipes.js";
import { level, state } from "../../store.js";
import { view } from "../view.js";
import { line, selectable, symbol, text } from "./shapes.js";

// The worst comes first.
const LOOKS = { exposed: "Exposed", cold: "Can freeze", attic: "In the attic" };
// A shorter one is only a drop to a sprinkler, or a step between two ceilings.
const SHORTEST_RISER_FT = 1.5;

const stretchesOf = ({ pipe }) => pipe.shown?.stretches ?? [];
const looksOf = (runs) =>
  Object.keys(LOOKS).filter((look) => runs.flatMap(stretchesOf).some((stretch) => stretch.look === look));
const riseOf = ({ ends }) => Math.abs(ends[0].elevation - ends[1].elevation);

// Returns the layers of the `pipes`, of the `points` where they end, and of the `key` to their lines.
export function piping() {
  const { plan } = state;
  const points = pointsOf(plan);
  const runs = runsOf(plan, points).filter((run) => showsOn(plan, run, level()));
  const here = [...points.values()].filter((point) => !point.room && levelOf(plan, point) === level());
  const valve = here.find(({ id }) => id === VALVE);
  const joints = here.filter(isJoint);
  const stacks = stacksOf(runs);
  const keyLines = [...looksOf(runs).map(keyToALook), ...(stacks.length ? [keyToRisers()] : [])];
  return {
    pipes: runs.filter((run) => !run.isRiser).map(pipe),
    points: [joints.map(joint), stacks.map((stack) => riser(stack, joints, valve)), valve && valveMark(valve)],
    key: keyLines.map((keyLine, index) =>
      h("g", { transform: `translate(12 ${view.size[1] - 42 - 17 * index})` }, keyLine),
    ),
  };
}

function pipe(run) {
  const { from, to, pointer } = run;
  const size = run.pipe.shown?.size_in;
  const length = distance(from, to);
  const isUpAndDown = Math.abs(from[0] - to[0]) < TOUCH_FT;
  const marked = ({ look, shares }) => {
    const ends = shares.map((share) => pointAlong(run, share * length));
    return h("g", { class: `lies ${look} judged` }, line("under", ends), line("over", ends));
  };
  return h(
    "g",
    selectable(pointer, "pipe", run.pipe.designed && "designed", size && size !== "3/4" && "trunk"),
    line("target", [from, to]),
    line("run", [from, to]),
    stretchesOf(run).map(marked),
    size &&
      length * view.pxPerFt > 70 &&
      text("bore judged", middle(from, to), `${size}"`, isUpAndDown ? [16, 4] : [0, -6]),
  );
}

function joint({ thing, place, pointer }) {
  const attributes = selectable(pointer, "joint", thing.bend && "bent", thing.designed && "designed");
  return symbol(
    place,
    attributes,
    h("circle", { class: "target", r: 7 }),
    h("circle", { class: "dot", r: thing.bend ? 3.5 : 2.5 }),
  );
}

// Groups the risers that stand at one place.
function stacksOf(runs) {
  const stacks = [];
  for (const run of runs.filter(({ isRiser }) => isRiser)) {
    const stack = stacks.find(([first]) => distance(first.from, run.from) < TOUCH_FT);
    if (stack) stack.push(run);
    else stacks.push([run]);
  }
  return stacks.filter((stack) => stack.reduce((sum, run) => sum + riseOf(run), 0) >= SHORTEST_RISER_FT);
}

// A riser is picked by its joint on this level, or else by its pipe.
function riser(stack, joints, valve) {
  const [first] = stack;
  const ids = stack.flatMap(({ ends }) => ends.map(({ id }) => id));
  const { pointer } = joints.find(({ id }) => ids.includes(id)) ?? first;
  const isAtValve = valve && distance(valve.place, first.from) < TOUCH_FT;
  const [look] = looksOf(stack);
  // Around the valve it is larger, so that each can be picked.
  const half = isAtValve ? 15 : 6;
  return symbol(
    first.from,
    selectable(pointer, "riser", first.pipe.designed && "designed"),
    h("circle", { class: "target", r: half + 7 }),
    h("rect", { x: -half, y: -half, width: 2 * half, height: 2 * half }),
    look && h("text", { class: `lies ${look} judged`, x: half + 4, y: -half - 3 }, LOOKS[look]),
  );
}

function valveMark({ place, pointer }) {
  const label = h("text", { class: "tag", x: -15, y: 28 }, "Valve");
  return symbol(
    place,
    selectable(pointer, "valve"),
    h("circle", { class: "target", r: 10 }),
    h("path", { d: "M-9-6V6L9-6V6z" }),
    label,
  );
}

function keyToALook(look) {
  const sample = (name) => h("path", { class: name, d: "M0 0h30" });
  return h(
    "g",
    { class: `key lies ${look} judged` },
    sample("under"),
    sample("over"),
    h("text", { x: 37, y: 4 }, LOOKS[look]),
  );
}

function keyToRisers() {
  const sample = h("rect", { x: 9, y: -6, width: 12, height: 12 });
  return h("g", { class: "riser-key" }, sample, h("text", { class: "tag", x: 37, y: 4 }, "Riser"));
}
