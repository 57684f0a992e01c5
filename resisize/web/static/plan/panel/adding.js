// For each tool, the way to do its job by typing.
import { placeWaitingRoom } from "../canvas/dragging.js";
import { fitIfOutOfSight } from "../canvas/fitting.js";
import { addUsualOpening, askForTheLintel, WHOLE_WALL } from "../canvas/openings.js";
import { addFixture } from "../model/fixtures.js";
import { boxOf, pointInside } from "../model/geometry.js";
import { roomsOn } from "../model/levels.js";
import { addPipe, placeValve, pointsOf } from "../model/pipes.js";
import { cutOutOfItsHost } from "../model/reshaping.js";
import { addRoom, outlineBeside, waitingRooms } from "../model/rooms.js";
import { addSprinkler } from "../model/sprinklers.js";
import { thingAt } from "../model/things.js";
import { stretchesOf, wallName } from "../model/walls.js";
import { change, level, modelFor, newFixture, show, state } from "../store.js";
import {
  blank,
  blankLength,
  choiceField,
  focusField,
  grid,
  heading,
  hint,
  lengthFault,
  menu,
  typedForm,
} from "./fields.js";

const SIDES = [
  ["right", "To its right"],
  ["left", "To its left"],
  ["above", "Above it"],
  ["below", "Below it"],
  ...["top left", "top right", "bottom left", "bottom right"].map((corner) => [corner, `In its ${corner} corner`]),
];

// The room that was drawn last comes first.
const roomChoices = () =>
  roomsOn(state.plan, level().name)
    .map((room) => [state.plan.rooms.indexOf(room), room.name])
    .reverse();
const besideFields = () =>
  roomChoices().length > 0 && [menu("Next to", "neighbor", roomChoices()), menu("On which side", "side", SIDES)];
const outlineFor = (plan, size, { neighbor, side }) =>
  outlineBeside(plan, level().name, size, plan.rooms[neighbor], side);

function roomForm() {
  const latestRoom = () => roomChoices()[0]?.[0].toString();
  const offeredNeighbor = latestRoom();
  const submit = ({ called, neighbor, side }, lengths) => {
    const [Width, Length] = lengths.map((length) => lengthFault(length, { least: 0.5, most: 500 }));
    if (Width || Length) return { Width, Length };
    // The room typed before this one may have been added since the menu was read.
    const beside = { neighbor: neighbor === offeredNeighbor ? latestRoom() : neighbor, side };
    const size = lengths.map(({ feet }) => feet);
    let host;
    change((plan) => {
      host = cutOutOfItsHost(plan, addRoom(plan, level().name, outlineFor(plan, size, beside), called.trim()));
    });
    const added = state.plan.rooms.at(-1);
    fitIfOutOfSight(added.outline_ft);
    show({ notice: host ? `Cut ${added.name} out of ${host.name}.` : `Added ${added.name}.` });
  };
  const name = blank("Name", "called", { wide: true, placeholder: "Kitchen" });
  return typedForm(
    "Add the room",
    submit,
    name,
    blankLength("Width", "width", `12' 6"`),
    blankLength("Length", "length", "14"),
    besideFields(),
  );
}

export function placingForm(room) {
  const { size } = boxOf(waitingRooms(state.plan).find((each) => each.room === room).outline);
  const place = (typed) => {
    placeWaitingRoom(state.selected, outlineFor(state.plan, size, typed));
    fitIfOutOfSight(thingAt(state.plan, state.selected).room.outline_ft);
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
  if (!state.plan.piping.valve || choices.length < 2)
    return hint("Pipe appears once there are sprinklers and a service valve.");
  const submit = ({ from, to }) => {
    if (from === to) return { To: "Choose two different ends." };
    state.tool = "select";
    change((plan) => addPipe(plan, [{ id: from }, { id: to }]));
  };
  return typedForm(
    "Add the pipe",
    submit,
    menu("From", "from", choices, { wide: true }),
    menu("To", "to", choices, { wide: true }),
  );
}

function wallsToOpen(plan) {
  const stretches = roomsOn(plan, level().name).flatMap((room) => stretchesOf(plan, room));
  return stretches.filter(({ beyond }) => beyond || state.openingType !== WHOLE_WALL);
}

// It starts in the middle of its wall, and is selected so that its figures can be typed.
function openingForm() {
  const choices = wallsToOpen(state.plan).map(({ room, index, beyond }, number) => {
    const where = beyond ? `to ${beyond.name}` : "outside";
    return [number, `${room.name}: ${wallName(room.outline_ft, index)}, ${where}`];
  });
  if (!choices.length) return hint(roomChoices().length ? "No two rooms share a wall yet." : "Draw a room first.");
  const submit = ({ wall }) => {
    state.tool = "select";
    change((plan) => addUsualOpening(plan, wallsToOpen(plan)[wall]));
    if (state.openingType !== WHOLE_WALL) focusField("to_ft");
    askForTheLintel(false);
  };
  return typedForm("Add it", submit, menu("Or put it in the middle of", "wall", choices, { wide: true }));
}

function openingChoice() {
  const choices = [...Object.entries(state.told.opening_types), [WHOLE_WALL, "No wall, and no lintel"]];
  const choose = (openingType) => show({ openingType, selected: "", notice: "" });
  return [
    heading("Add a door, window or opening"),
    grid(choiceField("To add", state.openingType, choices, choose, { wide: true })),
  ];
}

function fixtureChoice() {
  const choose = (fixtureType) => show({ fixtureType, selected: "", notice: "" });
  const words =
    "Draw every fan, surface light, heat source, skylight, beam, soffit and high cabinet. Only those on the plan are checked.";
  const options = { wide: true, hint: !state.selected && words };
  return [
    heading("Add a fixture"),
    grid(choiceField("To add", state.fixtureType, Object.entries(state.told.fixtures), choose, options)),
  ];
}

// By tool, the choice of what it adds. That stays in the panel while what was just added is selected.
export const CHOOSING = { opening: openingChoice, fixture: fixtureChoice };

export const ADDING = {
  room: () => [heading("Or type a room"), roomForm()],
  opening: () => [
    openingForm(),
    hint(
      "Draw each opening between rooms that has no door. Doors and windows keep risers out of their way, and help a reader of the sheets.",
    ),
  ],
  fixture: () => inARoomForm("Add the fixture", (plan, room) => addFixture(plan, room, newFixture())),
  valve: () => [
    heading("Place the service valve"),
    inARoomForm("Place the valve", (plan, room) =>
      placeValve(plan, plan.levels[state.levelIndex], pointInside(room.outline_ft)),
    ),
  ],
  sprinkler: () => [
    heading("Add a sprinkler"),
    state.told.models.length > 0 &&
      inARoomForm("Add the sprinkler", (plan, room) => addSprinkler(plan, room, modelFor(room).new_sprinkler)),
  ],
  pipe: () => [heading("Add a pipe"), pipeForm()],
};
