// What must be looked at before the rooms can be trusted. Each line leads to its place on the plan.
import { addRoomAt, makeStair, unassignedFloor } from "../../builder/redrawing.js";
import { isInSight, scrollToThePlan, view } from "../../canvas/view.js";
import { feetAndInches } from "../../lengths.js";
import { h } from "../../markup.js";
import { boxOf, distance, middle, placeOf, pointInside } from "../../model/geometry.js";
import { doubtsOf, setDoubts } from "../../model/placement.js";
import { isUnnamed, pointerOf, roomAt } from "../../model/rooms.js";
import { flightsToSettle, levelsNextTo } from "../../model/stairs.js";
import { thingAt } from "../../model/things.js";
import { change, level, show, state } from "../../store.js";
import { button, buttons, fold, hint, row, warningBox } from "../fields.js";

const MOST_ROWS_SHOWN = 4;
const SAME_PLACE_FT = 0.5;

const editDoubts = (act) =>
  change((plan) => setDoubts(plan.levels[state.levelIndex], { ...doubtsOf(level()), ...act(doubtsOf(level())) }));

// Returns words that lead to a place, and select the thing there if a pointer is given.
function leadingTo(place, words, selected = state.selected) {
  if (!place) return words;
  const goThere = () => {
    if (!isInSight(place)) view.center = place;
    show({ selected });
    show({ pointedAt: place });
    scrollToThePlan();
  };
  return button(words, goThere, { class: "leads" });
}

// Shows a short list whole. Of a long one it shows the first few, and folds the rest.
function shortened(rows, shownCount = MOST_ROWS_SHOWN - 1) {
  if (rows.length <= MOST_ROWS_SHOWN) return rows;
  const rest = rows.slice(shownCount);
  return [
    rows.slice(0, shownCount),
    fold(shownCount ? `${rest.length} more` : `One by one (${rest.length})`, "rest", false, rest),
  ];
}

function unassigned() {
  const rows = unassignedFloor().map((outline) => {
    const place = pointInside(outline);
    const size = boxOf(outline).size.map(feetAndInches).join(" × ");
    return row(
      leadingTo(place, size),
      button("Make it a room", () => addRoomAt(place)),
    );
  });
  const words = "The red floor is inside the outer walls, and belongs to no room. It would get no sprinkler.";
  const otherwise = hint("If it is no room, such as a chimney, you declare that on the form.");
  return rows.length > 0 && warningBox("Floor with no room", words, shortened(rows), otherwise);
}

function flightRow(flight) {
  const here = level().name;
  const { up, down } = levelsNextTo(state.plan, level());
  const place = pointInside(flight.outline_ft);
  const isThisOne = (other) => JSON.stringify(other) === JSON.stringify(flight);
  const dismiss = () => editDoubts(({ stairs }) => ({ stairs: stairs.filter((other) => !isThisOne(other)) }));
  const ways = [
    up && flight.leads !== "down" && button(`Up to ${up.name}`, () => makeStair(flight, here, up.name)),
    down && flight.leads !== "up" && button(`Down to ${down.name}`, () => makeStair(flight, down.name, here)),
  ];
  const room = roomAt(state.plan, here, place);
  let words = room ? `Steps in ${room.name}` : "Steps";
  if (flight.room) words = `${flight.room.name} stands in a room of ${flight.room.stair_to}`;
  else if (!ways.some(Boolean)) words += `, going ${flight.leads ?? "up or down"}. Add that floor first.`;
  return row(leadingTo(place, words), ways, !flight.room && button("No other floor", dismiss));
}

function stairs() {
  const rows = flightsToSettle(state.plan, level()).map(flightRow);
  return rows.length > 0 && warningBox("Stairs", "Where does each stair lead?", rows);
}

function lintels() {
  const lacksOne = (opening) =>
    opening.level === level().name && opening.type === "opening" && opening.lintel_depth_in == null;
  const indexes = [...state.plan.openings.keys()].filter((index) => lacksOne(state.plan.openings[index]));
  const deep = state.told.lintel_in;
  const answer = (some, inches) => () =>
    change((plan) => some.forEach((index) => (plan.openings[index].lintel_depth_in = inches)));
  const rows = indexes.map((index) => {
    const { name, entry, pointer } = thingAt(state.plan, `/openings/${index}`);
    return row(
      leadingTo(middle(entry.from_ft, entry.to_ft), name, pointer),
      button(`${deep} in. or more`, answer([index], deep)),
      button("None", answer([index], 0)),
    );
  });
  const forAll = buttons(
    button(`All have ${deep} in. or more`, answer(indexes, deep)),
    button("None has any", answer(indexes, 0)),
  );
  const words = "How much wall is over each opening that has no door? For another depth, tap its name.";
  return rows.length > 0 && warningBox("Lintels", words, rows.length > 1 && forAll, shortened(rows, 0));
}

// Returns the pointer of what a question is about: the fixture that stands at its place, or else the room.
function subjectOf({ code, at_ft: place }, room) {
  if (!room) return "";
  const index = room.fixtures.findIndex((fixture) => distance(placeOf(fixture), place) < SAME_PLACE_FT);
  const pointer = pointerOf(state.plan, room);
  return code === "fixture" && index >= 0 ? `${pointer}/fixtures/${index}` : pointer;
}

function questions() {
  const roomOf = ({ at_ft: place }) => place && roomAt(state.plan, level().name, place);
  const leadingToIts = (question, words) => leadingTo(question.at_ft, words, subjectOf(question, roomOf(question)));
  const checkOff = (indexes) =>
    button("Checked", () =>
      editDoubts((doubts) => ({ questions: doubts.questions.filter((_, index) => !indexes.includes(index)) })),
    );
  const rows = [];
  const unnamed = new Map();
  for (const [index, question] of doubtsOf(level()).questions.entries()) {
    const room = roomOf(question);
    if (question.code !== "unnamed_room") rows.push(row(leadingToIts(question, question.message), checkOff([index])));
    else if (room && isUnnamed(room)) unnamed.set(index, [leadingToIts(question, room.name), " "]);
  }
  const words = "With no name, these are designed as living space: ";
  if (unnamed.size) rows.push(row([words, [...unnamed.values()]], checkOff([...unnamed.keys()])));
  return rows.length > 0 && warningBox("To check", "Check these against the drawing:", rows);
}

function guesses() {
  const guessed = state.plan.rooms.filter((room) => room.shown?.rests_on_a_guess && room._guessed);
  const confirm = () =>
    change((plan) =>
      plan.rooms.filter((room) => room.shown?.rests_on_a_guess).forEach((room) => (room._guessed = null)),
    );
  const lines = guessed.map((room) => h("li", {}, `${room.name}: ${state.told.kinds[room.type]?.toLowerCase()}`));
  const words = "These kinds may spare a room its sprinklers. Check each against its name:";
  const confirmButton = buttons(button("These kinds are right", confirm));
  return lines.length > 0 && warningBox("Kinds of room", words, h("ul", {}, lines), confirmButton);
}

// Each keeps its own element, so that one which comes or goes does not redraw the rest.
export function checks() {
  return [
    h("div", { class: "judged" }, unassigned()),
    h("div", {}, stairs()),
    h("div", {}, lintels()),
    h("div", { class: "judged" }, guesses()),
    h("div", {}, questions()),
  ];
}
