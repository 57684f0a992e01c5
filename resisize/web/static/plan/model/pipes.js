// Edits to the pipe. What was designed is routed again at each change, until the user takes it over by editing it.
import { tidy } from "../lengths.js";
import { direction, distance, dot, isSquare, minus, nearestOn, placeOf, plus, putAt, TOUCH_FT } from "./geometry.js";
import { ceilingOf, floorOf, levelAt, levelNamed, topOf } from "./levels.js";

export const VALVE = "valve";
export const isJoint = (point) => point.pointer.startsWith("/piping/joints");

// By id, everything that a pipe can end at. A sprinkler's point has its `room`.
export function pointsOf(plan) {
  const { valve, joints } = plan.piping;
  const points = new Map();
  const add = (id, thing, pointer, elevation, room) =>
    points.set(id, { id, thing, pointer, elevation, room, place: placeOf(thing) });
  if (valve) add(VALVE, valve, "/piping/valve", valve.elevation_ft);
  plan.rooms.forEach((room, roomIndex) => {
    const level = room.outline_ft && levelNamed(plan, room.level);
    if (!level) return;
    room.sprinklers.forEach((sprinkler, index) => {
      const elevation = sprinkler.elevation_ft ?? sprinkler.shown?.elevation_ft ?? topOf(room, level);
      add(sprinkler.id, sprinkler, `/rooms/${roomIndex}/sprinklers/${index}`, elevation, room);
    });
  });
  joints.forEach((joint, index) => add(joint.id, joint, `/piping/joints/${index}`, joint.elevation_ft));
  return points;
}

export function levelOf(plan, { id, room, place, elevation }) {
  return room ? levelNamed(plan, room.level) : levelAt(plan, place, elevation, id === VALVE);
}

// A pipe shows on the levels of its ends, and a riser also on those that it passes through.
export function showsOn(plan, { ends, isRiser, from }, level) {
  if (ends.some((end) => levelOf(plan, end) === level)) return true;
  const midway = (floorOf(level) + ceilingOf(level)) / 2;
  const passesIt = (ends[0].elevation - midway) * (ends[1].elevation - midway) < 0;
  return isRiser && passesIt && levelAt(plan, from, midway) === level;
}

// Each pipe whose ends are on the plan, with those ends.
export function runsOf(plan, points = pointsOf(plan)) {
  return plan.piping.pipes.flatMap((pipe, index) => {
    const ends = [points.get(pipe.from), points.get(pipe.to)];
    if (!ends.every(Boolean)) return [];
    const [from, to] = ends.map((end) => end.place);
    const isRiser = distance(from, to) < TOUCH_FT;
    return [
      {
        pipe,
        ends,
        from,
        to,
        isRiser,
        pointer: `/piping/pipes/${index}`,
        name: `${isRiser ? "Riser" : "Pipe"} from ${pipe.from} to ${pipe.to}`,
      },
    ];
  });
}

export function freeId(plan, letter) {
  const taken = new Set([...plan.rooms.flatMap((room) => room.sprinklers), ...plan.piping.joints].map(({ id }) => id));
  for (let number = 1; ; number += 1) if (!taken.has(letter + number)) return letter + number;
}

// Returns the sprinklers of a room that the server does not place.
export const ownSprinklers = (room) => room.sprinklers.filter((sprinkler) => !room.designed || sprinkler.kept);

// While a room is at fault, the server may lend its sprinklers' ids to others.
export function makeIdUnique(plan, sprinkler) {
  const isTaken = plan.rooms.flatMap(ownSprinklers).some((other) => other !== sprinkler && other.id === sprinkler.id);
  if (isTaken) sprinkler.id = freeId(plan, "S");
}

// From now on a room's sprinklers are the user's: they are judged as they stand, and none is added to them.
export function holdSprinklers(plan, room) {
  if (!room.designed) return;
  for (const sprinkler of room.sprinklers) {
    makeIdUnique(plan, sprinkler);
    sprinkler.kept = null;
  }
  room.designed = false;
}

export const hasOwnPipe = (plan) => plan.piping.pipes.some((pipe) => !pipe.designed);

// Pipe ends at sprinklers, so they stay put with it. Once there is pipe of the user's, what was designed only fills
// its gaps, and is taken over only by editing that very pipe.
export function holdPipe(plan, ...touched) {
  const { pipes, joints } = plan.piping;
  for (const room of plan.rooms) if (room.outline_ft && room.sprinklers.length) holdSprinklers(plan, room);
  if (hasOwnPipe(plan) && !touched.some((thing) => thing.designed)) return;
  for (const thing of [...pipes, ...joints]) thing.designed = false;
}

export const releasePipe = (plan) => void Object.assign(plan.piping, { pipes: [], joints: [] });

