// Draws the level that is open. What has the class `judged` is the server's answer, and is withdrawn when stale.
import { feetAndInches } from "../lengths.js";
import { h } from "../markup.js";
import { boxOf, distance, isRectangle, middle, placeOf, plus, rectangle, TOUCH_FT, wallsOf } from "../model/geometry.js";
import { floorOf, levelBeside } from "../model/levels.js";
import { isJoint, pointsOf, runsOf, VALVE } from "../model/pipes.js";
import { areOpen, hasSize, pointerOf, roomsOn, spaceOf, waitingRooms, wallsBetween } from "../model/rooms.js";
import { thingAt } from "../model/things.js";
import { level, state } from "../store.js";
import { picture } from "../trace.js";
import { lengthLabel, line, path, shape, symbol, target, text } from "./shapes.js";
import { tappedPlaces } from "./tools.js";
import { toPlan, toScreen, view } from "./view.js";

const LETTER_PX = 6.6;
const FIXTURE_MARKS = {
  ceiling_fan: "M0 0-3-10h6zL10 3 7 8zL-7 8-10 3z",
  ceiling_light: "M0-6a6 6 0 1 0 .010 0M-8-8 8 8M8-8-8 8",
  similar: "M0-8 8 0 0 8-8 0z",
  skylight: "M-8-8H8V8H-8zL8 8M8-8-8 8",
};
const FLAME = "M0-10C2-4 7-2 7 3A7 7 0 0 1-7 3C-7 0-5-2-3-3-3-6-2-8 0-10z";

const classes = (...names) => names.filter(Boolean).join(" ");
const selectable = (pointer, ...names) => ({ "data-at": pointer, class: classes(...names, pointer === state.selected && "selected") });

export function scene() {
  const { plan } = state;
  const rooms = roomsOn(plan, level().name);
  const beside = levelBeside(plan, level());
  const showsBeside = beside && (floorOf(beside) < floorOf(level()) || !rooms.length || state.tool === "room");
  const selected = thingAt(plan, state.selected);
  const [pipes, ...jointsAndValve] = piping();
  const layers = [
    traced(),
    grid(),
    showsBeside && roomsOn(plan, beside.name).map((room) => shape("faint", room.outline_ft)),
    waitingRooms(plan).map(waiting),
    rooms.map((room) => shape(undefined, room.outline_ft, selectable(pointerOf(plan, room), "floor"))),
    rooms.flatMap((room) => room.shown?.dry_ft ?? []).map((rings) => h("path", { class: "uncovered judged", d: rings.map((ring) => path(ring)).join("") })),
    selected?.kind === "sprinkler" && coverage(selected),
    [rooms.map((room) => shape("wall", room.outline_ft)), openings(rooms)],
    pipes,
    rooms.map((room) => roomLabel(room.outline_ft, room.name)),
    jointsAndValve,
    rooms.map((room) => room.fixtures.map((it, index) => fixture(it, `${pointerOf(plan, room)}/fixtures/${index}`))),
    rooms.map((room) => room.sprinklers.map((it, index) => sprinkler(it, `${pointerOf(plan, room)}/sprinklers/${index}`, room))),
    ["room", "wall", "corner"].includes(selected?.kind) && handles(selected.room),
    state.told.problems.map(problemMark),
    inProgress(),
  ];
  return layers.map((layer) => h("g", {}, layer));
}

function traced() {
  if (!picture()) return undefined;
  const { href, corner, widthFt, heightFt } = picture();
  const [x, y] = toScreen(plus(corner, [0, heightFt]));
  return h("image", { class: "traced", href, x, y, width: widthFt * view.pxPerFt, height: heightFt * view.pxPerFt });
}

function grid() {
  const { low, high } = boxOf([toPlan([0, 0]), toPlan(view.size)]);
  const lines = (stepFt) =>
    [0, 1].flatMap((axis) => {
      const first = Math.ceil(low[axis] / stepFt);
      const places = Array.from({ length: (high[axis] - low[axis]) / stepFt + 1 }, (_, index) => (first + index) * stepFt);
      return places.map((feet) => path([low.with(axis, feet), high.with(axis, feet)], false));
    });
  const barFt = [1, 5, 10, 20, 50, 100].find((feet) => feet * view.pxPerFt >= 40);
  return [
    h("path", { class: "grid-line", d: view.pxPerFt >= 7 ? lines(1).join("") : "" }),
    h("path", { class: "grid-line tens", d: lines(10).join("") }),
    h("path", { class: "scale", d: `M12 ${view.size[1] - 16}v5h${barFt * view.pxPerFt}v-5` }),
    h("text", { class: "size", x: 17, y: view.size[1] - 16 }, `${barFt} ft`),
  ];
}

