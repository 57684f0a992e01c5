// Opens the builder's file, or another sheet of it, under the level that is open.
import { isRead } from "../model/placement.js";
import { state } from "../store.js";
import { addDrawing, contentOf, drawing, keepFile, placement } from "./drawings.js";
import { findAgain, readNewPlan } from "./finding.js";
import { quarterTurned, turnedPicture } from "./pictures.js";
import { newId } from "./storage.js";
import { ask, whileWorking } from "./working.js";

const PHOTO = /\.(jpe?g|png|gif|webp|avif|bmp|hei[cf]|tiff?|svg)$/i;

export function openFile(content) {
  whileWorking(`Reading ${content.name}…`, async () => readNewPlan(await addDrawing(await firstSheetOf(content))));
}

// A photo never leaves the device.
async function firstSheetOf(content) {
  const file = { id: newId(), name: content.name, pages: [] };
  const photo = await createImageBitmap(content).catch(() => undefined);
  if (photo) return { file, page: 1, ...turnedPicture(photo, 0) };
  if (PHOTO.test(file.name))
    throw new Error(`This browser cannot read the picture in ${file.name}. Save it as a JPEG, a PNG or a PDF.`);
  const mostBytes = state.told.most_plan_bytes;
  if (content.size > mostBytes)
    throw new Error(`${file.name} is over ${mostBytes / 2 ** 20} MB. Print the floor plans to a PDF of their own.`);
  const { sheet, picture, pages } = await ask("sheet", content);
  if (pages.length > 1) await keepFile(file.id, content);
  return { file: { ...file, pages }, page: sheet.page, bounds: sheet.bounds, picture, sheet };
}

// Resolves to the drawing of another sheet of a drawing's file.
export async function otherSheet({ file }, page) {
  const { sheet, picture } = await ask("sheet", await contentOf(file), `?page=${page}`);
  return addDrawing({ file, page, bounds: sheet.bounds, picture, sheet });
}

export function openSheet(source, page) {
  whileWorking(`Reading sheet ${page}…`, async () => readNewPlan(await otherSheet(source, page)));
}

// Another box around the same plan keeps its scale and its place.
export function openPlan(source, region) {
  if (source === drawing() && placement().scale && isRead(placement(), region)) return findAgain({ region });
  whileWorking("Finding the rooms…", () => readNewPlan(source, region));
}

export function turnDrawing() {
  whileWorking("Turning it…", async () => readNewPlan(await addDrawing(quarterTurned(drawing()))));
}
