"""The riser diagram, as drawn."""

from itertools import combinations
from xml.etree import ElementTree

import pytest

import resisize
from resisize.report.display import Display
from resisize.report.drawings.riser import riser_section
from resisize.report.drawings.svg import WIDTH, text_width
from tests.homes import example, home, home_with_every_water_input
from tests.pdfs import pages
from tests.report.cases import crowded, packet_of

KINDS = ("PRV", "RPZ", "Check valve", "Softener", "Filter", "Leak guard")


def drawings(design):
    _, *charts = riser_section(resisize.size(design), Display(design.get("display_units", "us"))).blocks
    return [ElementTree.fromstring(chart.svg) for chart in charts]


def labels(svg):
    return [it for it in svg if it.tag.endswith("text")]


def words(design):
    return " ".join(it.text for svg in drawings(design) for it in labels(svg))


def box(label):
    x, y, size = (float(label.get(key)) for key in ("x", "y", "font-size"))
    width = text_width(label.text, size) * (1.08 if label.get("font-weight") else 1)
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[label.get("text-anchor")]
    return left, y - 0.8 * size, left + width, y + 0.2 * size


def with_devices(count):
    return home(devices=[{"name": f"{KINDS[at % 6]} #{at}.", "loss_psi": 0.5, "bypassed": True} for at in range(count)])


@pytest.mark.parametrize(
    "design",
    [*map(with_devices, (0, 1, 7, 8, 30)), crowded(), crowded("W"), example("long-service"), example("well-and-tank")],
)
def test_no_label_covers_another_or_leaves_the_picture(design):
    for svg in drawings(design):
        boxes, height = [box(it) for it in labels(svg)], float(svg.get("viewBox").split()[3])
        assert all(a[0] >= 0 and a[1] >= 0 and a[2] <= WIDTH and a[3] <= height for a in boxes)
        assert not any(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a, b in combinations(boxes, 2))
        assert not any("style" in it.attrib for it in svg)


def test_every_device_is_drawn_once():
    text = words(with_devices(30))
    assert [text.count(f"#{at}.") for at in range(30)] == [1] * 30 and text.count("Automatic bypass") == 10


def test_only_a_stated_drain_is_drawn():
    def drawn(drain):
        design = home(system={"drain": drain, "shutoff_valve": "none"})
        # Its tee is the only solid circle.
        tees = [it for it in drawings(design)[0] if it.tag.endswith("circle") and it.get("fill") != "#fff"]
        return len(tees), words(design).partition("Drain ")[2].split()[0]

    assert [drawn(it) for it in (True, None, False)] == [(1, "On"), (0, "Not"), (0, "None,")]


def test_what_is_unknown_or_used_up_says_so():
    assert "Meter Not stated unknown" in words(home({"/meter": None}))
    assert "sprinkler none left" in words(home({"/supply/pressure_psi": 30}))  # 30 - 22.4 - 6 - 8.7


def test_a_name_stays_text():
    assert "<b>A</b> &amp;" in words(home(devices=[{"name": "<b>A</b> &amp;", "loss_psi": 1}]))


def test_si_pressures():
    assert "3.86 bar" in words(home_with_every_water_input() | {"display_units": "si"})  # 56 psi


def test_the_packet_has_it_on_one_page():
    (page,) = [text for text in pages(packet_of("water")) if "Riser diagram" in text]
    assert "Booster pump Adds 40 psi at 30 gpm 66.05 psi + 40 psi" in page and "Public main" in page
