// Draws the level that is open. What has the class `judged` is the server's answer, and is withdrawn when stale.
import { isTracing, lacksScale } from "../../builder/drawings.js";
import { h } from "../../markup.js";
import { boxOf, middle, wallsOf } from "../../model/geometry.js";
import { roomsOn } from "../../model/levels.js";
import { pointerOf } from "../../model/rooms.js";
import { thingAt } from "../../model/things.js";
import { level, state, tappedPlaces } from "../../store.js";
import { tapsAtTheCross, toolInUse } from "../tools.js";
import { toPlan, view } from "../view.js";
import { flights, floorToMatch, offered, pointedOut, unassigned } from "./doubts.js";
import { fixtures } from "./fixtures.js";
import { openingHandles, openings } from "./openings.js";
import { piping } from "./piping.js";
import { joists, otherLevels, ridge, ridgeHandles, roomLabel, stair, waitingShelf } from "./rooms.js";
import { coverage, sprinklers } from "./sprinklers.js";
import { grip, lengthLabel, line, path, selectable, shape, symbol } from "./shapes.js";

export function scene() {
  // Until a drawing has a scale, nothing that is in feet can be shown over it.
  const layers = lacksScale() ? [offered()] : planLayers();
  const cross = tapsAtTheCross() && symbol(view.center, {}, h("path", { class: "cross", d: "M-14 0H14M0-14V14" }));
  return [...layers, inProgress(), cross].map((layer) => h("g", {}, layer));
}

function planLayers() {
  const { plan } = state;
  const rooms = roomsOn(plan, level().name);
  const selected = thingAt(plan, state.selected);
  const { boxes, marks } = fixtures(rooms);
  // Sprinklers and pipe would hide the drawing that the rooms are being checked against.
  const showsWater = toolInUse() !== "plans";
  const { pipes, points, key } = showsWater ? piping() : {};
  return [
    grid(),
    otherLevels(),
    waitingShelf(),
    rooms.map((room) => shape(undefined, room.outline_ft, selectable(pointerOf(plan, room), "floor"))),
    rooms.filter((room) => room.stair_to).map((room) => stair(room)),
    showsWater && rooms.map(uncovered),
    unassigned(),
    selected?.kind === "sprinkler" && coverage(selected),
    rooms.map((room) => shape("wall", room.outline_ft)),
    openings(),
    boxes,
    rooms.filter((room) => room.ridge_ft).map(ridge),
    pipes,
    rooms.map((room) => roomLabel(room.outline_ft, room.name)),
    points,
    marks,
    showsWater && sprinklers(rooms),
    selected && handles(selected),
    state.told.problems.map(problemMark),
    [flights(), offered(), floorToMatch(), pointedOut()],
    [joists(), key],
  ];
}

function grid() {
  const { low, high } = boxOf([toPlan([0, 0]), toPlan(view.size)]);
  const lines = (stepFt) =>
    [0, 1].flatMap((axis) => {
      const first = Math.ceil(low[axis] / stepFt);
      const places = Array.from(
        { length: (high[axis] - low[axis]) / stepFt + 1 },
        (_, index) => (first + index) * stepFt,
      );
      return places.map((feet) => path([low.with(axis, feet), high.with(axis, feet)], false));
    });
  const barFt = [1, 5, 10, 20, 50, 100].find((feet) => feet * view.pxPerFt >= 40);
  return [
    h("path", { class: "grid-line", d: view.pxPerFt >= 7 && !isTracing() ? lines(1).join("") : "" }),
    h("path", { class: "grid-line tens", d: isTracing() ? "" : lines(10).join("") }),
    h("path", { class: "scale", d: `M12 ${view.size[1] - 16}v5h${barFt * view.pxPerFt}v-5` }),
    h("text", { class: "size", x: 17, y: view.size[1] - 16 }, `${barFt} ft`),
  ];
}

function uncovered(room) {
  const patches = room.shown?.dry_ft ?? [];
  return patches.map((rings) => h("path", { class: "uncovered judged", d: rings.map((ring) => path(ring)).join("") }));
}

function handles(thing) {
  if (["room", "wall", "corner"].includes(thing.kind)) return roomHandles(thing.room);
  if (["ridge", "ridgeEnd"].includes(thing.kind)) return ridgeHandles(thing.room);
  return thing.kind === "opening" && openingHandles(thing);
}

function roomHandles(room) {
  const at = pointerOf(state.plan, room);
  const walls = wallsOf(room.outline_ft);
  const square = h("rect", { x: -5, y: -5, width: 10, height: 10 });
  const wallGrip = (wall, index) =>
    wall.length * view.pxPerFt > 44 && grip(middle(wall.from, wall.to), `${at}/walls/${index}`, square);
  const cornerGrip = (corner, index) => grip(corner, `${at}/outline_ft/${index}`);
  return [
    shape("chosen", room.outline_ft),
    walls.map((wall) => lengthLabel(wall)),
    state.tool === "select" && [walls.map(wallGrip), room.outline_ft.map(cornerGrip)],
  ];
}

// It has the number of its line in the panel.
function problemMark({ pointer, severity }, index) {
  const thing = thingAt(state.plan, pointer);
  if (thing?.levelName !== level().name) return undefined;
  const isRoom = thing.kind === "room";
  const place = isRoom
    ? thing.room.outline_ft.reduce((best, corner) => (corner[0] - corner[1] > best[0] - best[1] ? corner : best))
    : thing.place;
  const earlier = state.told.problems
    .slice(0, index)
    .filter((other) => thingAt(state.plan, other.pointer)?.pointer === thing.pointer).length;
  const [x, y] = [-15 - 19 * earlier, -15];
  return [
    isRoom && shape(`at-fault judged ${severity}`, thing.room.outline_ft),
    symbol(
      place,
      { class: `problem judged ${severity}` },
      h("circle", { cx: x, cy: y, r: 9 }),
      h("text", { x, y: y + 4 }, index + 1),
    ),
  ];
}

function inProgress() {
  const measured = (wall) => !lacksScale() && lengthLabel(wall);
  if (state.box) return [shape("drawing", state.box), wallsOf(state.box).map(measured)];
  const places = [...tappedPlaces(), ...(state.cursor ? [state.cursor] : [])];
  return [
    places.length > 1 && line("drawing", places),
    places.slice(1).map((to, index) => measured({ from: places[index], to })),
    places.map((place, index) =>
      symbol(place, { class: "tapped" }, h("circle", { r: index || !state.taps.length ? 3.5 : 7 })),
    ),
  ];
}
