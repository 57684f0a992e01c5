// What a tap and a drag do with each tool. Each gets the point of the plan, and the pointer of what is under it.
import { lacksScale } from "../builder/drawings.js";
import { addFixture, addFixtureIn } from "../model/fixtures.js";
import { boxOf, depthIn, distance, nearestOn, rectangle } from "../model/geometry.js";
import { addPipe, placeValve, pointsOf } from "../model/pipes.js";
import { markAsFromTheDrawing } from "../model/placement.js";
import { cutOutOfItsHost } from "../model/reshaping.js";
import { addRoom, pointerOf, roomAt, waitingRooms } from "../model/rooms.js";
import { addSprinkler } from "../model/sprinklers.js";
import { thingAt } from "../model/things.js";
import { focusField } from "../panel/fields.js";
import { change, level, modelFor, newFixture, show, state, tappedPlaces, useTool } from "../store.js";
import { dragThing, sayCutOutOf } from "./dragging.js";
import { isBox } from "./drawing/fixtures.js";
import { openingTool } from "./openings.js";
import { PLANS_TOOLS } from "./plans.js";
import { nearFt, onFineGrid, snapPoint, snapRectangle } from "./snap.js";

const SMALLEST_ROOM_FT = 1;

// Near a wall, a tap is the start of the next room.
function isForSelecting(point, pointer) {
  if (state.taps.length || !pointer) return false;
  const room = roomAt(state.plan, level().name, point);
  return thingAt(state.plan, pointer)?.kind === "waiting" || (room && depthIn(room.outline_ft, point) > nearFt());
}

function finishRoom(outline, isMouse) {
  Object.assign(state, { taps: [], box: null });
  if (Math.min(...boxOf(outline).size) < SMALLEST_ROOM_FT)
    return show({ notice: "That is too small for a room. Drag from one corner to the opposite one." });
  let host;
  change((plan) => {
    const room = addRoom(plan, level().name, outline);
    markAsFromTheDrawing(room, level());
    host = cutOutOfItsHost(plan, room);
    return pointerOf(plan, room);
  });
  if (host) sayCutOutOf(host);
  // A phone's keyboard would cover the plan.
  if (isMouse) focusField("name");
}

export const closeRoom = (isMouse) => finishRoom(tappedPlaces(), isMouse);

function inARoom(point, add) {
  if (!roomAt(state.plan, level().name, point)) return show({ notice: "That is outside the rooms. Tap inside one." });
  change((plan) => add(plan, roomAt(plan, level().name, point), onFineGrid(point)));
}

// A box is selected, so that its size and depth can be checked. Fans and lights are added one after another.
function addFixtureAt(point, isMouse, add) {
  inARoom(point, (plan, room, place) => {
    const pointer = add(plan, room, place);
    return isBox(state.fixtureType) ? pointer : "";
  });
  if (!state.told.spray_blocks.includes(state.fixtureType) || !roomAt(state.plan, level().name, point)) return;
  show({ notice: "How far does it hang below the ceiling? Say so in the panel." });
  if (isMouse) focusField("depth_in");
}

function dragOutFixture(start, isMouse) {
  return {
    move: (point) => show({ box: rectangle(onFineGrid(start), onFineGrid(point)), selected: "" }),
    drop() {
      const { box } = state;
      state.box = null;
      const { center, size } = boxOf(box);
      if (!size.some(Boolean)) return show();
      addFixtureAt(center, isMouse, (plan, room) => addFixtureIn(plan, room, newFixture(), box));
    },
  };
}

