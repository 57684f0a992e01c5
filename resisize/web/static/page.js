// Keeps the form and its answer in step. The server does every calculation, and draws every part.
import { announce, goTo, holdInPlace, markFaults, matchTheServer, rememberPosition, save, updateFilledCount } from "./dom.js";
import { Drafts } from "./drafts.js";
import { joinPortal } from "./portal.js";

const TYPING_PAUSE_MS = 180;
const SLOW_FORM_PAUSE_MS = 600;
const SLOW_ANSWER_MS = 1200;
const AUTHOR = "f-project-prepared_by";

const form = document.getElementById("sheet");
const byId = (id) => document.getElementById(id);
// A live form is drawn again at each edit, and not only its answer.
const isLive = () => "live" in byId("fields").dataset;
const declarationBoxes = () => form.querySelectorAll("[data-declares]");
const pendingActions = [];
let drafts, portal, lastAction, typingTimer, slowTimer, restorePosition, putBack, isRecalculationDue;
// A response to an older state of the form than this is never shown.
let revision = 0;

function setState(state) {
  stopCounting();
  form.dataset.state = state;
  if (state === "typing") slowTimer = setTimeout(() => setState("waiting"), SLOW_ANSWER_MS);
  if (state === "waiting") countSeconds(1);
  if (state === "failed") announce(byId("failure").textContent);
  portal?.report(state === "current" ? byId("payload")?.dataset : undefined);
}

function stopCounting() {
  clearTimeout(slowTimer);
  delete form.dataset.making;
}

// While a file is being made the answer still stands, so the state stays as it is.
function showMaking() {
  form.dataset.making = "";
  countSeconds(1);
}

function countSeconds(seconds) {
  byId("elapsed").textContent = `${seconds} s`;
  slowTimer = setTimeout(countSeconds, 1000, seconds + 1);
}

// A search box has requests of its own, which say nothing about the answer.
const isSideRequest = (ctx) => ctx.sourceElement.matches("[data-aside]");

function saveDraft() {
  drafts?.keep(String(new URLSearchParams([...new FormData(form)].filter(([name]) => name.startsWith("/")))));
}

// The server cannot break off designing a plan without starting a new worker, so the next edits wait their turn.
function recalculate() {
  clearTimeout(typingTimer); // This request carries what was typed, so the pause need send no second one.
  isRecalculationDue = byId("recalculate").matches(".htmx-request") && Boolean(form.querySelector("[data-drawn]"));
  if (!isRecalculationDue) htmx.trigger(byId("recalculate"), "recalculate");
}

function act(action, carried = "") {
  byId("script-action").value = action;
  byId("carried").value = carried;
  form.requestSubmit(byId("script-action"));
  byId("carried").value = "";
}

// The form takes no typing until these are done, since each replaces it.
function queueActions(...actions) {
  const idle = !form.inert;
  pendingActions.push(...actions);
  if (idle) nextAction();
}

function nextAction() {
  form.inert = pendingActions.length > 0;
  if (form.inert) act(...pendingActions.shift());
}

function linkActions() {
  const fragment = location.hash;
  if (!fragment.startsWith("#design=")) return [];
  // Left in the address, the link would override later edits at the next reload.
  history.replaceState(null, "", location.pathname + location.search);
  return [["open_link", fragment]];
}

// The server puts a new tick under the name that is sent with it, so none may outlast a change of that name.
function clearDeclarations() {
  for (const box of declarationBoxes()) box.checked = false;
  byId("declared").value = "";
}

form.addEventListener("click", (event) => {
  if (!event.target.matches("[data-declares]") || byId(AUTHOR).value.trim()) return;
  event.preventDefault();
  goTo(AUTHOR, "center");
});

form.addEventListener("input", ({ target, inputType }) => {
  if (target.dataset.action || ("aside" in target.dataset && !isLive())) return saveDraft();
  revision += 1;
  if (!target.dataset.lines) target.dataset.touched = "";
  byId("toast")?.remove();
  byId("links")?.remove();
  if (target.id === AUTHOR) clearDeclarations();
  saveDraft();
  setState("typing");
  clearTimeout(typingTimer);
  if (target.dataset.lines && inputType === "insertFromPaste" && target.value.includes("\n")) act(target.dataset.lines);
  else if (isLive() && target.matches("[type=checkbox], [type=radio], select")) recalculate();
  else typingTimer = setTimeout(recalculate, "slow" in byId("fields").dataset ? SLOW_FORM_PAUSE_MS : TYPING_PAUSE_MS);
});

