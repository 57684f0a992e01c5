// The panel's controls. A field is known by its label, and acts when it is left or Enter is pressed.
import { feetAndInches, readFeet } from "../lengths.js";
import { h } from "../markup.js";
import { show, state } from "../store.js";

const NO_LENGTH = `Type a length, such as 12.5 or 12' 6".`;
const idOf = (label) => `plan-${label.toLowerCase().replace(/\W+/g, "-")}`;

// With `field`, a link to that field of the design leads here.
function field(label, tag, attributes, { hint, wide, options, field: key } = {}) {
  const [id, error] = [idOf(label), state.errors[label]];
  const described = { id, "data-label": label, "data-field": key, "aria-invalid": error && "true", "aria-describedby": `${id}-notes` };
  return h(
    "div",
    { class: wide ? "field wide" : "field", key: label },
    h("label", { for: id }, label),
    h(tag, { ...described, ...(tag === "input" && { type: "text", autocomplete: "off" }), ...attributes }, options),
    h("div", { class: "notes", id: `${id}-notes` }, error && h("p", { class: "error", role: "alert" }, error), hint && h("p", { class: "hint" }, hint)),
  );
}

// `apply` may return what is wrong with the text, which then stays in the field.
export function textField(label, value, apply, options) {
  const onchange = ({ target }) => {
    const error = apply(target.value.trim());
    if (!error) target.value = target.defaultValue;
    show({ errors: { ...state.errors, [label]: error } });
  };
  return field(label, "input", { value: value ?? "", onchange, maxlength: 80 }, options);
}

export function lengthFault(feet, { least = -1000, most = 1000 } = {}) {
  if (Number.isNaN(feet)) return NO_LENGTH;
  return feet < least || feet > most ? `Give from ${feetAndInches(least)} to ${feetAndInches(most)}.` : undefined;
}

export function lengthField(label, feet, apply, options = {}) {
  const read = (typed) => {
    if (!typed && options.optional) return void apply(null);
    return lengthFault(readFeet(typed), options) ?? void apply(readFeet(typed));
  };
  return textField(label, typeof feet === "number" ? feetAndInches(feet) : feet, read, options);
}

// `choices` are pairs of a value and its wording.
export function choiceField(label, value, choices, apply, more = {}) {
  const options = choices.map(([choice, wording]) => h("option", { value: choice }, wording));
  return field(label, "select", { value: String(value ?? ""), onchange: ({ target }) => apply(target.value) }, { ...more, options });
}

// Fields of a `typedForm`, which are read together when its button is pressed.
export const blank = (label, name, options = {}) => field(label, "input", { name, placeholder: options.placeholder, maxlength: 80 }, options);
export const menu = (label, name, choices, more = {}) =>
  field(label, "select", { name }, { ...more, options: choices.map(([value, wording]) => h("option", { value, key: value }, wording)) });

// `submit` gets the texts by name, and may return errors by label.
export function typedForm(buttonLabel, submit, ...fields) {
  const onsubmit = async (event) => {
    event.preventDefault();
    const errors = (await submit(Object.fromEntries(new FormData(event.target)), event.target)) ?? {};
    show({ errors });
    (event.target.querySelector("[aria-invalid]") ?? (!event.target.isConnected && document.getElementById("plan-canvas")))?.focus?.();
  };
  return h("form", { onsubmit, key: buttonLabel }, grid(fields), buttons(h("button", { class: "primary" }, buttonLabel)));
}

export function button(label, act, attributes) {
  const onclick = ({ target }) => {
    act();
    // A button that its own press takes away hands the focus to the plan.
    if (!target.isConnected && document.activeElement === document.body) document.getElementById("plan-canvas")?.focus({ preventScroll: true });
  };
  return h("button", { type: "button", key: label, onclick, ...attributes }, label);
}

export const tick = (label, checked, apply) => h("label", { class: "tick" }, h("input", { type: "checkbox", checked, onchange: ({ target }) => apply(target.checked) }), label);
export const grid = (...fields) => h("div", { class: "grid" }, fields);
export const buttons = (...each) => h("div", { class: "buttons tools" }, each);
export const heading = (words) => h("h2", {}, words);
export const hint = (words) => h("p", { class: "hint" }, words);
