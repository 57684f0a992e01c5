// The editor's side of the form. An edit is one more field of it, so drafts, stale answers and retries work as ever.
import { tidy } from "./lengths.js";
import { ownSprinklers } from "./model/pipes.js";
import { hasLooseSteps } from "./model/stairs.js";
import { state } from "./store.js";

const LENGTH_WAIT_MS = 10_000;
const form = document.getElementById("sheet");
const byId = (id) => document.getElementById(id);
const hiddenField = (id, name) => Object.assign(document.createElement("input"), { id, name, type: "hidden" });
const typeIn = (field) => field.dispatchEvent(new Event("input", { bubbles: true }));

export const hasUnsentEdits = () => Boolean(byId("plan-edits"));

// The server describes the plan only while this field is in the form.
export function startAsking() {
  if (!byId("planning")) form.append(hiddenField("planning", "planning"));
  typeIn(byId("planning"));
}

// A sketch can take seconds, so none is made while the rooms are being checked against the builder's plans.
export function askForRoomsOnly(isRoomsOnly) {
  const [field, wanted] = [byId("planning"), isRoomsOnly ? "rooms" : ""];
  if (!field || field.value === wanted) return;
  field.value = wanted;
  typeIn(field);
}

export const stopAsking = () => byId("planning")?.remove();

// The field goes when the server has drawn the form again with the edits in it.
export function send(whole) {
  const { levels, rooms, openings, piping } = whole;
  const own = (things) => things.filter((thing) => !thing.designed);
  const plan = {
    levels: levels.map((level) => ({ ...level, _has_loose_steps: hasLooseSteps(whole, level) })),
    rooms: rooms.map((room) => ({ ...room, sprinklers: ownSprinklers(room) })),
    openings,
    piping: { valve: piping.valve, joints: own(piping.joints), pipes: own(piping.pipes) },
  };
  if (!hasUnsentEdits()) byId("fields").append(hiddenField("plan-edits", "/_plan"));
  byId("plan-edits").value = JSON.stringify(plan, (key, value) => (key === "shown" ? undefined : value));
  typeIn(byId("plan-edits"));
}

// Resolves to `{ feet }`, or to `{ error }` with the words to show.
export async function readLength(typed) {
  // The plan is about to change, so a portal must not take the answer that stands.
  startAsking();
  try {
    const request = {
      method: "POST",
      body: new URLSearchParams({ typed }),
      signal: AbortSignal.timeout(LENGTH_WAIT_MS),
    };
    const response = await fetch(state.told.length_url, request);
    const { feet, error } = await response.json();
    return error ? { error } : { feet: tidy(feet) };
  } catch {
    return { error: `No answer from the server, so "${typed}" was not read. Try again.` };
  }
}

// Posts a file as it is, or anything else as JSON, and resolves to the answer. Throws an Error that is for the user.
export async function askServer(url, sent, signal) {
  const isFile = sent instanceof Blob || sent instanceof ArrayBuffer;
  // As for the form, `HX-Request` asks for a refusal as plain text.
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json", "HX-Request": "true" };
  const request = { method: "POST", body: isFile ? sent : JSON.stringify(sent), headers, signal };
  const response = await fetch(url, request).catch(() => undefined);
  if (response?.headers.get("Content-Type")?.startsWith("text/plain")) throw new Error(await response.text());
  if (response?.status === 413) throw new Error("That is too large for this server. Print the one sheet to a PDF.");
  const answer = await response?.json().catch(() => undefined);
  if (!answer || answer.error) throw new Error(answer?.error ?? "No answer from the server. Try again.");
  return answer;
}

// Calls `heard` with the form's state at each change of it, and once that is current, with what the server said.
export function watch(heard) {
  const tell = () => {
    const formState = form.dataset.state;
    heard(
      formState,
      formState === "current" && !hasUnsentEdits()
        ? JSON.parse(byId("plan-state")?.dataset.state ?? "null")
        : undefined,
    );
  };
  new MutationObserver(tell).observe(form, { attributeFilter: ["data-state"] });
}

export function onOtherDesign(heard) {
  form.addEventListener("htmx:after:swap", ({ detail: { ctx } }) => /^(prefill|open)/.test(ctx.action?.[0]) && heard());
}

// Answers a question of the form without leaving the plan.
export const pressInForm = (name, value) =>
  form.querySelector(`[name="${name}"][value="${CSS.escape(value)}"]`).click();
