// Opening the builder's plan, and setting its scale.
import { tappedPlaces, useTool } from "../canvas/tools.js";
import { fit } from "../canvas/view.js";
import { h } from "../markup.js";
import { distance, plus } from "../model/geometry.js";
import { inTurn, show, state } from "../store.js";
import { cornersOf, openPicture, otherPdf, picture, removePicture, setScale } from "../trace.js";
import {
  blankLength,
  button,
  buttons,
  choiceField,
  grid,
  heading,
  hint,
  lengthFault,
  lengthField,
  typedForm,
} from "./fields.js";

const SPAN = { least: 0.5, most: 1000 };

async function open(...what) {
  show({ notice: "Opening it…", taps: [], errors: {}, refused: {} });
  try {
    await openPicture(...what);
    fit(cornersOf(picture()));
    show({ notice: "" });
  } catch (error) {
    show({ notice: "", errors: { ...state.errors, file: error.message } });
  }
}

function chooser() {
  const onchange = ({ target }) => {
    const [file] = target.files;
    if (file) inTurn(() => open(file));
    target.value = "";
  };
  const input = h("input", { type: "file", id: "plan-picture", accept: "application/pdf,image/*", onchange });
  return h(
    "span",
    { class: "open-file" },
    input,
    h("label", { for: "plan-picture" }, picture() ? "Open another" : "Open a PDF or photo"),
  );
}

function scaleFromTaps(typed, [known]) {
  const fault = distance(...tappedPlaces()) ? lengthFault(known, SPAN) : "Tap two different points.";
  if (fault) return { "That length": fault };
  setScale(tappedPlaces(), known.feet);
  fit(cornersOf(picture()));
  useTool("room");
  show({ notice: "The scale is set. Now drag out each room over the picture." });
}

function figures(it) {
  const pages = Array.from({ length: it.pageCount ?? 0 }, (_, index) => [index + 1, `${index + 1} of ${it.pageCount}`]);
  const move = (axis) => (feet) => (it.corner = it.corner.with(axis, feet));
  const stretch = (feet) => {
    setScale([it.corner, plus(it.corner, [it.widthFt, 0])], feet);
    fit(cornersOf(it));
  };
  return grid(
    pages.length > 1 &&
      choiceField("Page", it.page, pages, (page) => open(it.file, Number(page), it.turns), { wide: true }),
    lengthField("Width of the whole picture", it.isScaled ? it.widthFt : "", stretch, {
      ...SPAN,
      wide: true,
      hint: `Another way to set the scale. A 36 in. sheet at 1/4" to the foot is 144 ft.`,
    }),
    ["Left edge at x", "Bottom edge at y"].map((label, axis) => lengthField(label, it.corner[axis], move(axis))),
  );
}

export function tracing() {
  const [it, pdf] = [picture(), otherPdf()];
  const remove = () => {
    removePicture();
    show({ taps: [] });
  };
  return [
    heading("Trace the builder's plan"),
    h(
      "div",
      {},
      it &&
        state.taps.length === 2 &&
        typedForm("Set the scale", scaleFromTaps, blankLength("That length", "known", `24' 6"`)),
    ),
    buttons(
      chooser(),
      it && [button("Turn", () => open(it.file, it.page, (it.turns + 1) % 4)), button("Remove", remove)],
      !it && pdf && button("Use the same PDF", () => open(pdf.file, Math.min(pdf.page + 1, pdf.pageCount), pdf.turns)),
    ),
    h("div", { role: "alert" }, state.errors.file && h("p", { class: "box refused" }, state.errors.file)),
    it && figures(it),
    hint(
      "The picture stays on this device until you close the page. It is never in the design or a link. A PDF goes to the server only to be turned into a picture, and is not kept.",
    ),
  ];
}
