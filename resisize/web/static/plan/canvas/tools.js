// What a tap and a drag do with each tool. Each gets the point of the plan, and the pointer of what is under it.
import { boxOf, depthIn, distance, minus, nearestOn, plus, putAt, rectangle } from "../model/geometry.js";
import { floorOf } from "../model/levels.js";
import { addPipe, movePoint, pointsOf, VALVE } from "../model/pipes.js";
import { addFixture, addRoom, addSprinkler, areOpen, hasSize, placeRoom, roomAt, roomsOn, setOpen, waitingRooms, wallsBetween } from "../model/rooms.js";
import { thingAt } from "../model/things.js";
import { beginChange, change, level, newFixture, show, state } from "../store.js";
import { picture } from "../trace.js";
import { fitIfOutOfSight } from "./fitting.js";
import { onFineGrid, snapMove, snapPoint, snapRectangle, snapWalls } from "./snap.js";
import { view } from "./view.js";

const NEAR_PX = 14;
const SMALLEST_ROOM_FT = 1;
const nearFt = () => NEAR_PX / view.pxPerFt;

export const useTool = (tool) => show({ tool, selected: "", taps: [], box: null, cursor: null });

// The move, near to `by`, that snaps this thing.
function snapped(thing, by) {
  const { kind, room, place, wall } = thing;
  if (kind === "room") return snapMove(room.outline_ft, by, room);
  if (kind === "corner") return minus(snapPoint(plus(place, by), room.outline_ft.toSpliced(thing.index, 1), room), place);
  if (kind !== "wall") return minus(onFineGrid(plus(place, by)), place);
  const moved = { ...wall, from: plus(wall.from, by), to: plus(wall.to, by) };
  return by.map((feet, axis) => feet + snapWalls([moved], axis, room));
}

function dragThing(start, pointer) {
  const thing = thingAt(state.plan, pointer);
  if (!thing) return undefined;
  const apply = beginChange();
  show({ selected: pointer });
  if (thing.kind !== "waiting") {
    return { move: (point) => apply((plan) => thingAt(plan, pointer).move(snapped(thing, minus(point, start))) ?? pointer) };
  }
  const { outline } = waitingRooms(state.plan).find(({ room }) => room === thing.room);
  const placed = (by) => outline.map((corner) => plus(corner, by));
  return {
    move: (point) => show({ box: placed(snapMove(outline, minus(point, start), thing.room)) }),
    drop() {
      const { box } = state;
      state.box = null;
      apply((plan) => placeRoom(plan, thingAt(plan, pointer).room, level().name, box));
      // The rest move up to just under the drawing, which may be off the screen.
      fitIfOutOfSight(waitingRooms(state.plan).slice(0, 1).map((next) => boxOf(next.outline).center));
      sayIfUnsized(thing.room);
    },
  };
}

export const sayIfUnsized = (room) => show({ notice: hasSize(room) ? "" : `${room.name} was listed with no size. Type its width and length in the panel.` });

// Near a wall, a press is the start of the next room.
function isForSelecting(point, pointer) {
  if (state.taps.length || !pointer) return false;
  const room = roomAt(state.plan, level().name, point);
  return thingAt(state.plan, pointer)?.kind === "waiting" || (room && depthIn(room.outline_ft, point) > nearFt());
}

function finishRoom(outline, isMouse) {
  Object.assign(state, { taps: [], box: null });
  if (Math.min(...boxOf(outline).size) < SMALLEST_ROOM_FT) return show({ notice: "That is too small for a room. Drag from one corner to the opposite one." });
  change((plan) => addRoom(plan, level().name, outline));
  // A phone's keyboard would cover the plan.
  const name = isMouse && document.querySelector("#plan-panel [data-label=Name]");
  if (!name) return;
  name.focus({ preventScroll: true });
  name.select();
}

export const tappedPlaces = () => state.taps.map(({ place }) => place);
export const closeRoom = (isMouse) => finishRoom(tappedPlaces(), isMouse);

function inARoom(point, add) {
  if (!roomAt(state.plan, level().name, point)) return show({ notice: "That is outside the rooms. Tap inside one." });
  change((plan) => add(plan, roomAt(plan, level().name, point), onFineGrid(point)));
}

// On the floor, which makes the riser as long as it could be.
export function placeValve(plan, point) {
  const { valve } = plan.piping;
  if (valve && pointsOf(plan).get(VALVE).level.name === level().name) movePoint(plan, VALVE, minus(point, [valve.x_ft, valve.y_ft]));
  else plan.piping.valve = putAt({ elevation_ft: floorOf(level()) }, point);
  return "/piping/valve";
}

function tapOpening(point) {
  const rooms = roomsOn(state.plan, level().name);
  const walls = rooms.flatMap((a) => rooms.flatMap((b) => wallsBetween(a, b).map((wall) => ({ a, b, away: distance(point, nearestOn(wall, point)) }))));
  const [{ a, b } = {}] = walls.filter(({ away }) => away < nearFt() * 1.5).sort((one, other) => one.away - other.away);
  if (!a) return show({ notice: "Tap the wall between two rooms that are side by side." });
  change((plan) => setOpen(...[a, b].map((room) => plan.rooms[state.plan.rooms.indexOf(room)]), !areOpen(a, b)));
  show({ notice: `${a.name} and ${b.name} ${areOpen(a, b) ? "have a wall between them again" : "are open to each other"}.` });
}

