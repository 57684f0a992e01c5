// Shows each sprinkler's mark on the plan, and fills in a new place from a tap. It needs no server.
import { announce } from "../dom.js";

const SNAP_FT = 0.25;
const RING_FT = 0.7;
const FIELDS = "input:not([type=hidden])";

const fieldOf = (mark, key) => mark.querySelector(`[name$="/${key}"]`);
const isFilled = (field) => (field.type === "checkbox" ? field.checked : field.value.trim() !== "");
const changed = (field) => field.dispatchEvent(new Event("input", { bubbles: true }));

export function showMarks(form) {
  for (const mark of form.querySelectorAll(".site-mark")) {
    const marked = [...mark.querySelectorAll(FIELDS)].some(isFilled);
    mark.classList.toggle("marked", marked);
    const links = mark.closest(".site-floor").querySelectorAll(`a[href="#${mark.id}"]`);
    for (const link of links) {
      link.classList.toggle("marked", marked);
      link.classList.toggle("missing", fieldOf(mark, "is_missing").checked);
      link.classList.toggle("chosen", mark.classList.contains("chosen"));
    }
    showMove(mark, links[0]);
  }
}

// A figure that only the server can read, such as 7'6", is judged but not drawn.
function showMove(mark, link) {
  const circle = link.querySelector("circle");
  const from = ["cx", "cy"].map((name) => Number(circle.getAttribute(name)));
  const to = ["x_ft", "y_ft"].map((key, axis) => Number(fieldOf(mark, key).value.trim() || from[axis]));
  const moved = to.every(Number.isFinite) && `${to}` !== `${from}`;
  const ring = `m${-RING_FT} 0a${RING_FT} ${RING_FT} 0 1 0 0 -.01z`;
  link.previousElementSibling.setAttribute("d", moved ? `M${from}L${to}${ring}` : "");
}

export function showUncoveredFloor(form) {
  const judged = [...form.querySelectorAll("#answer [data-uncovered-level]")];
  for (const uncovered of form.querySelectorAll(".site-plan .uncovered")) {
    uncovered.setAttribute("d", judged.find((it) => it.dataset.uncoveredLevel === uncovered.dataset.level)?.dataset.path ?? "");
  }
}

function choose(form, mark) {
  for (const each of form.querySelectorAll(".site-mark")) each.classList.toggle("chosen", each === mark);
  awaitPlace(form, null);
  showMarks(form);
}

function awaitPlace(form, button) {
  for (const each of form.querySelectorAll("[data-place]")) each.ariaPressed = String(each === button);
  if (!button) return;
  button.closest(".site-floor").querySelector(".site-plan").scrollIntoView({ block: "nearest" });
  announce("Tap the plan where the sprinkler is, or type its x and y.");
}

function place(form, mark, plan, { clientX, clientY }) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(plan.querySelector("g").getScreenCTM().inverse());
  fieldOf(mark, "x_ft").value = Math.round(x / SNAP_FT) * SNAP_FT;
  fieldOf(mark, "y_ft").value = Math.round(y / SNAP_FT) * SNAP_FT;
  awaitPlace(form, null);
  changed(fieldOf(mark, "x_ft"));
}

function clear(mark) {
  for (const field of mark.querySelectorAll(FIELDS)) {
    if (field.type === "checkbox") field.checked = false;
    else field.value = "";
  }
  changed(fieldOf(mark, "x_ft"));
}

function onClick(form, event) {
  const { target } = event;
  const plan = target.closest(".targets");
  const waiting = plan?.closest(".site-floor").querySelector("[data-place][aria-pressed=true]");
  const link = target.closest(".site-floor a");
  // A key's click has no place on the plan.
  if (waiting && event.detail) place(form, waiting.closest(".site-mark"), plan, event);
  else if (link) {
    const mark = document.getElementById(link.getAttribute("href").slice(1));
    choose(form, mark);
    mark.querySelector(FIELDS).focus({ preventScroll: true });
    mark.scrollIntoView({ block: "nearest" });
  } else if (target.matches("[data-place]")) awaitPlace(form, target.ariaPressed === "true" ? null : target);
  else if (target.matches("[data-as-drawn]")) clear(target.closest(".site-mark"));
  else return;
  event.preventDefault();
  event.stopPropagation();
}

export function watchMarks(form) {
  form.addEventListener("click", (event) => onClick(form, event), true);
  form.addEventListener("input", ({ target }) => target.closest(".site-mark") && showMarks(form));
  form.addEventListener("keydown", ({ key }) => key === "Escape" && awaitPlace(form, null));
}
