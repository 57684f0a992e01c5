// Opens and closes the floor-plan editor, which takes the place of the form's fields. The answer stays under it.
import { goTo } from "../dom.js";
import { isTracing, lacksScale, placement } from "./builder/drawings.js";
import { openFile } from "./builder/opening.js";
import { stopWorking } from "./builder/working.js";
import { fitAll } from "./canvas/fitting.js";
import { watchKeys, watchPointers } from "./canvas/gestures.js";
import { scene } from "./canvas/drawing/scene.js";
import { activeTool, toolInUse } from "./canvas/tools.js";
import { paintUnderlay } from "./canvas/underlay.js";
import { pan, view } from "./canvas/view.js";
import { h, patch } from "./markup.js";
import { focusFirstBlank, topBar, zoomButtons } from "./panel/bars.js";
import { goToThing, panel } from "./panel/panel.js";
import { askForRoomsOnly, hasUnsentEdits, onOtherDesign, send, startAsking, stopAsking, watch } from "./server.js";
import { forget, inTurn, isWaiting, leavingTheFields, listen, receive, show, state } from "./store.js";

const CANVAS_LABEL = "The plan. Arrow keys move what is selected, or else the view. Plus and minus zoom.";
const ON_THE_PLAN = /^#f-(levels|openings|piping-(valve|pipes|joints)|rooms-\d+-(outline_ft|fixtures))/;
const form = document.getElementById("sheet");
const editor = Object.assign(document.createElement("section"), { id: "plan-editor" });
const stylesheet = Object.assign(document.createElement("link"), {
  rel: "stylesheet",
  href: new URL("plan.css", import.meta.url),
});
const styled = new Promise((resolve) => (stylesheet.onload = stylesheet.onerror = resolve));
// What is to happen once the server has answered for the form as it is now.
let whenAnswered;
let isWired = false;
let panelSubject;

function draw() {
  const inert = Boolean(state.working);
  const canvas = { id: "plan-canvas", tabindex: 0, role: "application", "aria-label": CANVAS_LABEL };
  const stopButton = h("button", { type: "button", onclick: stopWorking }, "Stop");
  patch(
    editor,
    h("h1", { class: "unseen" }, "Draw the plan"),
    h("div", { class: "plan-bar", inert }, topBar(done)),
    h(
      "div",
      { class: "plan-stage" },
      h(
        "p",
        { id: "plan-hint", role: "status", class: state.notice && "notice" },
        state.working || state.notice || activeTool().hint(),
      ),
      h("canvas", { id: "plan-drawing", hidden: !isTracing(), "aria-hidden": "true" }),
      h("svg", { ...canvas, "data-tool": state.tool, class: isTracing() && "tracing" }, scene()),
      h("div", { class: "plan-zoom" }, zoomButtons()),
      inert && h("div", { class: "plan-working" }, h("progress", { "aria-label": state.working }), stopButton),
    ),
    h("div", { id: "plan-panel", inert }, panel()),
  );
  paintUnderlay(document.getElementById("plan-drawing"));
  showANewPanelFromItsTop();
}

// The menu at the panel's foot stays in sight while it is being stepped through.
function showANewPanelFromItsTop() {
  const subject = JSON.stringify([state.tool, state.selected, state.levelIndex, placement()?.id, Boolean(state.offer)]);
  const isInTheMenu = document.activeElement.closest(".plan-list");
  if (subject !== panelSubject && !isInTheMenu) document.getElementById("plan-panel").scrollTo(0, 0);
  panelSubject = subject;
}

function measure() {
  const { width, height } = document.getElementById("plan-canvas")?.getBoundingClientRect() ?? {};
  if (!width) return;
  // The drawing stays where it is against the canvas's top left corner.
  pan([(view.size[0] - width) / 2, (view.size[1] - height) / 2]);
  view.size = [width, height];
  draw();
}

function firstTool(file) {
  if (file || lacksScale()) return "plans";
  return state.plan.rooms.length ? "select" : "room";
}

function appear(pointer, file) {
  document.documentElement.classList.add("planning");
  // `stacked` puts the answer under the fields, with its verdict in a bar at the foot.
  editor.className = "stacked";
  form.before(editor);
  show({ tool: firstTool(file), selected: "", taps: [] });
  const canvas = document.getElementById("plan-canvas");
  if (!isWired) {
    watchPointers(canvas);
    watchKeys(editor, canvas);
    new ResizeObserver(measure).observe(canvas);
  }
  isWired = true;
  measure();
  fitAll();
  reveal(pointer);
  if (file) openFile(file);
}

function reveal(pointer) {
  if (pointer) goToThing(pointer);
  else show();
  editor.scrollIntoView();
  document.getElementById("plan-canvas").focus({ preventScroll: true });
  const asked = editor.querySelector(`[data-field="${CSS.escape(pointer?.split("/").at(-1))}"]`);
  asked?.closest("details")?.setAttribute("open", "");
  if (asked) asked.focus();
  else if (pointer?.startsWith("/levels")) focusFirstBlank();
}

// `pointer` names what to select, if anything. `file` is the builder's plans, to read.
export async function open(pointer, file) {
  if (editor.isConnected) return reveal(pointer);
  if (!stylesheet.isConnected) document.head.append(stylesheet);
  await styled;
  whenAnswered = () => appear(pointer, file);
  startAsking();
}

// The fields are not shown until they have the edits in them, since the edits would overwrite what was typed there.
function close(goingTo) {
  if (hasUnsentEdits()) {
    whenAnswered = () => close(goingTo);
    return show({ notice: "The form comes back once the server has your last change. Your drawing is kept." });
  }
  stopAsking();
  forget();
  editor.remove();
  document.documentElement.classList.remove("planning");
  if (goingTo) goTo(goingTo, "center");
}

// A refusal is shown once before the plan closes over it.
function done() {
  if (Object.keys(state.refused).length) show(leavingTheFields());
  else close("open-plan");
}

listen({
  waiting: (isWaitingNow) => editor.classList.toggle("reading", isWaitingNow),
  draw() {
    if (!editor.isConnected) return;
    draw();
    askForRoomsOnly(toolInUse() === "plans");
  },
  edited() {
    whenAnswered = undefined;
    send(state.plan);
  },
});

watch((formState, said) => {
  editor.dataset.answer = formState;
  if (said === undefined || !(editor.isConnected || whenAnswered)) return;
  const next = whenAnswered;
  whenAnswered = undefined;
  // Another kind of design has taken the home's place.
  if (!said) return close();
  const { plan, ...told } = said;
  receive(plan, told);
  next?.();
});

onOtherDesign(() => {
  forget();
  stopWorking();
  state.offer = null;
});

// The answer's buttons and links wait for a typed length too, since they may close the plan or redraw the form.
form.addEventListener(
  "click",
  (event) => {
    const control = event.target.closest("a, button");
    if (!control || !event.isTrusted || !isWaiting()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    inTurn(() => control.click());
  },
  true,
);

// A link in the answer to a field of the form leaves the plan first.
form.addEventListener(
  "click",
  (event) => {
    const link = event.target.closest("a[href^='#f-']");
    if (!link || !editor.isConnected) return;
    if (link.dataset.plan || ON_THE_PLAN.test(link.hash)) reveal(link.hash.slice(2).replaceAll("-", "/"));
    else if (hasUnsentEdits()) close(link.hash.slice(1));
    else return close();
    event.preventDefault();
    event.stopPropagation();
  },
  true,
);