function addJoint(plan, place, elevation) {
  const joint = putAt({ id: freeId(plan, "J"), elevation_ft: elevation }, place);
  plan.piping.joints.push(joint);
  return joint.id;
}

// The pipe keeps its start, and a like one goes on from the new joint.
function split(plan, pipe, place, elevation) {
  const id = addJoint(plan, place, elevation);
  plan.piping.pipes.push({ ...pipe, from: id, extra_ft: null });
  pipe.to = id;
  return id;
}

// Runs `move`. Each pipe of the user's that it pulls out of square gets an elbow.
export function keepingSquare(plan, move) {
  const before = new Map(runsOf(plan).map((run) => [run.pipe, run]));
  move();
  for (const { pipe, ends, from, to } of runsOf(plan)) {
    const was = before.get(pipe);
    if (!was || pipe.designed || !isSquare(was.from, was.to) || isSquare(from, to)) continue;
    const [stayed, moved] = distance(was.from, from) < TOUCH_FT ? ends : ends.toReversed();
    const ranAlongX = Math.abs(was.from[1] - was.to[1]) < TOUCH_FT;
    const elbow = ranAlongX ? [moved.place[0], stayed.place[1]] : [stayed.place[0], moved.place[1]];
    if (!slideElbow(plan, stayed, pipe, moved.place, ranAlongX)) split(plan, pipe, elbow, stayed.elevation);
  }
  dropEmptyPipes(plan);
}

// A pipe that was moved back leaves others of no length. Each goes, with a joint.
function dropEmptyPipes(plan) {
  const { piping } = plan;
  const isEmpty = ({ pipe, isRiser, ends }) =>
    !pipe.designed && isRiser && Math.abs(ends[0].elevation - ends[1].elevation) < TOUCH_FT;
  const empty = runsOf(plan).find((run) => isEmpty(run) && run.ends.some(isJoint));
  if (!empty) return;
  const [kept, gone] = isJoint(empty.ends[1]) ? empty.ends : empty.ends.toReversed();
  for (const pipe of piping.pipes) for (const end of ["from", "to"]) if (pipe[end] === gone.id) pipe[end] = kept.id;
  piping.pipes = piping.pipes.filter(({ from, to }) => from !== to);
  piping.joints = piping.joints.filter((joint) => joint !== gone.thing);
  dropEmptyPipes(plan);
}

// An elbow that is there already slides along its other pipe, so that nudges leave no staircase.
function slideElbow(plan, end, pipe, toward, ranAlongX) {
  if (!canSlide(plan, end, pipe, ranAlongX ? [1, 0] : [0, 1])) return false;
  return putAt(end.thing, ranAlongX ? [end.place[0], toward[1]] : [toward[0], end.place[1]]);
}

function canSlide(plan, end, pipe, along) {
  const others = runsOf(plan).filter((run) => run.pipe !== pipe && run.ends.some(({ id }) => id === end.id));
  return (
    isJoint(end) && others.every((run) => !run.isRiser && Math.abs(dot(direction(run.from, run.to), along)) < 1e-3)
  );
}

// The valve or a joint, with the joints straight above and below it: a riser moves as one.
export function movePoint(plan, id, by) {
  const points = pointsOf(plan);
  if (!by.some(Boolean)) return;
  if (id !== VALVE) holdPipe(plan, points.get(id).thing);
  const stack = new Set([id]);
  const risers = runsOf(plan, points).filter((run) => run.isRiser);
  for (const member of stack) {
    for (const { ends } of risers.filter((run) => run.ends.some((end) => end.id === member))) {
      for (const end of ends) if (isJoint(end)) stack.add(end.id);
    }
  }
  const parted = risers.filter(({ pipe, ends }) => !pipe.designed && stack.has(ends[0].id) !== stack.has(ends[1].id));
  // Where a riser stood on the valve or ended at a sprinkler, pipe now runs level from there to the riser.
  for (const { pipe, ends } of parted) {
    const left = ends.find((end) => !stack.has(end.id));
    stack.add(split(plan, pipe, left.place, left.elevation));
  }
  keepingSquare(plan, () => {
    for (const { thing, place } of [...pointsOf(plan).values()].filter((point) => stack.has(point.id)))
      putAt(thing, plus(place, by));
  });
}

