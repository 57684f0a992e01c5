// The panel's controls. A field is known by its label, and acts when it is left or Enter is pressed.
import { feetAndInches } from "../lengths.js";
import { h } from "../markup.js";
import { readLength } from "../server.js";
import { inTurn, isWaiting, show, state } from "../store.js";

const idOf = (label) => `plan-${label.toLowerCase().replace(/\W+/g, "-")}`;

// With `field`, a link to that field of the design leads here.
function field(label, tag, attributes, { hint, wide, options, field: key, fault } = {}) {
  const [id, error] = [idOf(label), state.errors[label] ?? fault];
  const described = {
    id,
    "data-label": label,
    "data-field": key,
    "aria-invalid": error && "true",
    "aria-describedby": `${id}-notes`,
  };
  return h(
    "div",
    { class: wide ? "field wide" : "field", key: label },
    h("label", { for: id }, label),
    h(tag, { ...described, ...(tag === "input" && { type: "text", autocomplete: "off" }), ...attributes }, options),
    h(
      "div",
      { class: "notes", id: `${id}-notes` },
      error && h("p", { class: "error", role: "alert" }, error),
      hint && h("p", { class: "hint" }, hint),
    ),
  );
}

function takeText(label, typed, length) {
  // Earlier edits may have drawn the field again, for other figures.
  const input = document.getElementById(idOf(label));
  if (!input?.ontext) return show({ notice: `${label} was not changed to "${typed}".` });
  const error = input.ontext(typed.trim(), length);
  if (error) state.refused[label] = { typed, notice: `${label} was not changed. ${error}` };
  else delete state.refused[label];
  show({ errors: { ...state.errors, [label]: error } });
  if (!error && input.value === typed) input.value = input.defaultValue;
}

// `apply` may return what is wrong with the text, which then stays in the field. With `read`, it also gets what that
// resolves to.
export function textField(label, value, apply, options = {}) {
  const handIn = ({ target: { value: typed } }) =>
    inTurn((length) => takeText(label, typed, length), options.read?.(typed));
  // The same text again is no change to the browser, but may have been refused only for lack of a connection.
  const onkeydown = (event) => {
    if (event.key === "Enter" && event.target.value === state.refused[label]?.typed && !isWaiting()) handIn(event);
  };
  return field(
    label,
    "input",
    { value: state.refused[label]?.typed ?? value ?? "", onchange: handIn, onkeydown, ontext: apply, maxlength: 80 },
    options,
  );
}

// A figure that is no length goes into the plan as it is typed. The server reads it there, and says if it cannot.
// `pointer` is its place in the plan.
export function figureField(label, pointer, value, apply, options = {}) {
  const problem = state.told.problems.find((each) => each.pointer === pointer && each.severity === "error");
  const take = (typed) => void apply(typed || null);
  return textField(label, value, take, { ...options, field: pointer.split("/").at(-1), fault: problem?.message });
}

// Returns what is wrong with a length that the server has read, if anything.
export function lengthFault({ feet, error }, { least = -1000, most = 1000 } = {}) {
  if (error) return error;
  return feet < least || feet > most ? `Give from ${feetAndInches(least)} to ${feetAndInches(most)}.` : undefined;
}

export function lengthField(label, feet, apply, options = {}) {
  const take = (typed, length) => {
    if (!typed && options.optional) return void apply(null);
    return lengthFault(length, options) ?? void apply(length.feet);
  };
  return textField(label, typeof feet === "number" ? feetAndInches(feet) : feet, take, {
    ...options,
    read: readLength,
  });
}

// `choices` are pairs of a value and its wording.
export function choiceField(label, value, choices, apply, more = {}) {
  const options = choices.map(([choice, wording]) => h("option", { value: choice }, wording));
  return field(
    label,
    "select",
    { value: String(value ?? ""), onchange: ({ target: { value: chosen } }) => inTurn(() => apply(chosen)) },
    { ...more, options },
  );
}

export function focusField(key) {
  const control = document.querySelector(`#plan-panel [data-field="${key}"]`);
  control?.focus({ preventScroll: true });
  control?.select?.();
}

