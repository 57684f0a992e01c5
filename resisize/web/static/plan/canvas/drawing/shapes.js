// SVG for points and lines of the plan. Sizes are in pixels, so that symbols and text stay legible at any zoom.
import { feetAndInches } from "../../lengths.js";
import { h } from "../../markup.js";
import { distance, middle } from "../../model/geometry.js";
import { state } from "../../store.js";
import { toScreen, view } from "../view.js";

const SHORTEST_LABELED_PX = 30;

const classes = (...names) => names.filter(Boolean).join(" ");
export const selectable = (pointer, ...names) => ({
  "data-at": pointer,
  class: classes(...names, pointer === state.selected && "selected"),
});
export const path = (points, isClosed = true) => `M${points.map(toScreen).join("L")}${isClosed ? "Z" : ""}`;
export const shape = (name, points, more) => h("path", { class: name, d: path(points), ...more });
export const line = (name, points, more) => h("path", { class: name, d: path(points, false), ...more });
export const symbol = (point, attributes, ...parts) =>
  h("g", { transform: `translate(${toScreen(point)})`, ...attributes }, parts);
export const target = () => h("circle", { class: "target", r: 13 });

// Draws a handle by which the thing at `pointer` is dragged.
export function grip(place, pointer, mark = h("circle", { r: 5.5 })) {
  return symbol(place, selectable(pointer, "handle"), target(), mark);
}

export function text(name, point, words, [right, down] = [0, 0]) {
  const [x, y] = toScreen(point);
  return h("text", { class: name, x: x + right, y: y + down }, words);
}

// A line's length, beside its middle, on the side that `out` points to.
export function lengthLabel(
  { from, to, out = Math.abs(from[0] - to[0]) < Math.abs(from[1] - to[1]) ? [1, 0] : [0, 1] },
  name = "length",
) {
  const words = feetAndInches(distance(from, to));
  const clear = [out[0] * (10 + words.length * 3.4), 4 - out[1] * 17];
  return distance(from, to) * view.pxPerFt > SHORTEST_LABELED_PX && text(name, middle(from, to), words, clear);
}
