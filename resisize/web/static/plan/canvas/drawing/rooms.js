// Draws what tells one room from another: its label, its ridge and its stair, and the rooms of other levels.
import { feetAndInches } from "../../lengths.js";
import { h } from "../../markup.js";
import {
  boxOf,
  degreesOf,
  depthIn,
  direction,
  distance,
  headingOf,
  isRectangle,
  leftOf,
  plus,
  pointAlong,
  pointInside,
  times,
  wallsOf,
  wallToWall,
} from "../../model/geometry.js";
import { floorOf, levelNamed, levelToTrace, roomsBeside, roomsOn, roomsReaching } from "../../model/levels.js";
import { ridgeOf } from "../../model/ridges.js";
import { hasSize, pointerOf, roomAt, waitingRooms } from "../../model/rooms.js";
import { isInRoom } from "../../model/walls.js";
import { level, state } from "../../store.js";
import { view } from "../view.js";
import { grip, line, selectable, shape, symbol, text } from "./shapes.js";

const [LETTER_PX, CAPITAL_PX] = [6.6, 8.6];
const TREAD_FT = 1;
const ARROWHEAD = "M-6-4 0 0-6 4";

// Under the longest top wall, since a sprinkler is likely to be in the middle.
export function roomLabel(
  outline,
  name,
  note = isRectangle(outline) ? boxOf(outline).size.map(feetAndInches).join(" × ") : "",
) {
  const [top] = wallsOf(outline)
    .filter(({ out }) => out[1] > 0.5)
    .sort((a, b) => b.length - a.length);
  if (!top) return undefined;
  const { low, size } = boxOf([top.from, top.to]);
  const widthPx = size[0] * view.pxPerFt - 6;
  const letterPx = name === name.toUpperCase() ? CAPITAL_PX : LETTER_PX;
  const letters = Math.floor(widthPx / letterPx);
  const heightPx = boxOf(outline).size[1] * view.pxPerFt;
  const cut = (most) => (name.length > most ? `${name.slice(0, most - 1)}…` : name);
  const lettersDown = Math.floor((heightPx - 6) / letterPx);
  if (letters < Math.min(name.length, 6) && lettersDown > letters + 2) {
    return symbol(low, {}, h("text", { class: "name", transform: "translate(5 5) rotate(90)" }, cut(lettersDown)));
  }
  return [
    letters > 2 && heightPx > 18 && text("name", low, cut(letters), [5, 15]),
    note.length <= Math.floor(widthPx / LETTER_PX) * 1.2 &&
      heightPx > (note.includes("×") ? 90 : 34) &&
      text("size", low, note, [5, 28]),
  ];
}

export function waitingShelf() {
  return waitingRooms(state.plan).map(({ room, outline }) => [
    shape(undefined, outline, selectable(pointerOf(state.plan, room), "waiting")),
    roomLabel(outline, room.name, hasSize(room) ? undefined : "No size yet"),
  ]);
}

// Draws the level below, the half levels beside this one, and the stairs and tall rooms that reach it.
export function otherLevels() {
  const { plan } = state;
  const traced = levelToTrace(plan, level());
  const isDrawing = state.tool === "room" || !roomsOn(plan, level().name).length;
  const showsTraced = traced && (floorOf(traced) < floorOf(level()) || isDrawing);
  return [
    showsTraced && roomsOn(plan, traced.name).map((room) => shape("faint", room.outline_ft)),
    halfLevels(),
    // One flight of stairs may stand over another.
    roomsReaching(plan, level())
      .filter((room) => !roomAt(plan, level().name, pointInside(room.outline_ft)))
      .map((room) =>
        h(
          "g",
          { class: "reaching" },
          shape("well", room.outline_ft),
          room.stair_to && stair(room),
          roomLabel(room.outline_ft, room.name, room.stair_to ? "" : "Open to below"),
        ),
      ),
  ];
}

// Where one half level stands over another, only the upper one's rooms are named.
function halfLevels() {
  const rooms = roomsBeside(state.plan, level());
  const floorUnder = (room) => floorOf(levelNamed(state.plan, room.level));
  return rooms.map((room) => {
    const center = pointInside(room.outline_ft);
    const isCovered = rooms.some((other) => floorUnder(other) > floorUnder(room) && isInRoom(other, center));
    return h(
      "g",
      { class: "beside" },
      shape("faint", room.outline_ft),
      !isCovered && roomLabel(room.outline_ft, room.name, room.level),
    );
  });
}

function arrow(from, to) {
  const head = h("path", { class: "arrow", d: ARROWHEAD, transform: `rotate(${-degreesOf(direction(from, to))})` });
  return [line("arrow", [from, to]), symbol(to, {}, head)];
}

// Draws a stair's treads, and an arrow that leads away from this level.
export function stair(room) {
  const outline = room.outline_ft;
  const center = pointInside(outline);
  const otherEnd = levelNamed(state.plan, room.level === level().name ? room.stair_to : room.level) ?? level();
  const leadsUp = floorOf(otherEnd) > floorOf(level());
  const word = leadsUp ? "Up" : "Down";
  const climb = typeof room.stair_up_deg === "number" && headingOf(room.stair_up_deg);
  const run = climb && wallToWall(outline, center, times(climb, leadsUp ? 1 : -1));
  if (!run) return h("g", { class: "stair" }, text("tag centered", center, word));
  const length = distance(run.from, run.to);
  const treads = [];
  for (let feet = TREAD_FT; feet < length; feet += TREAD_FT) {
    const tread = wallToWall(outline, pointAlong(run, feet), leftOf(climb));
    if (tread) treads.push(line("tread", [tread.from, tread.to]));
  }
  const [tail, tip] = [0.25, 0.8].map((share) => pointAlong(run, length * share));
  return h("g", { class: "stair" }, treads, arrow(tail, tip), text("tag centered", tail, word, [0, 4]));
}

// Draws a ridge, with an arrow down each slope.
export function ridge(room) {
  const ends = room.ridge_ft;
  const start = pointAlong(ridgeOf(room), distance(...ends) * 0.3);
  const slopes = [1, -1].map((side) => {
    const away = times(leftOf(direction(...ends)), side / view.pxPerFt);
    const [tail, tip] = [6, 28].map((px) => plus(start, times(away, px)));
    return depthIn(room.outline_ft, tip) > 0 && arrow(tail, tip);
  });
  const label = text("tag centered", pointAlong(ridgeOf(room), distance(...ends) * 0.75), "Ridge", [0, 4]);
  const drawn = h(
    "g",
    selectable(`${pointerOf(state.plan, room)}/ridge_ft`, "ridge"),
    line("target", ends),
    line("peak", ends),
  );
  return [drawn, slopes, distance(...ends) * view.pxPerFt > 60 && label];
}

export function ridgeHandles(room) {
  return room.ridge_ft.map((end, index) => grip(end, `${pointerOf(state.plan, room)}/ridge_ft/${index}`));
}

// Shows which way the joists run, in the canvas's top right corner.
export function joists() {
  const degrees = level().joists_deg;
  if (typeof degrees !== "number") return undefined;
  return h(
    "g",
    { class: "joists", transform: `translate(${view.size[0] - 26} 22)` },
    h("path", { class: "arrow", d: "M-9-4-14 0H14L9 4", transform: `rotate(${-degrees})` }),
    h("text", { class: "tag centered", y: 28 }, "Joists"),
  );
}
