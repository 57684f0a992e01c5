// The inspector's page: the date, the marks on the plan, and asking again after a lost signal. The server judges.
import { showUncoveredFloor, showMarks, watchMarks } from "./marks.js";

const RETRY_MS = 10_000;
const form = document.getElementById("sheet");
let retryTimer;

function fillInTheDate() {
  const date = form.elements["/date"];
  if (!date || date.value) return;
  const now = new Date();
  date.value = [now.getFullYear(), now.getMonth() + 1, now.getDate()].map((part) => `${part}`.padStart(2, "0")).join("-");
}

function afterDrawing() {
  fillInTheDate();
  showMarks(form);
}

// A weak signal comes back with no "online" event, since the device never thought itself offline.
form.addEventListener("htmx:error", () => {
  clearTimeout(retryTimer);
  retryTimer = setTimeout(() => {
    if (form.dataset.state !== "failed" || document.getElementById("fields").inert) return;
    htmx.trigger(document.getElementById("recalculate"), "recalculate");
  }, RETRY_MS);
});

// Captured, so that the draft that the page then saves has the date.
form.addEventListener(
  "htmx:after:swap",
  ({ detail: { ctx } }) => {
    if (ctx.sourceElement === form) afterDrawing();
    showUncoveredFloor(form);
  },
  true,
);

watchMarks(form);
afterDrawing();
showUncoveredFloor(form);