function tapPipe(point, pointer) {
  const thing = thingAt(state.plan, pointer);
  const end = [...pointsOf(state.plan).values()].find((each) => each.pointer === pointer);
  const place = snapPoint(point, tappedPlaces());
  let tap = { place };
  if (end) tap = { id: end.id, place: end.place };
  else if (thing?.kind === "pipe") tap = { pipeIndex: state.plan.piping.pipes.indexOf(thing.it), place: nearestOn(thing.run, place) };
  const isOnPipe = end || thing?.kind === "pipe";
  const taps = [...state.taps, tap];
  if (!isOnPipe && taps.length === 1) return show({ notice: "Start on a sprinkler, a pipe or the valve." });
  if (!isOnPipe || taps.length === 1) return show({ taps, notice: "" });
  if ((tap.id ?? tap.pipeIndex) === (taps[0].id ?? taps[0].pipeIndex)) return show({ notice: "End on another sprinkler or pipe." });
  useTool("select");
  change((plan) => addPipe(plan, taps));
}

// A tool with no `drag`, or whose `drag` returns nothing, pans.
export const TOOLS = {
  select: {
    label: "Move",
    icon: "M5 3v15l4-4 3 7 3-1-3-7h6z",
    hint() {
      if (waitingRooms(state.plan).length) return "Drag each dashed room into place.";
      if (!state.plan.rooms.length) return "Choose Room to begin, or Trace to open the builder's plan.";
      if (!state.plan.piping.valve) return "Next, choose Valve and tap where the water comes in.";
      if (!state.plan.rooms.some((room) => room.fixtures.length)) return "Any fans, lights, heat or skylights? Add each with Fixture, or it is not checked.";
      return "Drag a room, a sprinkler or a pipe. Tap one for its figures.";
    },
    tap: (point, pointer) => show({ selected: pointer }),
    drag: dragThing,
  },
  room: {
    label: "Room",
    icon: "M3 4h18v9h-7v7H3z",
    hint() {
      if (picture() && !picture().isScaled) return "This picture has no scale yet. Set it with Trace, or rooms will be the wrong size.";
      return state.taps.length ? "Tap the next corner. Tap the first one to finish." : "Drag out a room, or tap it corner by corner.";
    },
    hover: (point) => snapPoint(point, tappedPlaces()),
    tap(point, pointer, isMouse) {
      if (isForSelecting(point, pointer)) return show({ tool: "select", selected: pointer, cursor: null });
      const places = tappedPlaces();
      if (places.length > 2 && distance(point, places[0]) < nearFt()) return closeRoom(isMouse);
      const place = snapPoint(point, places);
      if (places.every((each) => distance(each, place))) show({ selected: "", taps: [...state.taps, { place }] });
    },
    drag(start, pointer, isMouse) {
      if (isForSelecting(start, pointer)) return dragThing(start, pointer);
      if (state.taps.length > 1) return undefined;
      return {
        move: (point) => show({ box: snapRectangle(rectangle(start, point)), taps: [], selected: "", cursor: null }),
        drop: () => finishRoom(state.box, isMouse),
      };
    },
  },
  opening: {
    label: "Opening",
    icon: "M3 4v16M21 4v16M3 12h3m4 0h4m4 0h3",
    hint: () => "Tap a wall between two rooms to open it, or to close it again.",
    tap: tapOpening,
  },
  fixture: {
    label: "Fixture",
    icon: "M12 12 9 3h6zl9 5-4 4zl-5 9-4-4z",
    hint: () => `Tap where it is: ${state.told.fixtures[state.fixtureType].toLowerCase()}. Choose another kind in the panel.`,
    tap(point) {
      inARoom(point, (plan, room, place) => void addFixture(plan, room, newFixture(), place));
    },
    drag: (start, pointer) => (pointer.includes("fixtures") ? dragThing(start, pointer) : undefined),
  },
  valve: {
    label: "Valve",
    icon: "M3 6v12L21 6v12z",
    hint: () => "Tap where the service valve is. The pipe starts there.",
    tap(point) {
      useTool("select");
      change((plan) => placeValve(plan, onFineGrid(point)));
    },
  },
  sprinkler: {
    label: "Sprinkler",
    icon: "M12 7a5 5 0 1 0 .010 0M12 1v3m0 16v3M1 12h3m16 0h3",
    hint: () => "Sprinklers are placed for you. Tap to add one of your own.",
    tap(point) {
      if (!state.told.new_sprinkler) return show({ notice: "Choose the code and the sprinkler model first." });
      inARoom(point, (plan, room, place) => {
        state.tool = "select";
        return addSprinkler(plan, room, state.told.new_sprinkler, place);
      });
    },
  },
  pipe: {
    label: "Pipe",
    icon: "M3 19h8V6h10",
    hint: () => (state.taps.length ? "Tap each bend, then the sprinkler or pipe where it ends." : "To close a loop or add a run, tap the sprinkler or pipe where it starts."),
    hover: (point) => state.taps.length > 0 && snapPoint(point, tappedPlaces()),
    tap: tapPipe,
  },
  trace: {
    label: "Trace",
    icon: "M5 3h10l4 4v14H5zM8 17l3-5 2 3 1-1 2 3z",
    hint() {
      if (!picture()) return "Open the builder's plan in the panel: a PDF or a photo.";
      return ["To set the scale, tap one end of a known length. A drag moves the picture.", "Tap its other end.", "Type that length in the panel."][state.taps.length];
    },
    hover: (point) => state.taps.length === 1 && point,
    tap(point) {
      if (!picture()) return;
      show({ taps: [...(state.taps.length === 1 ? state.taps : []), { place: point }] });
      if (state.taps.length === 2) document.querySelector("#plan-panel [name=known]").focus();
    },
    drag(start) {
      const corner = picture()?.corner;
      const move = (point) => {
        picture().corner = plus(corner, minus(point, start));
        show({ taps: [] });
      };
      return corner && { move };
    },
  },
};
