// What must be looked at before the rooms can be trusted. Each line leads to its place on the plan.
import { addRoomAt, makeStair, unassignedFloor } from "../../builder/redrawing.js";
import { isInSight, view } from "../../canvas/view.js";
import { feetAndInches } from "../../lengths.js";
import { h } from "../../markup.js";
import { boxOf, middle, pointInside } from "../../model/geometry.js";
import { doubtsOf, setDoubts } from "../../model/placement.js";
import { isUnnamed, pointerOf, roomAt } from "../../model/rooms.js";
import { flightsToSettle, levelsNextTo } from "../../model/stairs.js";
import { thingAt } from "../../model/things.js";
import { change, level, show, state } from "../../store.js";
import { button, buttons, hint, row, warningBox } from "../fields.js";

const editDoubts = (act) =>
  change((plan) => setDoubts(plan.levels[state.levelIndex], { ...doubtsOf(level()), ...act(doubtsOf(level())) }));

// Returns words that lead to a place, and select the thing there if a pointer is given.
function leadingTo(place, words, selected = state.selected) {
  if (!place) return words;
  const goThere = () => {
    if (!isInSight(place)) view.center = place;
    show({ selected });
    show({ pointedAt: place });
    document.getElementById("plan-canvas").parentElement.scrollIntoView({ block: "nearest" });
  };
  return button(words, goThere, { class: "leads" });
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
  return rows.length > 0 && warningBox("Floor with no room", words, rows, otherwise);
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
  else if (!ways.some(Boolean)) words += `, going ${flight.leads ?? "up or down"}. Add the level that they reach.`;
  return row(leadingTo(place, words), ways, !flight.room && button("Not a stair", dismiss));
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
  return rows.length > 0 && warningBox("Lintels", words, rows.length > 1 && forAll, rows);
}

function questions() {
  const rows = doubtsOf(level()).questions.map(({ code, message, at_ft: place }, index) => {
    const room = place && roomAt(state.plan, level().name, place);
    const checkOff = () => editDoubts((doubts) => ({ questions: doubts.questions.toSpliced(index, 1) }));
    const words = leadingTo(place, message, room ? pointerOf(state.plan, room) : "");
    const isSettled = code === "unnamed_room" && room && !isUnnamed(room);
    return !isSettled && row(words, button("Checked", checkOff));
  });
  return rows.some(Boolean) && warningBox("To check", "Check these against the drawing:", rows);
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
    h("div", {}, questions()),
    h("div", { class: "judged" }, guesses()),
  ];
}