// Enter hands in the lines so far. The server leaves alone whatever is typed after them meanwhile.
form.addEventListener("beforeinput", (event) => {
  const box = event.target;
  if (!box.dataset.lines || !["insertLineBreak", "insertParagraph"].includes(event.inputType)) return;
  event.preventDefault();
  box.value = `${box.value.trimEnd()}\n`;
  revision += 1;
  clearTimeout(typingTimer);
  act(`${box.dataset.lines}:finished`);
});

form.addEventListener("change", ({ target }) => {
  if (target.dataset.action && target.value) act(target.dataset.action);
  if ("refresh" in target.dataset && !isLive()) setTimeout(() => form.matches(".htmx-request") || act("refresh"), TYPING_PAUSE_MS);
});

form.addEventListener(
  "toggle",
  ({ target }) => {
    const state = target.querySelector(":scope > input");
    if (!state || Boolean(state.value) === target.open) return;
    state.value = target.open ? "true" : "";
    const undrawn = "undrawn" in target.dataset;
    if (!undrawn) updateFilledCount(target);
    if (!isLive() || !(undrawn || form.dataset.state !== "current")) return;
    // What is on its way has the fold as it was.
    revision += 1;
    recalculate();
  },
  true,
);

// Enter moves on, as a phone's Next key does; submitting a half-filled form would bury it in errors.
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input:not([type=file])")) return;
  event.preventDefault();
  const fields = [...form.querySelectorAll("#fields :is(input, select)")].filter((field) => field.checkVisibility());
  fields[fields.indexOf(event.target) + 1]?.focus();
});

form.addEventListener("click", (event) => {
  const control = event.target.closest("a[href^='#'], [data-retry], [data-dismiss], [data-copy]");
  if (!control) return;
  event.preventDefault();
  if ("plan" in control.dataset) return;
  const place = control.hash?.slice(1);
  if (place && !byId(place) && form.querySelector("[data-paged], [data-live]")) act(`show:${place}`);
  else if (place) goTo(place, "center");
  else if ("dismiss" in control.dataset) byId("toast").remove();
  else if ("retry" in control.dataset) retry();
  else {
    const tell = (text) => () => announce((control.textContent = text));
    const copying = navigator.clipboard?.writeText(byId(control.dataset.copy).href) ?? Promise.reject();
    copying.then(tell("Copied"), tell("Hold or right-click the link to copy it"));
  }
});

function openThePlan(pointer, file) {
  import("./plan/editor.js").then(({ open }) => open(pointer, file), () => setState("failed"));
}

form.addEventListener("click", ({ target }) => {
  const pointer = target.closest("[data-plan]")?.dataset.plan;
  if (pointer !== undefined) openThePlan(pointer);
});

// This field has no name, so the builder's file is never sent with the form.
form.addEventListener("change", ({ target }) => {
  if (target.id !== "builders-plans" || !target.files.length) return;
  openThePlan("", target.files[0]);
  target.value = "";
});

// The answer's drawings are left out while the editor covers them. It takes its field out of the form as it closes.
function drawThePlan() {
  if (byId("undrawn-plan") && !byId("planning")) recalculate();
}

new MutationObserver(drawThePlan).observe(form, { childList: true });

form.addEventListener("htmx:config:request", ({ detail: { ctx } }) => {
  ctx.revision = revision;
  if (ctx.sourceElement !== form) return;
  ctx.action = [ctx.request.body.get("action"), ctx.request.body.get("carried")];
  // The workspace that comes back has its own answer.
  if (!/^(pdf|save|export)/.test(ctx.action[0])) setState("typing");
  else if (form.dataset.state === "current") {
    stopCounting();
    slowTimer = setTimeout(showMaking, SLOW_ANSWER_MS);
  }
});

