// The editor's side of the form. An edit is one more field of it, so drafts, stale answers and retries work as ever.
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

export const stopAsking = () => byId("planning")?.remove();

// The field goes when the server has drawn the form again with the edits in it.
export function send({ levels, rooms, piping }) {
  const own = (things) => things.filter((thing) => !thing.designed);
  const plan = {
    levels,
    rooms: rooms.map((room) => (room.designed ? { ...room, sprinklers: [] } : room)),
    piping: { valve: piping.valve, joints: own(piping.joints), pipes: own(piping.pipes) },
  };
  if (!hasUnsentEdits()) byId("fields").append(hiddenField("plan-edits", "/_plan"));
  byId("plan-edits").value = JSON.stringify(plan, (key, value) => (key === "shown" ? undefined : value));
  typeIn(byId("plan-edits"));
}

// Calls `heard` with the form's state at each change of it, and once that is current, with what the server said.
export function watch(heard) {
  const tell = () => {
    const { state } = form.dataset;
    heard(state, state === "current" && !hasUnsentEdits() ? JSON.parse(byId("plan-state")?.dataset.state ?? "null") : undefined);
  };
  new MutationObserver(tell).observe(form, { attributeFilter: ["data-state"] });
}

export function onOtherDesign(heard) {
  form.addEventListener("htmx:after:swap", ({ detail: { ctx } }) => /^(prefill|open)/.test(ctx.action?.[0]) && heard());
}

// Answers a question of the form without leaving the plan.
export const pressInForm = (name, value) => form.querySelector(`[name="${name}"][value="${CSS.escape(value)}"]`).click();
