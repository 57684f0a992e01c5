// The drawings that lie under the levels. A level has only a drawing's id and place, so the form never has a drawing.
// A drawing has its `file`, `page` and `bounds`, and a `picture`, a `sheet` of lines or both. It never changes.
import { placementOf } from "../model/placement.js";
import { level, show, state } from "../store.js";
import { imageOf } from "./pictures.js";
import { keepBytes, newId, readBytes } from "./storage.js";

const MOST_SPARE_IN_MEMORY = 3;
const [LOADING, MISSING] = ["loading", "missing"];
const drawings = new Map();
let lastFile;

export const placement = () => placementOf(level());
export const drawing = () => drawingFor(level());
export const isMissing = () => drawings.get(placement()?.id) === MISSING;
export const isTracing = () => Boolean(placement()) && !isMissing();
export const lacksScale = () => isTracing() && !placement().scale;
export const hasLines = (each) => Boolean(each?.sheet?.pens.length);

const placements = () => state.plan.levels.map(placementOf).filter(Boolean);

// Returns a level's drawing. One that is not in memory is fetched from the device, and shown when it comes.
export function drawingFor(someLevel) {
  const id = placementOf(someLevel)?.id;
  if (id && !drawings.has(id)) load(id);
  const found = drawings.get(id);
  return found?.id ? found : undefined;
}

async function load(id) {
  drawings.set(id, LOADING);
  try {
    await remember(JSON.parse(new TextDecoder().decode(await readBytes("drawings", id))));
  } catch {
    drawings.set(id, MISSING);
  }
  show();
}

async function remember(stored) {
  const image = stored.picture && (await imageOf(stored.picture));
  const inUse = placements().map(({ id }) => id);
  const spare = [...drawings.keys()].filter((id) => !inUse.includes(id));
  for (const id of spare.slice(0, -MOST_SPARE_IN_MEMORY)) drawings.delete(id);
  drawings.set(stored.id, { ...stored, image });
}

// Resolves to a new drawing with these parts. Its `isNotKept` says that the device refused it.
export async function addDrawing({ file, page, bounds, picture, sheet }) {
  const stored = { id: newId(), file, page, bounds, picture, sheet };
  const inUse = placements().map(({ id }) => id);
  const isKept = await keepBytes("drawings", stored.id, new TextEncoder().encode(JSON.stringify(stored)), inUse);
  await remember({ ...stored, isNotKept: !isKept });
  return drawings.get(stored.id);
}

// A file of several sheets is kept too, so that another sheet can be read from it.
export async function keepFile(id, content) {
  lastFile = { id, content };
  await keepBytes("files", id, await content.arrayBuffer(), []);
}

export async function contentOf(file) {
  const content = lastFile?.id === file.id ? lastFile.content : await readBytes("files", file.id);
  if (!content) throw new Error(`${file.name} is no longer on this device. Open it again.`);
  return content;
}
