// For each tool, the way to do its job by typing.
import { fitIfOutOfSight } from "../canvas/fitting.js";
import { placeValve, sayIfUnsized } from "../canvas/tools.js";
import { boxOf, pointInside } from "../model/geometry.js";
import { addPipe, pointsOf } from "../model/pipes.js";
import { addFixture, addRoom, addSprinkler, outlineBeside, placeRoom, roomsOn, waitingRooms } from "../model/rooms.js";
import { thingAt } from "../model/things.js";
import { change, level, newFixture, show, state } from "../store.js";
import { blank, blankLength, choiceField, grid, heading, hint, lengthFault, menu, typedForm } from "./fields.js";

const SIDES = [["right", "To its right"], ["left", "To its left"], ["above", "Above it"], ["below", "Below it"]];

// The room that was drawn last comes first.
const roomChoices = () => roomsOn(state.plan, level().name).map((room) => [state.plan.rooms.indexOf(room), room.name]).reverse();
const besideFields = () => roomChoices().length > 0 && [menu("Next to", "neighbor", roomChoices()), menu("On which side", "side", SIDES)];
const outlineFor = (plan, size, { neighbor, side }) => outlineBeside(plan, level().name, size, plan.rooms[neighbor], side);

function roomForm() {
  const latestRoom = () => roomChoices()[0]?.[0].toString();
  const offeredNeighbor = latestRoom();
  const submit = ({ called, neighbor, side }, lengths) => {
    const [Width, Length] = lengths.map((length) => lengthFault(length, { least: 0.5, most: 500 }));
    if (Width || Length) return { Width, Length };
    // The room typed before this one may have been added since the menu was read.
    const beside = { neighbor: neighbor === offeredNeighbor ? latestRoom() : neighbor, side };
    const size = lengths.map(({ feet }) => feet);
    change((plan) => void addRoom(plan, level().name, outlineFor(plan, size, beside), called.trim()));
    const added = state.plan.rooms.at(-1);
    fitIfOutOfSight(added.outline_ft);
    show({ notice: `Added ${added.name}.` });
  };
  const name = blank("Name", "called", { wide: true, placeholder: "Kitchen" });
  return typedForm("Add the room", submit, name, blankLength("Width", "width", `12' 6"`), blankLength("Length", "length", "14"), besideFields());
}

export function placingForm(room) {
  const { size } = boxOf(waitingRooms(state.plan).find((each) => each.room === room).outline);
  const place = (typed) => {
    change((plan) => placeRoom(plan, thingAt(plan, state.selected).room, level().name, outlineFor(plan, size, typed)));
    fitIfOutOfSight(thingAt(state.plan, state.selected).room.outline_ft);
    sayIfUnsized(room);
  };
  return typedForm("Place it", place, besideFields());
}

// What is added is selected, so that its place can be typed or nudged.
function inARoomForm(label, add) {
  if (!roomChoices().length) return hint("Draw a room first.");
  const submit = ({ room }) => {
    state.tool = "select";
    change((plan) => add(plan, plan.rooms[room]));
  };
  return typedForm(label, submit, menu("Or put it in the middle of", "room", roomChoices(), { wide: true }));
}

function pipeForm() {
  const points = pointsOf(state.plan);
  const choices = [...points.values()].map(({ id, pointer }) => [id, thingAt(state.plan, pointer).name]);
  if (!state.plan.piping.valve || choices.length < 2) return hint("Pipe appears once there are sprinklers and a service valve.");
  const submit = ({ from, to }) => {
    if (from === to) return { To: "Choose two different ends." };
    state.tool = "select";
    change((plan) => addPipe(plan, [{ id: from }, { id: to }]));
  };
  return typedForm("Add the pipe", submit, menu("From", "from", choices, { wide: true }), menu("To", "to", choices, { wide: true }));
}

export const ADDING = {
  room: () => [heading("Or type a room"), roomForm()],
  opening: () => [
    heading("Openings"),
    hint(`Open a wall where there is less than ${state.told.lintel_in} in. of wall above the opening. A wall with a door in it stays a wall.`),
    hint("All of the wall that the two rooms share is then taken as open. Where only part of it is, check that the rest hides no floor from a sprinkler."),
    hint("You can also select a room below, and check the rooms that it is open to."),
  ],
  fixture: () => [
    heading("Add a fixture"),
    grid(choiceField("Fixture", state.fixtureType, Object.entries(state.told.fixtures), (fixtureType) => show({ fixtureType }), { wide: true, hint: "Draw every fan, surface light, heat source and skylight. Only those on the plan are checked." })),
    inARoomForm("Add the fixture", (plan, room) => addFixture(plan, room, newFixture())),
  ],
  valve: () => [heading("Place the service valve"), inARoomForm("Place the valve", (plan, room) => placeValve(plan, pointInside(room.outline_ft)))],
  sprinkler: () => [heading("Add a sprinkler"), state.told.new_sprinkler && inARoomForm("Add the sprinkler", (plan, room) => addSprinkler(plan, room, state.told.new_sprinkler))],
  pipe: () => [heading("Add a pipe"), pipeForm()],
};
