// The panel of the Plans tool: the file, what was found on it, and the ways to correct that.
import { drawing, drawingFor, hasLines, isMissing, lacksScale, placement } from "../../builder/drawings.js";
import { acceptOffer, offer } from "../../builder/finding.js";
import { openFile } from "../../builder/opening.js";
import { h } from "../../markup.js";
import { roomsOn } from "../../model/levels.js";
import { setPlacement } from "../../model/placement.js";
import { change, inTurn, level, show, state, useTool } from "../../store.js";
import { button, buttons, fold, heading, hint, warningBox } from "../fields.js";
import { heights } from "../level.js";
import { checks } from "./checks.js";
import { otherFloors, sheetFields, wallPens } from "./sheets.js";
import { positionButtons, scaleForm, straighteningButtons } from "./steps.js";

const PRIVACY =
  "A PDF or CAD file goes to the server to be read, and is not kept there. " +
  "The drawing stays on this device, and is never in the design or a link.";

function chooser(label) {
  const onchange = ({ target }) => {
    const [file] = target.files;
    if (file) inTurn(() => openFile(file));
    target.value = "";
  };
  const input = h("input", { type: "file", id: "plan-file", onchange });
  return h("span", { class: "open-file" }, input, h("label", { for: "plan-file" }, label));
}

const removeButton = () =>
  button("Remove the drawing", () => change((plan) => setPlacement(plan.levels[state.levelIndex], null)));

function withNoDrawing() {
  const source = state.plan.levels.map(drawingFor).find(Boolean);
  return [
    heading("The builder's plans"),
    isMissing() && hint("The drawing that was under this level is not on this device now. Its rooms are not affected."),
    buttons(chooser("Open a PDF, DXF, DWG or photo"), isMissing() && removeButton()),
    source && sheetFields(source),
    hint(PRIVACY),
    checks(),
  ];
}

function fileFold(isOpen) {
  return fold(
    "File, sheet and plan",
    "file",
    isOpen,
    sheetFields(drawing()),
    buttons(chooser("Open another file"), removeButton()),
    hint(PRIVACY),
  );
}

function whyNoScale() {
  if (!hasLines(drawing())) return "A scan or photo has no scale of its own. If it is tilted, straighten it first.";
  if (!placement().hasRooms)
    return "No rooms were found here. Try another sheet or other wall lines, or set the scale.";
  return "The drawing's own dimensions do not confirm its scale, and a printed scale is often wrong.";
}

function withNoScale() {
  return [
    heading("Give one known length"),
    h("div", { class: "step-answer" }, state.taps.length === 2 && scaleForm()),
    h("p", {}, whyNoScale(), " Tap both ends of a long printed dimension, and type it. No room is used until then."),
    buttons(straighteningButtons()),
    fileFold(true),
    wallPens(),
  ];
}

function offerBox() {
  const words = `The drawing gives ${offer().rooms.length} rooms, outlined in orange. This level has rooms already.`;
  return warningBox(
    "Rooms that were found",
    words,
    buttons(
      button("Keep mine, and add the rest", () => acceptOffer(false)),
      button("Replace mine", () => acceptOffer(true)),
      button("Change nothing", () => show({ offer: null, notice: "" })),
    ),
  );
}

function withAScale() {
  const hasRooms = roomsOn(state.plan, level().name).length > 0;
  const how = placement().scale === "checked" ? "The drawing's dimensions confirm its scale." : "You set its scale.";
  return [
    h("div", {}, offer() && offerBox()),
    heading(level().name),
    heights(),
    h("div", {}, otherFloors()),
    h("div", {}, checks()),
    buttons(hasRooms && !state.plan.piping.valve && button("Place the service valve", () => useTool("valve"))),
    h("div", {}, wallPens(!hasRooms)),
    fold("Scale and position", "position", false, hint(how), buttons(positionButtons())),
    fileFold(false),
  ];
}

export function plansPanel() {
  if (!placement() || isMissing()) return withNoDrawing();
  if (!drawing()) return hint("Opening the drawing…");
  const notKept = "This browser will not store the drawing, so a reload loses it. Your rooms are not affected.";
  return [
    h("div", { key: String(lacksScale()) }, lacksScale() ? withNoScale() : withAScale()),
    drawing().isNotKept && h("p", { class: "box" }, notKept),
  ];
}
