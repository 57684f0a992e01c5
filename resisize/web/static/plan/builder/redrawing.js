// Adds a missed room, joins and splits rooms, and makes a stair. The server works out each outline.
import { addMissedRoom, addStair, joinRooms, roomsAtAStair, splitRoom } from "../model/dividing.js";
import { depthIn } from "../model/geometry.js";
import { levelNamed, roomsAround } from "../model/levels.js";
import { toFeet, toUnits } from "../model/placement.js";
import { pointerOf } from "../model/rooms.js";
import { change, endStep, level, show, state } from "../store.js";
import { drawing, hasLines, placement } from "./drawings.js";
import { ask, whileWorking } from "./working.js";

const NO_SPACE = "No walls close in that place. Switch on more wall lines in the panel, or draw it with Room.";

// Returns the outline of each patch of floor on this level that belongs to no room, as the server last said.
export const unassignedFloor = () => level().shown.unassigned_ft ?? [];
export const unassignedAt = (point) => unassignedFloor().find((outline) => depthIn(outline, point) > 0);

async function spaceAt(point) {
  const placed = placement();
  if (!hasLines(drawing()) || !placed.scale) return undefined;
  const inUnits = (place) => toUnits(placed, place);
  const { corners } = await ask("space", {
    sheet: drawing().sheet,
    feet_per_unit: placed.feetPerUnit,
    region: placed.read,
    wall_pens: placed.pens.filter((pen) => pen.is_wall).map(({ index }) => index),
    point: inUnits(point),
    taken: roomsAround(state.plan, level().name).map((room) => room.outline_ft.map(inUnits)),
  });
  return corners?.map((corner) => toFeet(placed, corner));
}

// Makes a room of the space that a point is in, by the drawing's walls, or else by the floor that no room has.
export function addRoomAt(point) {
  const unassigned = unassignedAt(point);
  whileWorking("Finding its walls…", async () => {
    const outline = (await spaceAt(point)) ?? unassigned;
    if (!outline) return show({ notice: NO_SPACE });
    change((plan) => pointerOf(plan, addMissedRoom(plan, level().name, outline)));
    show({ notice: "Added a room. Name it, and draw any opening into it that has no door." });
  });
}

export function join(roomIndex, otherIndex) {
  const [room, other] = [roomIndex, otherIndex].map((index) => state.plan.rooms[index]);
  whileWorking("Joining them…", async () => {
    const { outline } = await ask("join", { first: room.outline_ft, second: other.outline_ft });
    change((plan) => pointerOf(plan, joinRooms(plan, plan.rooms[roomIndex], plan.rooms[otherIndex], outline)));
    show({ notice: `Joined ${room.name} and ${other.name}. Check its name and kind.` });
  });
}

export function split(roomIndex, ends, hasWall) {
  whileWorking("Splitting it…", async () => {
    const { pieces } = await ask("split", { outline: state.plan.rooms[roomIndex].outline_ft, ends });
    endStep();
    change((plan) => pointerOf(plan, splitRoom(plan, plan.rooms[roomIndex], pieces, hasWall)));
    show({ notice: "It is split. Name the new room." });
  });
}

// Makes a flight of steps a stair between the levels with these names.
export function makeStair(flight, lowerName, upperName) {
  const levelsIn = (plan) => [lowerName, upperName].map((name) => levelNamed(plan, name));
  const outlines = (rooms) => rooms.map((room) => room.outline_ft);
  const [lower, upper] = roomsAtAStair(state.plan, ...levelsIn(state.plan)).map(outlines);
  whileWorking("Making the stair…", async () => {
    const well = await ask("stair", { flight: flight.outline_ft, lower, upper });
    let cutNames;
    change((plan) => void (cutNames = addStair(plan, ...levelsIn(plan), well, flight.up_deg)));
    const cut = cutNames.length ? ` It is cut out of ${cutNames.join(" and ")}.` : "";
    show({ notice: `The stair joins ${lowerName} and ${upperName}.${cut}` });
  });
}
