// Which part of the plan is on the screen. Screen points are [x, y] in pixels from the canvas's top left.
import { boxOf } from "../model/geometry.js";

const [LEAST_PX_PER_FT, MOST_PX_PER_FT, MOST_FITTED_PX_PER_FT] = [1, 160, 22];
const MARGIN_PX = 44;
const EMPTY_PLAN = [
  [0, 0],
  [60, 40],
];

export const view = { center: [30, 20], pxPerFt: 12, size: [800, 600] };

export function toScreen([x, y]) {
  const { center, pxPerFt, size } = view;
  return [size[0] / 2 + (x - center[0]) * pxPerFt, size[1] / 2 - (y - center[1]) * pxPerFt].map(
    (px) => Math.round(px * 10) / 10,
  );
}

export function toPlan([x, y]) {
  const { center, pxPerFt, size } = view;
  return [center[0] + (x - size[0] / 2) / pxPerFt, center[1] - (y - size[1] / 2) / pxPerFt];
}

export function pan([right, down]) {
  view.center = [view.center[0] - right / view.pxPerFt, view.center[1] + down / view.pxPerFt];
}

// The point of the plan under `around` stays there.
export function zoom(factor, around = view.size.map((px) => px / 2)) {
  const held = toPlan(around);
  view.pxPerFt = Math.max(LEAST_PX_PER_FT, Math.min(MOST_PX_PER_FT, view.pxPerFt * factor));
  const moved = toPlan(around);
  view.center = view.center.map((feet, axis) => feet + held[axis] - moved[axis]);
}

export function fit(points) {
  const isPhone = view.size[0] < 500;
  const { center, size } = boxOf(
    points.length ? points : EMPTY_PLAN.map(([x, y]) => (isPhone ? [x * 0.6, y * 0.6] : [x, y])),
  );
  const fitting = size.map((feet, axis) => (view.size[axis] - MARGIN_PX * (isPhone ? 1 : 2)) / (feet || 1));
  Object.assign(view, { center, pxPerFt: Math.max(LEAST_PX_PER_FT, Math.min(MOST_FITTED_PX_PER_FT, ...fitting)) });
}

export const isInSight = (point) => toScreen(point).every((px, axis) => px >= 0 && px <= view.size[axis]);

// On a phone the panel is under the plan, which may be off the screen.
export const scrollToThePlan = () => document.querySelector(".plan-stage").scrollIntoView({ block: "nearest" });
