// Turns the mouse, fingers and keys into taps, drags, pans and zooms.
import { distance, middle, minus, times } from "../model/geometry.js";
import { thingAt } from "../model/things.js";
import { change, endStep, inTurn, redo, show, state, undo, useTool } from "../store.js";
import { activeTool, closeRoom, isStep, tapsAtTheCross } from "./tools.js";
import { pan, scrollToThePlan, toPlan, view, zoom } from "./view.js";

const DRAG_AFTER_PX = { mouse: 4, pen: 6, touch: 9 };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const CANVAS_KEYS = [...Object.keys(ARROWS), "+", "=", "-", "Delete", "Backspace", "Enter"];
const [NUDGE_FT, FINE_NUDGE_FT, PAN_PX, FINE_PAN_PX] = [0.5, 1 / 12, 40, 2];
export const ZOOM_STEP = 1.4;

export function watchPointers(canvas) {
  const down = new Map();
  let press;
  const screenPoint = ({ clientX, clientY }) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  // `act` also gets the place on the screen and the thing there, as they were at the event.
  const onPointer = (type, act) =>
    canvas.addEventListener(type, (event) => {
      const [at, pointer] = [screenPoint(event), event.target.closest("[data-at]")?.dataset.at ?? ""];
      if (!state.working || type === "pointerup") inTurn(() => act(event, at, pointer));
    });

  canvas.addEventListener("pointerdown", (event) => {
    // A field that is being typed in hands in its text first.
    canvas.focus({ preventScroll: true });
    canvas.setPointerCapture(event.pointerId);
  });

  onPointer("pointerdown", (event, at, pointer) => {
    down.set(event.pointerId, at);
    const onlyPans = down.size > 1 || event.button > 0;
    press = { at, pointer, isDragging: onlyPans, isMouse: event.pointerType === "mouse" };
    if (state.box) show({ box: null });
  });

  onPointer("pointermove", (event, at) => {
    const before = down.get(event.pointerId);
    const tool = activeTool();
    if (!before) return tool.hover && show({ cursor: tool.hover(toPlan(at)) });
    if (!press.isDragging) {
      if (distance(at, press.at) < (DRAG_AFTER_PX[event.pointerType] ?? DRAG_AFTER_PX.mouse)) return;
      Object.assign(press, { isDragging: true, drag: tool.drag?.(toPlan(press.at), press.pointer, press.isMouse) });
    }
    down.set(event.pointerId, at);
    if (press.drag) return press.drag.move(toPlan(at));
    const [, other] = [...down].find(([id]) => id !== event.pointerId) ?? [];
    pan(times(minus(at, before), 1 / down.size));
    if (other) zoom(distance(at, other) / (distance(before, other) || 1), middle(at, other));
    show();
  });

  onPointer("pointerup", (event) => {
    if (!down.delete(event.pointerId)) return;
    if (press.isDragging) press.drag?.drop?.();
    else activeTool().tap(toPlan(press.at), press.pointer, press.isMouse);
  });
  onPointer("pointercancel", (event) => down.delete(event.pointerId) && show({ box: null }));
  onPointer("pointerleave", () => state.cursor && show({ cursor: null }));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  // The click that a browser makes of a tap would take the focus back from the field that the tap led to.
  canvas.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());

  const wheel = (event) => {
    // In a portal, the wheel scrolls the host's page until the plan is clicked.
    if (window !== parent && document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    zoom(Math.exp(-Math.max(-50, Math.min(50, pixels)) / (event.ctrlKey ? 100 : 300)), screenPoint(event));
    show();
  };
  canvas.addEventListener("wheel", wheel, { passive: false });
}

export function removeSelected() {
  const { selected } = state;
  if (!thingAt(state.plan, selected)?.remove) return;
  change((plan) => {
    thingAt(plan, selected).remove();
    return "";
  });
  scrollToThePlan();
  document.getElementById("plan-canvas").focus({ preventScroll: true });
}

function onTheCanvas({ key, shiftKey }) {
  const arrow = ARROWS[key];
  if (arrow && !isStep() && thingAt(state.plan, state.selected)?.move) {
    change((plan) => thingAt(plan, state.selected).move(times(arrow, shiftKey ? FINE_NUDGE_FT : NUDGE_FT)));
  } else if (arrow) pan(times([-arrow[0], arrow[1]], shiftKey ? FINE_PAN_PX : PAN_PX));
  else if (["+", "=", "-"].includes(key)) zoom(key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
  else if (["Delete", "Backspace"].includes(key)) removeSelected();
  else if (key === "Enter" && state.tool === "room" && state.taps.length > 2) closeRoom(true);
  else if (key === "Enter" && tapsAtTheCross()) activeTool().tap(view.center, "", true);
  show();
}

function backOut() {
  if (Object.keys(state.refused).length) show({ errors: {}, refused: {} });
  else if (state.taps.length) show({ taps: [] });
  else if (isStep()) endStep();
  else useTool("select");
}

export function watchKeys(editor, canvas) {
  editor.addEventListener("keydown", (event) => {
    const { target } = event;
    const key = event.key.toLowerCase();
    if (state.working) return;
    const isMidWord = target.matches("input[type=text]") && target.value !== target.defaultValue;
    if (event.ctrlKey || event.metaKey) {
      if (isMidWord || !["z", "y"].includes(key)) return;
      inTurn(key === "y" || event.shiftKey ? redo : undo);
    } else if (key === "escape") {
      if (isMidWord) target.value = target.defaultValue;
      else inTurn(backOut);
    } else if (target === canvas && CANVAS_KEYS.includes(event.key)) inTurn(() => onTheCanvas(event));
    else return;
    event.preventDefault();
    // What had the focus may be gone.
    inTurn(() => editor.contains(document.activeElement) || canvas.focus({ preventScroll: true }));
  });
}
