// The figures of whatever is selected. All that a drag can do is typed here.
import { removeSelected } from "../canvas/gestures.js";
import { button, buttons, heading } from "./fields.js";
import { ridgeEndFields, ridgeFields } from "./figures/ceiling.js";
import { fixtureFields } from "./figures/fixture.js";
import { openingButtons, openingFields, openWallButtons, openWallFields } from "./figures/opening.js";
import { jointFields, pipeFields, valveFields } from "./figures/piping.js";
import { cornerFields, roomButtons, roomFields, waitingFields, wallButtons, wallFields } from "./figures/room.js";
import { sprinklerFields } from "./figures/sprinkler.js";

const FIELDS = {
  room: roomFields,
  waiting: waitingFields,
  wall: wallFields,
  corner: cornerFields,
  ridge: ridgeFields,
  ridgeEnd: ridgeEndFields,
  opening: openingFields,
  openWall: openWallFields,
  fixture: fixtureFields,
  sprinkler: sprinklerFields,
  pipe: pipeFields,
  valve: valveFields,
  joint: jointFields,
};
const BUTTONS = { room: roomButtons, wall: wallButtons, opening: openingButtons, openWall: openWallButtons };

export function selectedFields(thing) {
  return [
    heading(thing.name),
    FIELDS[thing.kind](thing),
    buttons(BUTTONS[thing.kind]?.(thing), thing.remove && button("Remove", removeSelected)),
  ];
}