function waiting({ room, outline }) {
  return [shape(undefined, outline, selectable(pointerOf(state.plan, room), "waiting")), roomLabel(outline, room.name, hasSize(room) ? undefined : "No size yet")];
}

// Under the longest top wall, since a sprinkler is likely to be in the middle.
function roomLabel(outline, name, note = isRectangle(outline) ? boxOf(outline).size.map(feetAndInches).join(" × ") : "") {
  const [top] = wallsOf(outline).filter(({ out }) => out[1] > 0.5).sort((a, b) => b.length - a.length);
  if (!top) return undefined;
  const { low, size } = boxOf([top.from, top.to]);
  const letters = Math.floor((size[0] * view.pxPerFt - 6) / LETTER_PX);
  const heightPx = boxOf(outline).size[1] * view.pxPerFt;
  const cut = (most) => (name.length > most ? `${name.slice(0, most - 1)}…` : name);
  const lettersDown = Math.floor((heightPx - 6) / LETTER_PX);
  if (letters < Math.min(name.length, 6) && lettersDown > letters + 2) {
    return symbol(low, {}, h("text", { class: "name", transform: "translate(5 5) rotate(90)" }, cut(lettersDown)));
  }
  return [
    letters > 2 && heightPx > 18 && text("name", low, cut(letters), [5, 15]),
    note.length <= letters * 1.2 && heightPx > (note.includes("×") ? 90 : 34) && text("size", low, note, [5, 28]),
  ];
}

function openings(rooms) {
  return rooms.flatMap((room, index) =>
    rooms.slice(0, index).flatMap((other) => {
      const isOpen = areOpen(room, other);
      if (!isOpen && state.tool !== "opening") return [];
      return wallsBetween(room, other).map(({ from, to, gap }) =>
        isOpen && gap < TOUCH_FT ? [line("gap", [from, to]), line("opening", [from, to])] : state.tool === "opening" && line("openable", [from, to]),
      );
    }),
  );
}

function coverage({ it, place, room }) {
  const { reach_ft: reach = [], to_walls_ft: walls = [] } = it.shown ?? {};
  const measure = (to) => [line("dimension", [place, to]), lengthLabel({ from: place, to })];
  const corners = reach.map((offset) => plus(place, offset));
  return [
    h("clipPath", { id: "plan-space" }, spaceOf(state.plan, room).map((each) => shape(undefined, each.outline_ft))),
    reach.length > 0 && [shape("wet", corners, { "clip-path": "url(#plan-space)" }), shape("reach", corners)],
    h("g", { class: "judged" }, walls.map(measure)),
  ];
}

function piping() {
  const points = pointsOf(state.plan);
  const runs = runsOf(state.plan, points);
  const here = runs.filter(({ ends }) => ends.some((end) => end.level === level()));
  const risers = new Set(here.filter((run) => run.isRiser).flatMap(({ pipe }) => [pipe.from, pipe.to]));
  const valve = points.get(VALVE);
  const joint = ({ id, thing, place, pointer }) => {
    const isAtValve = valve?.level === level() && distance(valve.place, place) < TOUCH_FT;
    // Around the valve it is larger, so that each can be picked.
    const half = isAtValve ? 15 : 8;
    const riser = [h("rect", { x: -half, y: -half, width: 2 * half, height: 2 * half }), !isAtValve && h("text", { class: "tag", x: 12, y: 4 }, "Riser")];
    const mark = risers.has(id) ? riser : h("circle", { r: 2.5 });
    return symbol(place, selectable(pointer, risers.has(id) ? "riser" : "joint", thing.designed && "designed"), h("circle", { class: "target", r: risers.has(id) ? half + 7 : 7 }), mark);
  };
  const valveMark = [h("circle", { class: "target", r: 10 }), h("path", { d: "M-9-6V6L9-6V6z" }), h("text", { class: "tag", x: -15, y: 28 }, "Valve")];
  return [
    here.filter((run) => !run.isRiser).map(pipe),
    [...points.values()].filter((point) => isJoint(point) && point.level === level()).map(joint),
    valve?.level === level() && symbol(valve.place, selectable(valve.pointer, "valve"), valveMark),
  ];
}

