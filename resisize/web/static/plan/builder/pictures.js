// Makes, turns and straightens the picture of a photo or a scan. Its units are its pixels, with y up.
import { boxOf, minus } from "../model/geometry.js";

// A phone allows a canvas no more pixels than this square has.
const LONGEST_SIDE_PX = 4096;
// What lies farther than this from a straightened rectangle is no part of the house.
const FARTHEST_FT = 100;

export async function imageOf(picture) {
  const image = Object.assign(new Image(), { src: picture });
  await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject }));
  return image;
}

function blankPaper(size) {
  const [width, height] = size.map((px) => Math.max(1, Math.round(px)));
  const pen = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, width, height);
  return pen;
}

function partsOf({ canvas }) {
  return { picture: canvas.toDataURL("image/jpeg", 0.9), bounds: [0, 0, canvas.width, canvas.height] };
}

// Returns the `picture` and `bounds` of an image that is turned counterclockwise, with none of it cut off.
export function turnedPicture(image, radians) {
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)].map(Math.abs);
  const size = [image.width * cos + image.height * sin, image.width * sin + image.height * cos];
  const shrink = Math.min(1, LONGEST_SIDE_PX / Math.max(...size));
  const pen = blankPaper(size.map((px) => px * shrink));
  pen.translate(pen.canvas.width / 2, pen.canvas.height / 2);
  pen.rotate(-radians);
  pen.scale(shrink, shrink);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, -image.width / 2, -image.height / 2);
  return partsOf(pen);
}

// Returns the parts of a drawing that is turned a quarter turn counterclockwise.
export function quarterTurned({ file, page, image, sheet }) {
  const turned = { file, page, ...(image && turnedPicture(image, Math.PI / 2)) };
  if (!sheet) return turned;
  const [left, bottom, right, top] = sheet.bounds;
  const turn = ([x, y]) => [top + bottom - y, x];
  const turnAll = (lines) => lines.map((line) => line.map(turn));
  const pens = sheet.pens.map((pen) => ({ ...pen, lines: turnAll(pen.lines), fills: turnAll(pen.fills) }));
  const texts = sheet.texts.map((text) => ({
    ...text,
    center: turn(text.center),
    angle_deg: (text.angle_deg + 90) % 360,
  }));
  const bounds = [bottom, left, top, right];
  return { ...turned, bounds, sheet: { ...sheet, bounds, pens, texts } };
}

// Returns four corners from the top left, clockwise, or nothing if they could not be a rectangle seen at a slant.
export function clockwiseCorners(corners) {
  const { center } = boxOf(corners);
  const bearing = (corner) => Math.atan2(...minus(corner, center).reverse());
  const ordered = corners.toSorted((a, b) => bearing(b) - bearing(a));
  const turnsRight = (corner, index) => {
    const [arriving, leaving] = [minus(corner, ordered.at(index - 1)), minus(ordered[(index + 1) % 4], corner)];
    const cross = arriving[0] * leaving[1] - arriving[1] * leaving[0];
    return cross < -0.5 * Math.hypot(...arriving) * Math.hypot(...leaving);
  };
  return ordered.every(turnsRight) ? ordered : undefined;
}

// Returns the rows of the perspective that takes the unit square's corners to these, in Heckbert's closed form.
function perspectiveOnto([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]) {
  const [skewX, skewY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const across = (skewX * (y3 - y2) - (x3 - x2) * skewY) / area;
  const down = ((x1 - x2) * skewY - skewX * (y1 - y2)) / area;
  return [
    [x1 - x0 + across * x1, x3 - x0 + down * x3, x0],
    [y1 - y0 + across * y1, y3 - y0 + down * y3, y0],
    [across, down, 1],
  ];
}

// Returns the point that a perspective takes to this pixel, or nothing for one beyond its horizon.
function pointShownAt(rows, pixel) {
  const [[a, b, c], [d, e, f]] = [0, 1].map((axis) =>
    rows[axis].map((term, index) => term - pixel[axis] * rows[2][index]),
  );
  const point = [(b * f - c * e) / (a * e - b * d), (c * d - a * f) / (a * e - b * d)];
  return rows[2][0] * point[0] + rows[2][1] * point[1] + 1 > 0 ? point : undefined;
}

// Returns the part of the flat sheet that the image shows, in feet to the right of and below the rectangle's corner.
function sheetInView(rows, { width, height }, sizeFt) {
  const farthest = boxOf([[-FARTHEST_FT, -FARTHEST_FT], sizeFt.map((feet) => feet + FARTHEST_FT)]);
  const corners = [0, width].flatMap((x) => [0, height].map((y) => pointShownAt(rows, [x, y])));
  if (!corners.every(Boolean)) return farthest;
  const within = (share, axis) => Math.max(farthest.low[axis], Math.min(farthest.high[axis], share * sizeFt[axis]));
  return boxOf(corners.map((corner) => corner.map(within)));
}

// Returns the picture as if it were taken square on, with its `feetPerUnit` and `zero`. `corners` are from
// `clockwiseCorners`, and `sizeFt` is the true width and length of what they are the corners of.
export function flattened({ image, bounds }, corners, sizeFt) {
  const pxPerUnit = image.width / (bounds[2] - bounds[0]);
  const rows = perspectiveOnto(corners.map(([x, y]) => [(x - bounds[0]) * pxPerUnit, (bounds[3] - y) * pxPerUnit]));
  const { low, size } = sheetInView(rows, image, sizeFt);
  const feetPerUnit = Math.max(...size) / Math.min(LONGEST_SIDE_PX, 1.25 * Math.max(image.width, image.height));
  const source = blankPaper([image.width, image.height]);
  source.drawImage(image, 0, 0);
  const from = new Uint32Array(source.getImageData(0, 0, image.width, image.height).data.buffer);
  const pen = blankPaper(size.map((feet) => feet / feetPerUnit));
  const flat = pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
  const to = new Uint32Array(flat.data.buffer);
  const [[a, b, c], [d, e, f], [g, h]] = rows;
  const { width, height } = image;
  for (let row = 0; row < flat.height; row += 1) {
    const down = (low[1] + (row + 0.5) * feetPerUnit) / sizeFt[1];
    for (let column = 0; column < flat.width; column += 1) {
      const across = (low[0] + (column + 0.5) * feetPerUnit) / sizeFt[0];
      const depth = g * across + h * down + 1;
      const x = Math.floor((a * across + b * down + c) / depth);
      const y = Math.floor((d * across + e * down + f) / depth);
      if (depth > 0 && x >= 0 && y >= 0 && x < width && y < height) to[row * flat.width + column] = from[y * width + x];
    }
  }
  pen.putImageData(flat, 0, 0);
  // The rectangle's top left corner is to be the plan's 0, 0.
  return { ...partsOf(pen), feetPerUnit, zero: [low[0], -low[1] - flat.height * feetPerUnit] };
}