// Moves a pipe sideways. An end that cannot come along gets a short pipe to it.
export function movePipe(plan, pipe, by) {
  const { ends, from, to, isRiser } = runsOf(plan).find((run) => run.pipe === pipe);
  if (isRiser) return movePoint(plan, (ends.find((end) => isJoint(end)) ?? ends[0]).id, by);
  const along = direction(from, to);
  const across = dot(by, [-along[1], along[0]]);
  if (Math.abs(across) < 1e-4) return;
  holdPipe(plan, pipe);
  ends.forEach((end, index) => {
    const place = plus(end.place, [-along[1] * across, along[0] * across]);
    if (canSlide(plan, end, pipe, along)) return putAt(end.thing, place);
    const id = addJoint(plan, place, end.elevation);
    plan.piping.pipes.push({ ...pipe, from: end.id, to: id, extra_ft: null });
    pipe[index ? "to" : "from"] = id;
  });
  dropEmptyPipes(plan);
}

// Draws pipe through `taps`, square to the plan. The first and last are each on a point, or on a pipe to tee into.
export function addPipe(plan, taps) {
  const touched = [taps[0], taps.at(-1)].map(({ id, pipeIndex }) =>
    id ? pointsOf(plan).get(id).thing : plan.piping.pipes[pipeIndex],
  );
  holdPipe(plan, ...touched);
  const [first, last] = [taps[0], taps.at(-1)].map((tap) => tap.id ?? tee(plan, tap));
  const { place, elevation } = pointsOf(plan).get(first);
  const end = pointsOf(plan).get(last);
  const height = Math.max(elevation, end.elevation);
  const way = [place];
  for (const next of [...taps.slice(1, -1).map((tap) => tap.place), end.place]) {
    if (!isSquare(way.at(-1), next)) way.push([next[0], way.at(-1)[1]]);
    if (distance(way.at(-1), next) > TOUCH_FT) way.push(next);
  }
  // An end that is lower than the run rises straight up to it.
  const corners = way.slice(height - elevation > TOUCH_FT ? 0 : 1, height - end.elevation > TOUCH_FT ? undefined : -1);
  const ids = [first, ...corners.map((corner) => addJoint(plan, corner, height)), last];
  ids.slice(1).forEach((to, index) => plan.piping.pipes.push({ from: ids[index], to }));
  return `/piping/pipes/${plan.piping.pipes.length - 1}`;
}

function tee(plan, { pipeIndex, place }) {
  const run = runsOf(plan).find(({ pipe }) => pipe === plan.piping.pipes[pipeIndex]);
  const at = nearestOn(run, place);
  const atAnEnd = run.ends.find((end) => distance(end.place, at) < TOUCH_FT);
  if (atAnEnd) return atAnEnd.id;
  // Pipe that follows a vault is higher at one end.
  const [start, end] = run.ends;
  const share = distance(run.from, at) / distance(run.from, run.to);
  return split(plan, run.pipe, at, tidy(start.elevation + (end.elevation - start.elevation) * share));
}

// Pipe that is left leading nowhere goes too. The server pipes again any sprinkler that this cuts off.
export function removePipes(plan, isRemoved) {
  const { piping } = plan;
  const removed = piping.pipes.filter(isRemoved);
  piping.pipes = piping.pipes.filter((pipe) => !removed.includes(pipe));
  for (const id of removed.flatMap(({ from, to }) => [from, to])) {
    const endsHere = (pipe) => pipe.from === id || pipe.to === id;
    if (piping.pipes.filter(endsHere).length > 1 || !piping.joints.some((joint) => joint.id === id)) continue;
    piping.joints = piping.joints.filter((joint) => joint.id !== id);
    removePipes(plan, endsHere);
  }
}

export function dropPipeTo(plan, points) {
  removePipes(plan, ({ from, to }) => points.some(({ id }) => id === from || id === to));
}

// Puts the valve at a place on a level. On a new level it stands on the floor, and its pipe is routed afresh.
export function placeValve(plan, level, place) {
  const valve = pointsOf(plan).get(VALVE);
  if (valve && levelOf(plan, valve) === level) {
    movePoint(plan, VALVE, minus(place, valve.place));
  } else {
    dropPipeTo(plan, [{ id: VALVE }]);
    plan.piping.valve = putAt({ elevation_ft: floorOf(level) }, place);
  }
  return "/piping/valve";
}

// A riser that stands on the valve grows or shrinks with it. Any other pipe from it is routed afresh.
export function raiseValve(plan, elevation) {
  const { valve } = plan.piping;
  const askew = runsOf(plan).filter(({ ends, isRiser }) => {
    const other = ends.find(({ id }) => id !== VALVE);
    if (ends.every(({ id }) => id !== VALVE)) return false;
    const staysOnItsSide = (other.elevation - valve.elevation_ft) * (other.elevation - elevation) > 0;
    return !(isRiser && staysOnItsSide);
  });
  if (elevation !== valve.elevation_ft) removePipes(plan, (pipe) => askew.some((run) => run.pipe === pipe));
  valve.elevation_ft = elevation;
}
