// The figures of a fixture.
import { setFixtureFigure, setFixtureType, turnFixture } from "../../model/fixtures.js";
import { state } from "../../store.js";
import { choiceField, figureField, grid, hint, lengthField } from "../fields.js";
import { axisField, edit, positionInRoom, set } from "./shared.js";

const PURPOSES = {
  beam: "Where it hangs below a sprinkler, the floor behind it needs its own.",
  soffit: "Where it hangs below a sprinkler, the floor behind it needs its own. Pipe can hide in it.",
  cabinet: "Where it hangs below a sprinkler, the floor behind it needs its own.",
  chase: "Pipe can hide in it, from the floor to the ceiling.",
  no_pipe: "Pipe stays out of it, and out of the ceiling over it.",
};

function setType(type) {
  edit(({ entry }) => {
    setFixtureType(entry, type, state.told.usual_fixtures);
    if (!state.told.spray_blocks.includes(type)) entry.depth_in = null;
  });
}

export function fixtureFields(thing) {
  const { entry: fixture, pointer } = thing;
  const { fixtures, spray_blocks: sprayBlocks } = state.told;
  const usual = state.told.usual_fixtures[fixture.type];
  const depthOptions = { wide: true, hint: "To its underside." };
  const identified = grid(
    choiceField("Fixture", fixture.type, Object.entries(fixtures), setType, { wide: true }),
    sprayBlocks.includes(fixture.type) &&
      figureField(
        "Depth below the ceiling (in.)",
        `${pointer}/depth_in`,
        fixture.depth_in,
        set("depth_in"),
        depthOptions,
      ),
    positionInRoom(thing),
  );
  // A fan or a surface light is measured from its center.
  if (!usual) return identified;
  const figure = (label, key, most) => {
    const apply = (feet) => edit(({ entry }) => setFixtureFigure(entry, key, feet));
    return lengthField(label, fixture[key], apply, { least: 0, most, optional: true, field: key });
  };
  const turn = (degrees) => edit(({ room, entry }) => turnFixture(room, entry, degrees));
  const hasTop = usual.top_ft || usual._at_ceiling || fixture.top_ft != null;
  const purpose = PURPOSES[fixture.type] ?? `Heat is measured from its nearest edge${hasTop ? " and its top" : ""}.`;
  return [
    identified,
    grid(
      figure("Fixture length", "length_ft", 100),
      figure("Fixture width", "width_ft", 100),
      hasTop && figure("Top, above the floor", "top_ft", 200),
      axisField("Its length runs", fixture.facing_deg || 0, turn),
    ),
    hint(`A new one starts with usual figures: check them against yours. ${purpose}`),
    fixture._at_ceiling && hint("Its top stays at the ceiling until you type another height."),
  ];
}