// Fields of a `typedForm`, which are read together when its button is pressed.
export const blank = (label, name, options = {}) =>
  field(label, "input", { name, placeholder: options.placeholder, maxlength: 80 }, options);
export const blankLength = (label, name, placeholder) =>
  field(label, "input", { name, placeholder, maxlength: 80, "data-length": true });
export const menu = (label, name, choices, more = {}) =>
  field(
    label,
    "select",
    { name },
    { ...more, options: choices.map(([value, wording]) => h("option", { value, key: value }, wording)) },
  );

// Puts refused texts back in their form, or under it if the next ones are already being typed.
function giveBack(form, buttonLabel, typed, errors) {
  const inputs = [...form.querySelectorAll("input")];
  const notice = `"${inputs
    .map(({ name }) => typed[name].trim())
    .filter(Boolean)
    .join(", ")}" was not used. ${Object.values(errors).find(Boolean)}`;
  if (inputs.some((input) => input.value) || (inputs.length && isWaiting())) {
    state.refused[notice] = { notice, under: buttonLabel };
    return show();
  }
  if (inputs.length) state.refused[buttonLabel] = { notice };
  for (const control of form.querySelectorAll("[name]")) control.value = typed[control.name] ?? control.value;
  show({ errors: { ...state.errors, ...errors } });
  if (form.contains(document.activeElement)) form.querySelector("[aria-invalid]")?.focus();
}

// `submit` gets the texts by name and the lengths in order, and may return errors by label.
export function typedForm(buttonLabel, submit, ...fields) {
  const onsubmit = (event) => {
    event.preventDefault();
    const form = event.target;
    const typed = Object.fromEntries(new FormData(form));
    const readings = [...form.querySelectorAll("[data-length]")].map((input) => readLength(input.value));
    // The next entry can be typed while the server reads this one.
    if (readings.length) {
      form.reset();
      form.elements[0].focus();
    }
    for (const control of form.elements) delete state.errors[control.dataset.label];
    delete state.refused[buttonLabel];
    const take = (lengths) => {
      if (!form.isConnected) return;
      const errors = submit(typed, lengths);
      if (errors) return giveBack(form, buttonLabel, typed, errors);
      show();
      if (!form.isConnected && document.activeElement === document.body) document.getElementById("plan-canvas").focus();
    };
    inTurn(take, readings.length ? Promise.all(readings) : undefined);
  };
  const refusals = Object.values(state.refused).filter(({ under }) => under === buttonLabel);
  const missed = refusals.map(({ notice }) => h("p", { class: "box refused", role: "alert" }, notice));
  return h(
    "form",
    { onsubmit, key: buttonLabel },
    grid(fields),
    buttons(h("button", { class: "primary" }, buttonLabel)),
    missed,
  );
}

export function button(label, act, attributes) {
  const press = (target) => {
    act();
    // A button that its own press takes away hands the focus to the plan.
    if (!target.isConnected && document.activeElement === document.body)
      document.getElementById("plan-canvas")?.focus({ preventScroll: true });
  };
  return h(
    "button",
    { type: "button", key: label, onclick: ({ target }) => inTurn(() => press(target)), ...attributes },
    label,
  );
}

export const tick = (label, checked, apply) =>
  h(
    "label",
    { class: "tick" },
    h("input", {
      type: "checkbox",
      checked,
      onchange: ({ target: { checked: isChecked } }) => inTurn(() => apply(isChecked)),
    }),
    label,
  );
export const grid = (...fields) => h("div", { class: "grid" }, fields);
export const buttons = (...each) => h("div", { class: "buttons tools" }, each);
export const box = (words, ...each) => h("div", { class: "box" }, words, buttons(each));
export const warningBox = (label, ...parts) =>
  h("div", { class: "box warning", role: "group", "aria-label": label }, parts);
// Holds one line of a list, with the buttons that settle it.
export const row = (words, ...each) => h("div", { class: "plan-row" }, h("span", {}, words), buttons(each));
// Holds what most houses do not need. It starts open only if it is in use.
export const fold = (summary, key, isInUse, ...parts) =>
  h("details", { class: "fold", key, open: Boolean(isInUse) }, h("summary", {}, summary), parts);
export const heading = (words) => h("h2", {}, words);
export const hint = (words) => h("p", { class: "hint" }, words);
