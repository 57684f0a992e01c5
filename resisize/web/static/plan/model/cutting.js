// Cuts one outline out of the edge of another, as a closet is cut out of a bedroom.
import { crossings, depthIn, direction, distance, dot, middle, plus, pointAlong, times, wallsOf } from "./geometry.js";

const HAIR_FT = 0.001;

// Returns an outline with every wall moved outward.
export function grown(outline, feet) {
  const walls = wallsOf(outline);
  return walls.map((wall, index) => {
    const before = walls.at(index - 1);
    const mitre = times(plus(wall.out, before.out), feet / (1 + dot(wall.out, before.out)));
    return plus(wall.from, mitre);
  });
}

// Returns what is left of an outline. Returns nothing if that is not one piece without a hole.
export function without(outline, cutter) {
  const isBeside = (piece, feet, other) =>
    depthIn(other, plus(middle(piece.from, piece.to), times(piece.out, feet))) > 0;
  const kept = piecesOf(outline, cutter).filter((piece) => !isBeside(piece, -HAIR_FT, cutter));
  const added = piecesOf(cutter, outline).filter(
    (piece) => isBeside(piece, HAIR_FT, outline) && isBeside(piece, -HAIR_FT, outline),
  );
  const corners = joined([...kept, ...added]);
  if (!corners) return undefined;
  return corners.filter((corner, index) => {
    const arriving = direction(corners.at(index - 1), corner);
    const leaving = direction(corner, corners[(index + 1) % corners.length]);
    return dot(arriving, leaving) < 1 - 1e-6;
  });
}

// Splits each wall of an outline wherever a wall of the other meets its line.
function piecesOf(outline, other) {
  const pieces = [];
  for (const wall of wallsOf(outline)) {
    const cuts = crossings(wall, wallsOf(other)).filter((feet) => feet > 0 && feet < wall.length);
    let start = 0;
    for (const end of [...cuts.sort((a, b) => a - b), wall.length]) {
      if (end - start < HAIR_FT) continue;
      pieces.push({ from: pointAlong(wall, start), to: pointAlong(wall, end), out: wall.out });
      start = end;
    }
  }
  return pieces;
}

// Returns the corners of the one ring that these pieces make, or nothing if they make none or several.
function joined([first, ...others]) {
  if (!first) return undefined;
  const isSame = (a, b) => distance(a, b) < HAIR_FT;
  const corners = [first.from];
  let end = first.to;
  while (others.length) {
    const index = others.findIndex(({ from, to }) => isSame(from, end) || isSame(to, end));
    if (index < 0 || isSame(end, first.from)) return undefined;
    const [{ from, to }] = others.splice(index, 1);
    corners.push(end);
    end = isSame(from, end) ? to : from;
  }
  return isSame(end, first.from) ? corners : undefined;
}
