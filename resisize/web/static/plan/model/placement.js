// What a level notes of the builder's drawing under it. Each note is JSON in a field that only the page reads.
import { tidy } from "../lengths.js";

function noteIn(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

// Returns where a level's drawing lies and how it was read, if it has one.
//   id, fileId, page    which drawing it is
//   bounds              its edges, in its own units, as every box here is
//   zero, feetPerUnit   the place on the plan of its 0, 0, and its scale
//   scale, measured     "checked" by its own dimensions or "given" by the user, and the box where; neither until then
//   scaleId             marks the rooms that took their size from this scale
//   region, wallPens    the plan and the wall pens that the user chose, if any
//   read, plans, pens   the box that was read, and the plans and pens that the reader offers
//   hasRooms            whether it found any there
export const placementOf = (level) => level._drawing && noteIn(level._drawing);
export const setPlacement = (level, placed) => void (level._drawing = placed ? JSON.stringify(placed) : null);

export const markAsFromTheDrawing = (room, level) => void (room._from_drawing = placementOf(level)?.scaleId);

export const toFeet = ({ zero, feetPerUnit }, point) =>
  point.map((units, axis) => tidy(zero[axis] + units * feetPerUnit));
export const toUnits = ({ zero, feetPerUnit }, point) => point.map((feet, axis) => (feet - zero[axis]) / feetPerUnit);

// Returns whether the middle of a box is in the part of the drawing that was read.
export function isRead({ read }, box) {
  const isWithin = (axis) =>
    Math.abs(box[axis] + box[axis + 2] - read[axis] - read[axis + 2]) <= read[axis + 2] - read[axis];
  return Boolean(read) && [0, 1].every(isWithin);
}

// Returns the reader's `questions` that are not yet checked off, and the `stairs` that it saw, in the plan's feet.
export const doubtsOf = (level) => noteIn(level._doubts) ?? { questions: [], stairs: [] };
export const setDoubts = (level, { questions, stairs }) => void (level._doubts = JSON.stringify({ questions, stairs }));

// Returns doubts with each of their places moved.
export function movedDoubts({ questions, stairs }, moved) {
  return {
    questions: questions.map((question) => ({ ...question, at_ft: question.at_ft && moved(question.at_ft) })),
    stairs: stairs.map((stair) => ({ ...stair, outline_ft: stair.outline_ft.map(moved) })),
  };
}
