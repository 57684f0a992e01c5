// Draws doors, windows and openings across the thickness of their walls.
import { h } from "../../markup.js";
import { degreesOf, direction, leftOf, middle, plus, pointAlong, times } from "../../model/geometry.js";
import { levelNamed, roomsAround } from "../../model/levels.js";
import { faceOf, lineOf, stretchAt, widthOf } from "../../model/openings.js";
import { pointerOf, sameName } from "../../model/rooms.js";
import { stretchesOf, WALL_FT } from "../../model/walls.js";
import { level, state } from "../../store.js";
import { view } from "../view.js";
import { grip, lengthLabel, selectable, symbol, text } from "./shapes.js";

// A grip stands this far past its end, so that a narrow door can still be dragged by its middle.
const GRIP_CLEAR_PX = 9;

export function openings() {
  const { plan } = state;
  const rooms = roomsAround(plan, level().name);
  const open = rooms.filter((room) => room.open_to.length).flatMap(openWalls);
  return [open, plan.openings.map(opening)];
}

// Draws the walls that a room's `open_to` leaves out.
function openWalls(room) {
  return stretchesOf(state.plan, room).map(({ wall, low, high, gap, beyond }) => {
    const index = room.open_to.findIndex((name) => sameName(name, beyond?.name ?? ""));
    if (index < 0 || ![room, beyond].some((each) => each.level === level().name)) return undefined;
    const center = plus(pointAlong(wall, (low + high) / 2), times(wall.out, gap / 2));
    const attributes = selectable(`${pointerOf(state.plan, room)}/open_to/${index}`, "in-a-wall", "opening");
    return inAWall(center, wall.out, high - low, gap, attributes, "opening");
  });
}

// An opening also shows on the level of the room that it leads to.
function opening(entry, index) {
  const { plan } = state;
  const face = levelNamed(plan, entry.level) && faceOf(plan, entry);
  const stretch = face && stretchAt(plan, face);
  const isHere = entry.level === level().name;
  const leadsHere =
    stretch?.beyond?.level === level().name &&
    !stretch.beyond.stair_to &&
    roomsAround(plan, level().name).includes(face.room);
  if (!isHere && !leadsHere) return undefined;
  const thickness = stretch?.gap ?? WALL_FT;
  const out = face?.wall.out ?? leftOf(direction(entry.from_ft, entry.to_ft));
  const center = plus(middle(entry.from_ft, entry.to_ft), times(out, face ? thickness / 2 - face.offset : 0));
  const attributes = selectable(
    `/openings/${index}`,
    "in-a-wall",
    entry.type,
    entry.lintel_depth_in === 0 && "no-lintel",
  );
  const lacksLintel = entry.type === "opening" && entry.lintel_depth_in == null;
  return [
    inAWall(center, out, widthOf(entry), thickness, attributes, entry.type),
    lacksLintel && text("asked centered", center, "Lintel?", [out[0] * 26, 4 - out[1] * 14]),
  ];
}

function inAWall(center, out, widthFt, thicknessFt, attributes, type) {
  const x = (widthFt * view.pxPerFt) / 2;
  const y = (thicknessFt * view.pxPerFt) / 2 + 1.5;
  const band = (name, half) => h("rect", { class: name, x: -x, y: -half, width: 2 * x, height: 2 * half });
  const fillings = {
    door: band("leaf", 1.5),
    window: h("path", { class: "pane", d: `M${-x} ${1 - y}H${x}M${-x} 0H${x}M${-x} ${y - 1}H${x}` }),
  };
  const parts = [
    band("target", y + 6),
    band("gap", y),
    fillings[type] ?? h("path", { class: "lintel", d: `M${-x} 0H${x}` }),
    h("path", { class: "jambs", d: `M${-x} ${-y}V${y}M${x} ${-y}V${y}` }),
  ];
  return symbol(center, attributes, h("g", { transform: `rotate(${90 - degreesOf(out)})` }, parts));
}

export function openingHandles({ entry, index, face }) {
  const line = lineOf(entry);
  const clearFt = GRIP_CLEAR_PX / view.pxPerFt;
  return [
    lengthLabel({ ...line, out: face ? times(face.wall.out, -1) : undefined }),
    face && grip(pointAlong(line, -clearFt), `/openings/${index}/from_ft`),
    face && grip(pointAlong(line, widthOf(entry) + clearFt), `/openings/${index}/to_ft`),
  ];
}
