// Chooses what is read: the sheet, the plan on it, the pens that draw its walls, and the next floor.
import { drawing, hasLines, placement } from "../../builder/drawings.js";
import { findAgain, readNewPlan } from "../../builder/finding.js";
import { openPlan, openSheet, otherSheet } from "../../builder/opening.js";
import { whileWorking } from "../../builder/working.js";
import { startStep } from "../../canvas/plans.js";
import { scrollToThePlan } from "../../canvas/view.js";
import { h } from "../../markup.js";
import { isRead, placementOf } from "../../model/placement.js";
import { show, state } from "../../store.js";
import { canAddLevel, newLevel } from "../bars.js";
import { button, buttons, choiceField, grid, hint, row, tick } from "../fields.js";

const titleOf = (plan, index) => plan.title || `Plan ${index + 1}`;
const sheetTitle = ({ page, title }) => (title ? `Sheet ${page}: ${title}` : `Sheet ${page}`);
const placements = () => state.plan.levels.map(placementOf).filter(Boolean);

// `source` is this level's drawing, or another level's while this one has none.
export function sheetFields(source) {
  const isHere = source === drawing();
  const { pages, name } = source.file;
  const { plans } = placements().find(({ id }) => id === source.id);
  const readIndex = isHere ? plans.findIndex((plan) => isRead(placement(), plan.region)) : -1;
  const unchosen = [["", "Choose"]];
  const sheets = [...(isHere ? [] : unchosen), ...pages.map((each) => [each.page, sheetTitle(each)])];
  const choices = [...(readIndex < 0 ? unchosen : []), ...plans.map((plan, index) => [index, titleOf(plan, index)])];
  const chooseSheet = (page) => page && openSheet(source, Number(page));
  const choosePlan = (index) => index && openPlan(source, plans[index].region);
  return [
    hint(isHere ? name : `Or use ${name} here too.`),
    grid(
      pages.length > 1 && choiceField("Sheet", isHere ? source.page : "", sheets, chooseSheet, { wide: true }),
      choices.length > 1 && choiceField("Plan", readIndex < 0 ? "" : readIndex, choices, choosePlan, { wide: true }),
    ),
    buttons(
      isHere && hasLines(source) && button("Box the plan to read", () => startStep("region")),
      !isHere && !plans.length && button("Use the same sheet", () => openPlan(source)),
    ),
  ];
}

// Offers the file's other floor plans as the level above or below.
export function otherFloors() {
  const source = drawing();
  const used = placements().filter((placed) => placed.fileId === source.file.id);
  const onThisSheet = used.filter((placed) => placed.page === source.page);
  const plans = placement().plans.map((plan, index) => ({
    title: titleOf(plan, index),
    isUsed: onThisSheet.some((placed) => isRead(placed, plan.region)),
    read: () => readNewPlan(source, plan.region),
  }));
  const sheets = source.file.pages
    .filter((each) => each.is_floor_plan)
    .map((each) => ({
      title: sheetTitle(each),
      isUsed: used.some((placed) => placed.page === each.page),
      read: async () => readNewPlan(await otherSheet(source, each.page)),
    }));
  const others = [...plans, ...sheets].filter(({ isUsed }) => !isUsed);
  if (!others.length || !canAddLevel()) return undefined;
  const add = ({ title, read }, isAbove) => newLevel(isAbove, "plans") && whileWorking(`Reading ${title}…`, read);
  const rows = others.map((other) =>
    row(
      other.title,
      button("Add above", () => add(other, true)),
      button("Add below", () => add(other, false)),
    ),
  );
  return h("div", { class: "box" }, h("strong", {}, "Other plans in this file"), rows);
}

function showPen(index) {
  show({ shownPen: index });
  scrollToThePlan();
}

export function wallPens(isOpen) {
  const { pens } = placement();
  if (!hasLines(drawing()) || !pens.length) return undefined;
  const walls = pens.filter((pen) => pen.is_wall).map(({ index }) => index);
  const setWall = (index, isOn) =>
    findAgain({ wallPens: isOn ? [...walls, index] : walls.filter((each) => each !== index) });
  const rows = pens.map(({ index, label, is_wall: isWall }) => {
    const isShown = state.shownPen === index;
    const showButton = button("Show", () => showPen(isShown ? null : index), {
      "aria-pressed": String(isShown),
      "aria-label": `Show ${label}`,
    });
    return h(
      "div",
      { class: "plan-row" },
      tick(label, isWall, (isOn) => setWall(index, isOn)),
      showButton,
    );
  });
  const ontoggle = ({ target }) => show({ showsPens: target.open, shownPen: null });
  return h(
    "details",
    { class: "fold", key: "pens", open: Boolean(isOpen || state.showsPens), ontoggle },
    h("summary", {}, "Which lines are walls"),
    hint("Checked lines are read as walls, and are drawn in brown. Show draws one kind in pink."),
    rows,
    buttons(button("Find the rooms again", () => findAgain({}))),
  );
}