function tapPipe(point, pointer) {
  const thing = thingAt(state.plan, pointer);
  const end = [...pointsOf(state.plan).values()].find((each) => each.pointer === pointer);
  const place = snapPoint(point, tappedPlaces());
  let tap = { place };
  if (end) tap = { id: end.id, place: end.place };
  else if (thing?.kind === "pipe")
    tap = { pipeIndex: state.plan.piping.pipes.indexOf(thing.entry), place: nearestOn(thing.run, place) };
  const isOnPipe = end || thing?.kind === "pipe";
  const taps = [...state.taps, tap];
  if (!isOnPipe && taps.length === 1) return show({ notice: "Start on a sprinkler, a pipe or the valve." });
  if (!isOnPipe || taps.length === 1) return show({ taps, notice: "" });
  if ((tap.id ?? tap.pipeIndex) === (taps[0].id ?? taps[0].pipeIndex))
    return show({ notice: "End on another sprinkler or pipe." });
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
      if (!state.plan.rooms.length) return "Choose Room to begin, or Plans to open the builder's plans.";
      if (!state.plan.piping.valve) return "Next, choose Valve and tap where the water comes in.";
      if (!state.plan.rooms.some((room) => room.fixtures.length))
        return "Any fans, lights, heat or skylights? Add each with Fixture, or it is not checked.";
      return "Drag a room, a sprinkler or a pipe. Tap one for its figures.";
    },
    tap: (point, pointer) => show({ selected: pointer }),
    drag: dragThing,
  },
  room: {
    label: "Room",
    icon: "M3 4h18v9h-7v7H3z",
    hint() {
      return state.taps.length
        ? "Tap the next corner. Tap the first one to finish."
        : "Drag out a room, or tap it corner by corner.";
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
      if (thingAt(state.plan, pointer)?.kind === "waiting") return dragThing(start, pointer);
      if (state.taps.length > 1) return undefined;
      return {
        move: (point) => show({ box: snapRectangle(rectangle(start, point)), taps: [], selected: "", cursor: null }),
        drop: () => finishRoom(state.box, isMouse),
      };
    },
  },
  opening: openingTool,
  fixture: {
    label: "Fixture",
    icon: "M12 12 9 3h6zl9 5-4 4zl-5 9-4-4z",
    hint() {
      const how = isBox(state.fixtureType) ? "Drag it out, or tap where it is" : "Tap where it is";
      return `${how}: ${state.told.fixtures[state.fixtureType].toLowerCase()}. Choose another kind in the panel.`;
    },
    tap(point, pointer, isMouse) {
      addFixtureAt(point, isMouse, (plan, room, place) => addFixture(plan, room, newFixture(), place));
    },
    drag(start, pointer, isMouse) {
      if (pointer.includes("fixtures")) return dragThing(start, pointer);
      return isBox(state.fixtureType) ? dragOutFixture(start, isMouse) : undefined;
    },
  },
  valve: {
    label: "Valve",
    icon: "M3 6v12L21 6v12z",
    hint: () => "Tap where the service valve is. The pipe starts there.",
    tap(point) {
      useTool("select");
      change((plan) => placeValve(plan, plan.levels[state.levelIndex], onFineGrid(point)));
    },
  },
  sprinkler: {
    label: "Sprinkler",
    icon: "M12 7a5 5 0 1 0 .010 0M12 1v3m0 16v3M1 12h3m16 0h3",
    hint: () => "Sprinklers are placed for you. Tap to add one of your own.",
    tap(point) {
      if (!state.told.models.length) return show({ notice: "Choose the code and the sprinkler model first." });
      inARoom(point, (plan, room, place) => {
        state.tool = "select";
        return addSprinkler(plan, room, modelFor(room).new_sprinkler, place);
      });
    },
  },
  pipe: {
    label: "Pipe",
    icon: "M3 19h8V6h10",
    hint: () =>
      state.taps.length
        ? "Tap each bend, then the sprinkler or pipe where it ends."
        : "To close a loop or add a run, tap the sprinkler or pipe where it starts.",
    hover: (point) => state.taps.length > 0 && snapPoint(point, tappedPlaces()),
    tap: tapPipe,
  },
  ...PLANS_TOOLS,
};

// Nothing can be drawn or moved over a drawing that has no scale.
const UNTIL_THERE_IS_A_SCALE = {
  hint: () => "This drawing has no scale yet. Set it with Plans, or remove the drawing there.",
  tap: () => useTool("plans"),
};

export const isStep = () => Boolean(TOOLS[state.tool].isStep);
export const toolInUse = () => (isStep() ? state.toolBefore : state.tool);
export const activeTool = () => (lacksScale() && toolInUse() !== "plans" ? UNTIL_THERE_IS_A_SCALE : TOOLS[state.tool]);

// Returns whether the Enter key taps the middle of the canvas, where a cross is drawn.
export const tapsAtTheCross = () => state.tool === "plans" || isStep();
