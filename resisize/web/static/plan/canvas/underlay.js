// Paints the builder's drawing on a canvas behind the plan. A sheet has too many lines to be elements.
import { drawing, placement } from "../builder/drawings.js";
import { toUnits } from "../model/placement.js";
import { state } from "../store.js";
import { toPlan, view } from "./view.js";

const [INK, WALL, SHOWN] = ["#7b8692", "#b4531a", "#d6009e"];
const LEAST_LETTER_PX = 4;
// Closer than this, a page's picture is a blur, and its lines are drawn over it.
const BLURRED_PX_PER_PIXEL = 1.5;
const pathsByPen = new WeakMap();
let lastPainted;
let isDue = false;

// Paints it before the next frame, if anything about it has changed.
export function paintUnderlay(canvas) {
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    isDue = false;
    const showsWalls = state.tool === "plans" && state.showsPens;
    const shownPen = showsWalls ? state.shownPen : undefined;
    const wanted = JSON.stringify([drawing()?.id, placement(), view, showsWalls, shownPen, devicePixelRatio]);
    if (wanted === lastPainted) return;
    lastPainted = wanted;
    [canvas.width, canvas.height] = view.size.map((px) => Math.round(px * devicePixelRatio));
    if (drawing()) paint(canvas.getContext("2d"), drawing(), placement(), showsWalls, shownPen);
  });
}

function paint(context, { image, sheet, bounds }, placed, showsWalls, shownPen) {
  const pxPerUnit = placed.feetPerUnit * view.pxPerFt;
  const topLeft = toUnits(placed, toPlan([0, 0]));
  const screenPoint = ([x, y]) => [(x - topLeft[0]) * pxPerUnit, (topLeft[1] - y) * pxPerUnit];
  const widthPx = (bounds[2] - bounds[0]) * pxPerUnit;
  const isBlurred = !image || widthPx / image.width > BLURRED_PX_PER_PIXEL;
  context.scale(devicePixelRatio, devicePixelRatio);
  if (image) {
    context.globalAlpha = isBlurred && sheet?.pens.length ? 0.45 : 0.7;
    context.imageSmoothingQuality = "high";
    context.drawImage(image, ...screenPoint([bounds[0], bounds[3]]), widthPx, (bounds[3] - bounds[1]) * pxPerUnit);
  }
  if (!sheet) return;
  const trace = (pen, color, widthOfLinePx, fillAlpha) => {
    if (!pen) return;
    const { start, lines, fills } = pathsOf(pen);
    context.save();
    context.transform(pxPerUnit, 0, 0, -pxPerUnit, ...screenPoint(start));
    Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: widthOfLinePx / pxPerUnit });
    context.globalAlpha = fillAlpha;
    if (fillAlpha) context.fill(fills, "evenodd");
    context.globalAlpha = 1;
    context.stroke(lines);
    if (fillAlpha) context.stroke(fills);
    context.restore();
  };
  for (const pen of isBlurred ? sheet.pens : []) trace(pen, INK, 1 / devicePixelRatio, image ? 0 : 0.2);
  for (const { index } of placed.pens.filter((pen) => showsWalls && pen.is_wall))
    trace(sheet.pens[index], WALL, 2, 0.3);
  trace(sheet.pens[shownPen], SHOWN, 2, 0.3);
  if (!image) write(context, sheet.texts, screenPoint, pxPerUnit);
}

// A path keeps few digits, so its points are measured from the pen's first, and not from a far origin.
function pathsOf(pen) {
  if (pathsByPen.has(pen)) return pathsByPen.get(pen);
  const start = (pen.lines[0] ?? pen.fills[0])?.[0] ?? [0, 0];
  const pathOf = (runs) => {
    const path = new Path2D();
    for (const points of runs) {
      path.moveTo(points[0][0] - start[0], points[0][1] - start[1]);
      for (const [x, y] of points.slice(1)) path.lineTo(x - start[0], y - start[1]);
    }
    return path;
  };
  pathsByPen.set(pen, { start, lines: pathOf(pen.lines), fills: pathOf(pen.fills) });
  return pathsByPen.get(pen);
}

function write(context, texts, screenPoint, pxPerUnit) {
  Object.assign(context, { fillStyle: INK, textAlign: "center", textBaseline: "middle" });
  for (const { words, center, length, height, angle_deg: degrees } of texts) {
    const [at, lengthPx, heightPx] = [screenPoint(center), length * pxPerUnit, height * pxPerUnit];
    const isInSight = at.every((px, axis) => px > -lengthPx && px < view.size[axis] + lengthPx);
    if (heightPx < LEAST_LETTER_PX || !isInSight) continue;
    context.save();
    context.translate(...at);
    context.rotate((-degrees * Math.PI) / 180);
    // A font's size is about a third more than the height of its capitals.
    context.font = `${heightPx * 1.3}px sans-serif`;
    context.fillText(words, 0, 0, lengthPx || undefined);
    context.restore();
  }
}
