// Whatever can be selected, by its JSON pointer: what it is called, where it is, and how to move or remove it.
import { boxOf, dot, middle, placeOf, times, wallsOf } from "./geometry.js";
import { dropPipeTo, holdPipe, movePipe, movePoint, pointsOf, releasePipe, removePipes, runsOf, VALVE } from "./pipes.js";
import { hold, moveCorner, moveInRoom, moveRoom, moveWall, removeRoom } from "./rooms.js";

const IN_A_ROOM = /^\/rooms\/(\d+)(?:\/(sprinklers|fixtures|outline_ft|walls)\/(\d+))?/;
const IN_THE_PIPING = /^\/piping\/(?:valve|(pipes|joints)\/(\d+))/;

// Returns the thing that a pointer lies within, or undefined. `move` may return the thing's new pointer.
export function thingAt(plan, pointer) {
  const [inRoom, inPiping] = [pointer.match(IN_A_ROOM), pointer.match(IN_THE_PIPING)];
  const found = inRoom ? inARoom(plan, ...inRoom.slice(1)) : inPiping && inThePiping(plan, ...inPiping.slice(1));
  return found ? { pointer: (inRoom ?? inPiping)[0], ...found } : undefined;
}

function inARoom(plan, roomIndex, list, at) {
  const [room, index] = [plan.rooms[roomIndex], Number(at)];
  if (!room) return;
  const outline = room.outline_ft;
  if (!outline) return !list && { kind: "waiting", room, name: room.name, remove: () => removeRoom(plan, room) };
  const shared = { room, index, levelName: room.level };
  const wall = wallsOf(outline)[index];
  const it = room[list]?.[index];
  if (!list) {
    return { ...shared, kind: "room", name: room.name, place: boxOf(outline).low, move: (by) => moveRoom(plan, room, by), remove: () => removeRoom(plan, room) };
  }
  if (list === "walls") {
    const move = (by) => moveWall(room, index, times(wall.out, dot(by, wall.out)));
    return wall && { ...shared, kind: "wall", name: `Wall ${index + 1} of ${room.name}`, wall, place: middle(wall.from, wall.to), move };
  }
  if (!it) return;
  if (list === "outline_ft") {
    const remove = outline.length > 3 ? () => outline.splice(index, 1) : undefined;
    return { ...shared, kind: "corner", name: `Corner ${index + 1} of ${room.name}`, place: it, move: (by) => moveCorner(room, index, by), remove };
  }
  const placed = { ...shared, it, place: placeOf(it), move: (by) => moveInRoom(plan, room, list, index, by) };
  if (list === "fixtures") return { ...placed, kind: "fixture", name: `Fixture in ${room.name}`, remove: () => room.fixtures.splice(index, 1) };
  const remove = () => {
    hold(plan, room);
    dropPipeTo(plan, room.sprinklers.splice(index, 1));
  };
  return { ...placed, kind: "sprinkler", name: `Sprinkler ${it.id} in ${room.name}`, remove };
}

function inThePiping(plan, list, index) {
  const it = list ? plan.piping[list][index] : plan.piping.valve;
  if (!it) return;
  if (list === "pipes") return aPipe(plan, it);
  const id = list ? it.id : VALVE;
  const point = { it, place: placeOf(it), levelName: pointsOf(plan).get(id).level.name, move: (by) => movePoint(plan, id, by) };
  if (!list) {
    const remove = () => {
      releasePipe(plan);
      plan.piping.valve = null;
    };
    return { ...point, kind: "valve", name: "Service valve", remove };
  }
  const isRiser = runsOf(plan).some((run) => run.isRiser && run.ends.some((end) => end.id === id));
  const remove = () => {
    holdPipe(plan, it);
    dropPipeTo(plan, [it]);
  };
  return { ...point, kind: "joint", name: `${isRiser ? "Riser at" : "Joint"} ${id}`, remove };
}

function aPipe(plan, it) {
  const run = runsOf(plan).find(({ pipe }) => pipe === it);
  const remove = () => {
    holdPipe(plan, it);
    removePipes(plan, (pipe) => pipe === it);
  };
  return run && { kind: "pipe", it, run, name: run.name, place: middle(run.from, run.to), levelName: run.ends[0].level.name, move: (by) => movePipe(plan, it, by), remove };
}
