"""Every US figure in a result's sentences is kept as a number, so that an SI reader gets it converted."""

import re

import pytest
from pydantic import BaseModel

import resisize
from resisize.core.figures import feet, gpm, psi
from resisize.core.sentences import reworded, say
from resisize.report.display import Display
from resisize.sizing import KINDS
from tests.commercial import seeded
from tests.commercial.building.variants import SEEDS
from tests.commercial.building.variants import generated as seeded_building
from tests.dwelling.inspection.drawn_records import drawn
from tests.dwelling.inspection.records import COMPLETE, SOFTENER, WELL, WITH_BOOSTER, WITH_VALVE, record, room
from tests.dwelling.seeded_homes import seeded_home, seeded_plan
from tests.homes import designs, example, home
from tests.network.seeded import generated as seeded_network
from tests.properties import sized
from tests.report.cases import PROFILE

US_FIGURE = re.compile(r"\d (sq ft|ft/s|ft|psi|gpm|gal|°F)(?![\w/])")
SEEDED = {
    "home": seeded_home,
    "home_plan": seeded_plan,
    "network": seeded_network,
    "building": seeded_building,
    "placement": seeded.placement,
    "schedule": seeded.schedule,
    "standpipe": seeded.standpipe,
    "exposure": seeded.exposure,
}


def with_plain_figures(value, place=""):
    """Yield each text in a result that has a US figure as mere text. A dict is a document, and is not worded."""
    if isinstance(value, str):
        if US_FIGURE.search(reworded(value, lambda figure: "#")):
            yield place, value
    elif isinstance(value, BaseModel):
        for name, part in vars(value).items():
            yield from with_plain_figures(part, f"{place}/{name}")
    elif isinstance(value, list | tuple):
        for part in value:
            yield from with_plain_figures(part, place)


def test_a_figure_that_is_mere_text_is_found():
    result = resisize.size(example("standpipe"))
    flattened = result.model_copy(update={"summary": f"{result.summary} "})
    assert [place for place, _ in with_plain_figures(flattened)] == ["/summary"]


@pytest.mark.slow
@pytest.mark.parametrize("profile", [None, PROFILE], ids=["plain", "amended"])
@pytest.mark.parametrize("name", designs())
def test_an_example_keeps_its_figures(name, profile):
    assert list(with_plain_figures(resisize.size(example(name), profile=profile))) == []


@pytest.mark.slow
@pytest.mark.parametrize("kind", SEEDED)
def test_seeded_designs_keep_their_figures(kind):
    results = [sized(SEEDED[kind](seed), PROFILE if seed % 3 == 0 else None) for seed in SEEDS]
    assert any(results)
    assert list(with_plain_figures(results)) == []


@pytest.mark.slow
@pytest.mark.parametrize("seeded_design", [seeded_home, seeded_plan])
def test_checklists_keep_their_figures(seeded_design):
    designs_that_size = [seeded_design(seed) for seed in SEEDS if sized(seeded_design(seed))]
    assert designs_that_size
    assert list(with_plain_figures([resisize.checklist(design) for design in designs_that_size])) == []


BRANCH = {"material": "cpvc", "size_in": "1", "length_ft": 40, "fittings": {"tee": 1}, "equivalent_length_ft": 4}
LONGER_BRANCH = BRANCH | {"size_in": "3/4", "length_ft": 60, "equivalent_length_ft": 9}
CALCULATED = home(method="hydraulic", piping={"run": [BRANCH]})
WITH_SOFTENER = home({"/supply/pressure_psi": 80}, devices=[SOFTENER])
WIDER = {"rooms": [{"name": "Den", "sprinklers": [{"coverage_width_ft": 20}]}]}


@pytest.mark.parametrize(
    ("design", "as_built", "figure"),
    [
        (home(), {"piping": {"length_ft": 900}}, "900 ft"),
        (WITH_VALVE, {"devices": [SOFTENER]}, "Softener (4 psi)"),
        (WITH_BOOSTER, None, "20 psi at 30 gpm"),
        (home(supply=WELL), None, "Cuts in at 70 psi"),
        (WITH_SOFTENER, {"rooms": [room("Living room", 2, flow_gpm=14, pressure_psi=9)]}, "it passes 28 gpm"),
        (CALCULATED, {"piping": {"run": [LONGER_BRANCH]}}, "other fittings equal to 9 ft"),
        (COMPLETE, WIDER, "20 x 16 ft"),
        (drawn("hydraulic"), {"piping": {"length_ft": 50}}, "is 50 ft, and the calculation has 35 ft"),
    ],
)
def test_an_inspection_keeps_its_figures(design, as_built, figure):
    results = [resisize.inspect(record(design, stage, as_built)) for stage in ("preconcealment", "final")]
    assert any(figure in result.model_dump_json() for result in results)
    assert list(with_plain_figures(results)) == []


def test_si_comes_from_the_unrounded_figure():
    # 100.04 gpm x 3.785411784 is 378.69 L/min, and 7 psi x 0.0689476 is 0.483 bar.
    sentence = say("{flow} at {pressure}.", flow=gpm(100.04, 1), pressure=psi(7))
    assert Display("si").sentence(sentence) == "100 gpm (378.7 L/min) at 7 psi (0.48 bar)."


def test_what_a_user_wrote_stays_as_written():
    sentence = say("{name} is {length} long.", name="The 12 ft hall", length=feet(10))
    assert Display("si").sentence(sentence) == "The 12 ft hall is 10 ft (3.05 m) long."


def test_a_sentence_keeps_its_figures_where_it_gets_labels():
    sentence = say("Give flow_gpm near {flow}.", flow=gpm(26))
    show = Display("si", KINDS["network"].document)
    assert show.sentence(sentence, "/supply") == "Give “Test flow” near 26 gpm (98.4 L/min)."