form.addEventListener("htmx:before:response", (event) => {
  const { ctx } = event.detail;
  const fileName = ctx.response.headers.get("Content-Disposition")?.match(/filename="(.+)"/)?.[1];
  if (fileName) {
    event.preventDefault();
    // Something was typed meanwhile, so this file no longer matches the form.
    if (ctx.revision !== revision) return act(...ctx.action);
    ctx.response.raw.blob().then((content) => save(content, fileName), () => fail(ctx));
    if (form.dataset.state === "current") stopCounting();
    if (form.dataset.state === "failed") recalculate();
  } else if (ctx.response.status !== 200) {
    event.preventDefault();
    // Our own refusals are plain text. A proxy's are pages.
    const ours = ctx.response.headers.get("Content-Type")?.startsWith("text/plain");
    if (ours) ctx.response.raw.text().then((reason) => fail(ctx, reason), () => fail(ctx));
    else fail(ctx);
  }
});

form.addEventListener("htmx:after:request", (event) => {
  const { ctx } = event.detail;
  if (isSideRequest(ctx)) return;
  if (ctx.revision !== revision) {
    event.preventDefault();
    // Something was typed while the button's request was away. Pressing it again keeps that text.
    if (ctx.action) act(...ctx.action);
  } else {
    if (ctx.action) restorePosition = rememberPosition();
    putBack = holdInPlace();
  }
});

form.addEventListener("htmx:after:swap", ({ detail: { ctx } }) => {
  if (isSideRequest(ctx)) return;
  lastAction = undefined;
  // Morphing would leave a box ticked beside a new sentence.
  for (const box of declarationBoxes()) box.checked = box.defaultChecked;
  const redrawn = isLive() && ctx.revision === revision;
  if (redrawn) matchTheServer(byId("fields"));
  if (ctx.action) {
    revision += 1;
    clearTimeout(typingTimer);
    saveDraft();
    nextAction();
    if (!restorePosition() && redrawn) putBack();
    if ("pending" in byId("fields").dataset) {
      setState("waiting");
      announce(byId("toast-text")?.textContent ?? "");
      if (!form.inert) recalculate();
      return;
    }
  } else {
    if (ctx.revision !== revision) return;
    markFaults(form);
    saveDraft();
    if (redrawn) putBack();
  }
  setState("current");
  drawThePlan();
  announce([ctx.action && byId("toast-text"), byId("sentence")].map((part) => part?.textContent ?? "").join(" "));
});

form.addEventListener("htmx:finally:request", () => setTimeout(() => isRecalculationDue && recalculate()));

form.addEventListener("htmx:error", ({ detail: { ctx } }) => fail(ctx));

function fail(ctx, reason) {
  if (ctx && isSideRequest(ctx)) return;
  byId("failure-reason").textContent = reason || "No answer from the server.";
  lastAction = ctx?.action;
  const opening = form.inert;
  // Until a draft or a link has opened, typing would overwrite it. One that the server refuses is given up.
  const unreachable = !(ctx?.response?.status <= 500);
  if (opening) byId("fields").inert = unreachable;
  if (!unreachable) pendingActions.length = 0;
  form.inert = false;
  setState("failed");
}

function retry() {
  if (!lastAction) return recalculate();
  form.inert = byId("fields").inert;
  act(...lastAction);
}

function start(store, prefill) {
  drafts = store;
  const stored = form.dataset.posted === "true" ? null : drafts.read();
  const opening = [];
  if (stored) opening.push(["restore", stored]);
  else if (prefill) opening.push(["prefill", prefill]);
  queueActions(...opening, ...linkActions());
  if (!form.inert) setState("current");
}

document.documentElement.classList.add("scripted");
htmx.process(form);
addEventListener("hashchange", () => queueActions(...linkActions()));
addEventListener("online", () => {
  if (form.dataset.state !== "failed") return;
  if (byId("fields").inert) retry();
  else recalculate();
});
if ("portals" in form.dataset && new URLSearchParams(location.search).has("widget")) {
  portal = joinPortal(form.dataset.portals.split(" "), { start, load: (design) => queueActions(["prefill", design]) });
} else {
  start(new Drafts(location.pathname, { lasting: !("portals" in form.dataset) }));
}
