// Small jobs on the page: focus, faults beside their fields, announcements and downloads.
const CONTROLS = "input:not([type=hidden]), select, textarea";

export function announce(text) {
  const announcer = document.getElementById("announcer");
  if (announcer.textContent !== text) announcer.textContent = text;
}

// An id is a JSON pointer with dashes, so a place without an element of its own is shown at its parent.
function nearest(id, suffix = "") {
  for (let place = id; place; place = place.replace(/-?[^-]*$/, "")) {
    const element = document.getElementById(place + suffix);
    if (element) return element;
  }
  return null;
}

// `block` is where on the screen to bring it, as for scrollIntoView.
export function goTo(id, block = "nearest") {
  let element = nearest(id);
  if (!element) return;
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  while (!element.checkVisibility()) element = element.parentElement;
  let inner = [];
  if (element.matches("details, .line-item")) inner = element.querySelectorAll("summary");
  else if (id.startsWith("f-")) inner = element.querySelectorAll(`${CONTROLS}, summary, button:not(.quiet)`);
  const target = [...inner].find((each) => each.checkVisibility()) ?? element;
  target.focus({ preventScroll: true });
  // The whole of a question is shown where it fits. Of what is taller than the screen, the start is.
  const fits = (each) => each.offsetHeight < Math.min(innerHeight, screen.height) / 2;
  const shown = fits(element) ? element : target;
  shown.scrollIntoView({ block: id === "explanation" || !fits(shown) ? "start" : block });
}

// Morphing changes attributes, and leaves a control that the user has touched as it was.
export function matchTheServer(fields) {
  for (const field of fields.querySelectorAll(CONTROLS)) {
    if (field.matches("[type=checkbox], [type=radio]")) field.checked = field.defaultChecked;
    else if (field.matches("select")) field.value = (field.querySelector("[selected]") ?? field.options[0]).value;
    else if (field.value !== field.defaultValue) field.value = field.defaultValue;
  }
  for (const state of fields.querySelectorAll("details > input[name*='/_open_']")) state.parentElement.open = Boolean(state.value);
}

// What it returns scrolls the control that is in use back to where it was, whatever has grown or shrunk above it.
export function holdInPlace() {
  const control = document.activeElement;
  const { top } = control.getBoundingClientRect();
  const inUse = control.closest("#fields") && top >= 0 && top < innerHeight;
  return () => inUse && control === document.activeElement && scrollBy(0, control.getBoundingClientRect().top - top);
}

// Call before the workspace is redrawn. What it returns puts scroll, focus and caret back afterwards, or goes where
// the server asks and returns true.
export function rememberPosition() {
  const { id, selectionStart, selectionEnd } = document.activeElement;
  const [hadFocus, scrolled] = [document.hasFocus(), scrollY];
  const fromAnswer = document.activeElement.closest("#answer");
  return () => {
    scrollTo(0, scrolled);
    const wanted = document.getElementById("fields").dataset.focus;
    if (wanted) goTo(wanted);
    if (wanted || !hadFocus) return Boolean(wanted);
    const element = document.getElementById(fromAnswer ? "verdict" : id);
    element?.focus({ preventScroll: true });
    if (typeof selectionStart === "number") element?.setSelectionRange?.(selectionStart, selectionEnd);
    if (fromAnswer) document.getElementById("explanation").scrollIntoView({ block: "nearest" });
  };
}

// A blank field shows its error only once it has been typed in, or the form has been submitted.
export function markFaults(form) {
  const shown = new Set(form.querySelectorAll("#fields .error:not([hidden])"));
  for (const slot of shown) slot.hidden = true;
  for (const slot of shown) slot.textContent = "";
  for (const field of form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  for (const fault of form.querySelectorAll("#answer [data-fault]")) {
    const id = fault.hash.slice(1);
    const [slot, field] = [nearest(id, "-error"), document.getElementById(id)];
    const touched = shown.has(slot) || field?.hasAttribute("data-touched");
    if (!slot || ("blank" in fault.dataset && !touched)) continue;
    slot.textContent = fault.dataset.fault;
    slot.hidden = false;
    if (field?.matches(CONTROLS)) field.setAttribute("aria-invalid", "true");
  }
}

// A closed fold says how many of its fields are filled in, so that none counts unseen.
export function updateFilledCount(fold) {
  const fields = [...fold.querySelectorAll(`:is(${CONTROLS})[name^="/"]:not([name*="/_"], [name="/display_units"])`)];
  const filled = fields.filter((field) => (field.matches("[type=checkbox], [type=radio]") ? field.checked : field.value.trim()));
  const count = fold.querySelector(":scope > summary .count");
  if (count) count.textContent = filled.length ? `${filled.length} filled in` : "";
}

export function save(content, fileName) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: fileName });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
