// The builder's plan under each level. It lives in this page's memory, and never in the form.
import { distance, minus, plus, times } from "./model/geometry.js";
import { state } from "./store.js";

const LONGEST_SIDE_PX = 3000;
const UNSCALED_WIDTH_FT = 80;
// By the index of the level.
const pictures = [];

export const picture = () => pictures[state.levelIndex];
export const removePicture = () => delete pictures[state.levelIndex];
export const removeLevelsPicture = () => pictures.splice(state.levelIndex, 1);
export const removePictures = () => pictures.splice(0);
export const cornersOf = ({ corner, widthFt, heightFt }) => [corner, plus(corner, [widthFt, heightFt])];
export const otherPdf = () => pictures.find((each) => each?.pageCount);

// Throws an Error whose message is for the user.
export async function openPicture(file, page = 1, turns = 0) {
  const { levelIndex } = state;
  const isPdf = (await file.slice(0, 1024).text()).includes("%PDF-");
  const { content, pageCount } = isPdf ? await pdfPage(file, page) : { content: file };
  const bitmap = await createImageBitmap(content).catch(() => {
    throw new Error(`${file.name} is no picture that this browser can read. Choose a PDF, a JPEG or a PNG.`);
  });
  const canvas = turned(bitmap, turns);
  // Another sheet of a set starts at the scale of the last, but may be drawn to another.
  const like = [picture(), ...pictures].find((each) => each?.file === file);
  const feetPerPx = like?.feetPerPx ?? UNSCALED_WIDTH_FT / canvas.width;
  const opened = {
    file,
    page,
    pageCount,
    turns,
    feetPerPx,
    corner: like?.corner ?? [0, 0],
    isScaled: like?.page === page && like.isScaled,
  };
  const size = { widthFt: canvas.width * feetPerPx, heightFt: canvas.height * feetPerPx };
  pictures[levelIndex] = { ...opened, ...size, href: canvas.toDataURL("image/jpeg", 0.9) };
}

async function pdfPage(file, page) {
  const request = { method: "POST", body: file, headers: { "Content-Type": "application/pdf" } };
  if (file.size > state.told.most_pdf_bytes)
    throw new Error("That PDF is too large. Print the one page to a PDF of its own, or take a screenshot of it.");
  const response = await fetch(`${state.told.pdf_page_url}?page=${page}`, request).catch(() => undefined);
  if (!response?.ok)
    throw new Error("No answer from the server, which turns a PDF page into a picture. Try again, or open a photo.");
  if (response.headers.get("Content-Type") !== "image/png") throw new Error(await response.text());
  return { content: await response.blob(), pageCount: Number(response.headers.get("X-Page-Count")) };
}

function turned(bitmap, turns) {
  const shrink = Math.min(1, LONGEST_SIDE_PX / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [bitmap.width, bitmap.height].map((px) => Math.ceil(px * shrink));
  const canvas = Object.assign(
    document.createElement("canvas"),
    turns % 2 ? { width: height, height: width } : { width, height },
  );
  const pen = canvas.getContext("2d");
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.translate(canvas.width / 2, canvas.height / 2);
  pen.rotate((turns * Math.PI) / 2);
  pen.drawImage(bitmap, -width / 2, -height / 2, width, height);
  return canvas;
}

// Makes the line between two points of the picture this long. Its first point stays where it is.
export function setScale([from, to], feet) {
  const it = picture();
  const factor = feet / distance(from, to);
  const scaled = { widthFt: it.widthFt * factor, heightFt: it.heightFt * factor, feetPerPx: it.feetPerPx * factor };
  Object.assign(it, scaled, { corner: plus(from, times(minus(it.corner, from), factor)), isScaled: true });
}
