// The figures of a sprinkler, and whose it is.
import { h } from "../../markup.js";
import { distanceTo, leastBy } from "../../model/geometry.js";
import { floorOf } from "../../model/levels.js";
import { ownSprinklers } from "../../model/pipes.js";
import {
  isSidewall,
  keep,
  moveToWall,
  release,
  removeKept,
  setHeight,
  setModel,
  solidWalls,
  wallsBehind,
} from "../../model/sprinklers.js";
import { wallName } from "../../model/walls.js";
import { level, state } from "../../store.js";
import { box, button, choiceField, grid, hint, lengthField, textField } from "../fields.js";
import { axisField, edit, modelChoices, positionInRoom } from "./shared.js";

const modelWithId = (id) => state.told.models.find((model) => model.id === id);

function keepWith(changes) {
  edit(({ room, entry }, plan) => {
    keep(plan, room, entry);
    Object.assign(entry, changes);
  });
}

function modelField({ listing, model }) {
  const choices = modelChoices();
  if (!modelWithId(listing)) choices.unshift([listing ?? "", listing || model || "As typed"]);
  const choose = (id) =>
    modelWithId(id) && edit(({ room, entry }, plan) => setModel(plan, room, entry, modelWithId(id)));
  return choices.length > 1 && choiceField("Model", listing, choices, choose, { wide: true, field: "listing" });
}

function coverageField(sprinkler) {
  const now = [sprinkler.coverage_width_ft, sprinkler.coverage_length_ft];
  const coverages = [...(modelWithId(sprinkler.listing)?.coverages ?? [])];
  if (now.every(Boolean)) coverages.push(now);
  const choices = new Map(coverages.map((sides) => [String(sides), `${sides.join(" × ")} ft`]));
  const choose = (value) => {
    const [width, length] = value.split(",").map(Number);
    keepWith({ coverage_width_ft: width, coverage_length_ft: length });
  };
  return choices.size > 0 && choiceField("Coverage", now, [...choices], choose);
}

function ratingField(sprinkler) {
  const rate = (typed) =>
    /^\d{3}$/.test(typed) ? keepWith({ temperature_f: typed }) : "Type the rating in °F, such as 155.";
  return textField("Rating (°F)", sprinkler.temperature_f, rate);
}

// It shows only a height that the sprinkler has been given. The server finds any other from the ceiling.
function heightField(sprinkler) {
  const floor = floorOf(level());
  const height = typeof sprinkler.elevation_ft === "number" ? sprinkler.elevation_ft - floor : sprinkler.elevation_ft;
  const hang = (feet) =>
    edit(({ room, entry }, plan) => setHeight(plan, room, entry, feet === null ? null : floor + feet));
  const words = isSidewall(sprinkler)
    ? "Empty, it is as far below the ceiling as listed."
    : "Empty, it is at the ceiling.";
  return lengthField("Above the floor", height, hang, {
    least: 1,
    most: 200,
    optional: true,
    field: "elevation_ft",
    hint: words,
  });
}

function wallField({ room, entry, place }) {
  const walls = solidWalls(state.plan, room);
  const behind = leastBy(wallsBehind(entry, walls), (wall) => distanceTo(wall, place));
  const choices = new Map(walls.map(({ index }) => [index, `The ${wallName(room.outline_ft, index)}`]));
  if (!behind) choices.set("", "No wall");
  const choose = (index) =>
    index !== "" && edit((thing, plan) => moveToWall(plan, thing.room, thing.entry, Number(index)));
  return choiceField("It hangs on", behind?.index, [...choices], choose, { field: "facing_deg" });
}

export function sprinklerFields(thing) {
  const { entry } = thing;
  const isOblong = entry.coverage_width_ft !== entry.coverage_length_ft;
  const turn = (degrees) => keepWith({ facing_deg: degrees });
  return [
    h("p", { class: "hint judged" }, entry.shown?.note),
    grid(
      modelField(entry),
      positionInRoom(thing),
      coverageField(entry),
      ratingField(entry),
      heightField(entry),
      isSidewall(entry) ? wallField(thing) : isOblong && axisField("Its length runs", entry.facing_deg || 0, turn),
    ),
    sprinklerHolding(thing),
  ];
}

function sprinklerHolding(thing) {
  if (!thing.room.designed) return roomHolding(thing);
  if (!thing.entry.kept)
    return hint("It was placed for you. Move or change it, and it stays put while the others are placed around it.");
  const letGo = ({ room, entry }, plan) => {
    removeKept(plan, room, entry);
    return "";
  };
  return box(
    "This one is yours, and stays put. The others are placed around it.",
    button("Release: place it for me", () => edit(letGo)),
  );
}

export function roomHolding({ room }) {
  if (room.designed && !ownSprinklers(room).length) return undefined;
  const words = room.designed
    ? "The solid sprinklers here are yours. The others are placed around them."
    : "The sprinklers here are yours: they stay put, and none is added.";
  return box(
    words,
    button("Release: place them for me", () => edit((thing, plan) => release(plan, thing.room))),
  );
}
