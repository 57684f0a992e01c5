// Drags whatever is under the pointer, snapped as suits its kind.
import { boxOf, minus, plus } from "../model/geometry.js";
import { cutOutOfItsHost, placeRoom } from "../model/reshaping.js";
import { hasSize, waitingRooms } from "../model/rooms.js";
import { thingAt } from "../model/things.js";
import { beginChange, change, level, show, state } from "../store.js";
import { fitIfOutOfSight } from "./fitting.js";
import { onFineGrid, snapMove, snapPoint, snapWalls } from "./snap.js";

// Returns the move, near to `by`, that snaps this thing.
function snapped(thing, by) {
  const { kind, room, place, wall } = thing;
  if (kind === "room") return snapMove(room.outline_ft, by, room);
  if (kind === "corner")
    return minus(snapPoint(plus(place, by), room.outline_ft.toSpliced(thing.index, 1), room), place);
  if (kind !== "wall") return minus(onFineGrid(plus(place, by)), place);
  const moved = { ...wall, from: plus(wall.from, by), to: plus(wall.to, by) };
  return by.map((feet, axis) => feet + snapWalls([moved], axis, room));
}

export function dragThing(start, pointer) {
  const thing = thingAt(state.plan, pointer);
  if (thing?.kind === "waiting") return dragWaitingRoom(start, thing);
  if (!thing?.move) return undefined;
  const apply = beginChange();
  show({ selected: pointer });
  return {
    move: (point) => apply((plan) => thingAt(plan, pointer).move(snapped(thing, minus(point, start))) ?? pointer),
  };
}

function dragWaitingRoom(start, { room, pointer }) {
  const { outline } = waitingRooms(state.plan).find((waiting) => waiting.room === room);
  show({ selected: pointer });
  return {
    move(point) {
      const by = snapMove(outline, minus(point, start), room);
      show({ box: outline.map((corner) => plus(corner, by)) });
    },
    drop() {
      const { box } = state;
      state.box = null;
      placeWaitingRoom(pointer, box);
      // The rest move up to just under the drawing, which may be off the screen.
      const [next] = waitingRooms(state.plan);
      if (next) fitIfOutOfSight([boxOf(next.outline).center]);
    },
  };
}

export function placeWaitingRoom(pointer, outline) {
  const listed = thingAt(state.plan, pointer).room;
  let host;
  change((plan) => {
    const { room } = thingAt(plan, pointer);
    placeRoom(plan, room, level().name, outline);
    host = cutOutOfItsHost(plan, room);
  });
  if (!hasSize(listed))
    show({ notice: `${listed.name} was listed with no size. Type its width and length in the panel.` });
  else if (host) sayCutOutOf(host);
}

export const sayCutOutOf = (host) => show({ notice: `It is cut out of ${host.name}, with a wall between them.` });