function pipe({ pipe: it, from, to, pointer }) {
  const size = it.shown?.size_in;
  const isUpright = Math.abs(from[0] - to[0]) < TOUCH_FT;
  return h(
    "g",
    selectable(pointer, "pipe", it.designed && "designed", size && size !== "3/4" && "trunk"),
    line("target", [from, to]),
    line("run", [from, to]),
    size && distance(from, to) * view.pxPerFt > 70 && text("bore judged", middle(from, to), `${size}"`, isUpright ? [16, 4] : [0, -6]),
  );
}

function fixture(it, pointer) {
  const half = [it.length_ft / 2, it.width_ft / 2].map((feet) => (feet || 0) * view.pxPerFt);
  const footprint = half.every(Boolean) && h("path", { class: "footprint", d: `M${rectangle(half.map((px) => -px), half).join("L")}Z`, transform: `rotate(${-it.facing_deg || 0})` });
  const mark = FIXTURE_MARKS[it.type];
  const parts = [h("title", {}, state.told.fixtures[it.type]), footprint, target(), h("path", { d: mark ?? FLAME })];
  return symbol(placeOf(it), selectable(pointer, "fixture", !mark && "hot"), parts);
}

function sprinkler(it, pointer, room) {
  const isSidewall = it.shown?.orientation === "sidewall";
  const mark = isSidewall ? h("path", { class: "head", d: "M-3-8 10 0-3 8z", transform: `rotate(${-it.facing_deg || 0})` }) : h("circle", { class: "head", r: 6.5 });
  const attributes = { ...selectable(pointer, "sprinkler-mark", room.designed && "designed"), "data-sprinkler": it.id };
  return symbol(placeOf(it), attributes, target(), mark, view.pxPerFt > 8 && h("text", { class: "tag", x: 8, y: 17 }, it.id));
}

function handles(room) {
  const at = pointerOf(state.plan, room);
  const walls = wallsOf(room.outline_ft);
  const grip = (place, pointer, mark) => symbol(place, selectable(pointer, "handle"), target(), mark);
  const wallGrip = (wall, index) => wall.length * view.pxPerFt > 44 && grip(middle(wall.from, wall.to), `${at}/walls/${index}`, h("rect", { x: -5, y: -5, width: 10, height: 10 }));
  return [
    shape("chosen", room.outline_ft),
    walls.map((wall) => lengthLabel(wall)),
    state.tool === "select" && [walls.map(wallGrip), room.outline_ft.map((corner, index) => grip(corner, `${at}/outline_ft/${index}`, h("circle", { r: 5.5 })))],
  ];
}

// It has the number of its line in the panel.
function problemMark({ pointer, severity }, index) {
  const thing = thingAt(state.plan, pointer);
  if (thing?.levelName !== level().name) return undefined;
  const isRoom = thing.kind === "room";
  const place = isRoom ? thing.room.outline_ft.reduce((best, corner) => (corner[0] - corner[1] > best[0] - best[1] ? corner : best)) : thing.place;
  const earlier = state.told.problems.slice(0, index).filter((other) => thingAt(state.plan, other.pointer)?.pointer === thing.pointer).length;
  const [x, y] = [-15 - 19 * earlier, -15];
  return [
    isRoom && shape(`at-fault judged ${severity}`, thing.room.outline_ft),
    symbol(place, { class: `problem judged ${severity}` }, h("circle", { cx: x, cy: y, r: 9 }), h("text", { x, y: y + 4 }, index + 1)),
  ];
}

function inProgress() {
  if (state.box) return [shape("drawing", state.box), wallsOf(state.box).map((wall) => lengthLabel(wall))];
  const places = [...tappedPlaces(), ...(state.cursor ? [state.cursor] : [])];
  return [
    places.length > 1 && line("drawing", places),
    state.tool !== "trace" && places.slice(1).map((to, index) => lengthLabel({ from: places[index], to })),
    places.map((place, index) => symbol(place, { class: "tapped" }, h("circle", { r: index || !state.taps.length ? 3.5 : 7 }))),
  ];
}
