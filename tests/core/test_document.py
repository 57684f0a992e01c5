import hashlib

import pytest

import resisize
from resisize.core.profile import Profile
from tests.homes import example, home


def design_id(design):
    return resisize.size(design).design_id


def test_the_id_is_a_digest_of_the_sorted_document_without_its_defaults():
    """Inspection software stores ids, so this text must digest alike in every release."""
    normalised = (
        '{"elevation_ft": 9.0, "floor_area_sqft": 2400.0, "kind": "dwelling", "piping": {"length_ft": 40.0}, '
        '"rooms": [{"name": "Den", "sprinklers": [{"flow_gpm": 13.0, "pressure_psi": 7.0}]}], "stories": 2, '
        '"supply": {"pressure_psi": 70.0, "source": "public"}}'
    )
    rooms = [{"name": "Den", "sprinklers": [{"flow_gpm": 13, "pressure_psi": 7}]}]
    design = home(elevation_ft=9, piping={"length_ft": 40}, rooms=rooms, service=None, meter=None)
    assert design_id(design) == hashlib.sha256(normalised.encode()).hexdigest()[:16]


@pytest.mark.parametrize(
    "design",
    [
        dict(reversed(home().items())),
        home(format=1, devices=[], system={}, project={}, display_units="si"),
        home({"/piping/length_ft": "25.908 m", "/meter/size_in": 0.75, "/piping/material": "CPVC"}),
        home({"/service/dwellings_served": 1, "/meter/loss_psi": None, "/rooms/0/name": " Living  room"}),
    ],
)
def test_the_id_ignores_how_a_design_was_typed(design):
    assert design_id(design) == design_id(home())


def test_the_id_changes_with_the_design():
    changes = [{}, {"/piping/length_ft": 85.1}, {"/project/name": "A"}, {"/rooms/0/sprinklers/0/heat_sources": []}]
    assert len({design_id(home(each)) for each in changes}) == len(changes)


def test_a_saved_document_sizes_alike():
    design = example("from-a-data-sheet")
    assert resisize.size(resisize.Dwelling.parse(design).as_document()) == resisize.size(design)


def test_a_newer_format_is_refused_by_name():
    with pytest.raises(resisize.InputError, match="Format 2 is newer"):
        resisize.size(home(format=2))


def test_a_bad_profile_gets_every_fault():
    item = {"id": "bell", "stage": "final", "text": "The bell rings."}
    with pytest.raises(resisize.InputError) as refused:
        Profile.parse({"safety_margin": {"percent": 51}, "checklist": [item, item], "velocity": 8})
    pointers = {fault.pointer for fault in refused.value.errors}
    assert pointers == {"/authority", "/safety_margin/percent", "/checklist/1/id", "/velocity"}


@pytest.mark.parametrize("typed", [999, "deep", [1]])
def test_advice_that_ends_in_inches_has_one_period(typed):
    with pytest.raises(resisize.InputError) as refused:
        resisize.size(home({"/rooms/0/lintel_depth_in": typed}))
    assert refused.value.errors[0].message.endswith(" Give a number from 0 to 240 in.")
