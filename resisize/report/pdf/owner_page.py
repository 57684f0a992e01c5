"""The page for the home's owner. The advice is our own; the sign of P2904.7 is only referred to."""

from collections.abc import Iterator

from resisize.core.figures import counted, joined
from resisize.core.units import GALLONS, GPM, PSI
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.pipes import is_laid_out
from resisize.dwelling.result.models import DwellingResult
from resisize.report.blocks import Bullets, Paragraph
from resisize.report.display import Display
from resisize.report.home.sections import cited
from resisize.report.pdf.layout import Boxes, Item, PdfSheet, Title, titled

_DISCLAIMER = "This page is practical advice. It replaces neither the sign nor the owner's manual of Section {}."
_EVERY_DAY = (
    "Never paint a sprinkler or its cover plate. Have a painted one replaced, not cleaned.",
    "Hang nothing from a sprinkler or its pipe. Keep shelves, fans and lights out of the way of the spray.",
    "Find out where the pipe runs before you drill, nail or cut into a ceiling or wall.",
    "Leave the water on when you travel. In winter leave the heat on too.",
    "Leave the insulation over the pipe in place: it guards against freezing.",
    "Keep your smoke alarms working. You need them as well as the sprinklers.",
)
_IN_A_FIRE = (
    "Get everyone out, and call the fire department from outside. Leave the water on until they say otherwise.",
    "Only a sprinkler that gets hot opens. Afterward, have the installer put in a new one of the same model.",
    "If a sprinkler is knocked open and there is no fire, close the main shutoff and call the installer at once. "
    "No sprinkler can work until the water is back on.",
)


def owner_sheet(home: Dwelling, result: DwellingResult, show: Display) -> PdfSheet:
    """The page of advice that the owner keeps."""
    project, sprinklers = home.project, counted(sum(room.sprinkler_count for room in result.rooms), "fire sprinkler")
    boxes = [
        ("Address", project.address or "", 2),
        ("Permit number", project.permit_number or "", 1),
        ("Installed by (name and phone)", project.contractor or "", 2),
        ("Date installed", "", 1),
        ("The main shutoff valve is here", "", 3),
    ]
    items: list[Item] = [
        Title("For the owner", f"This home is designed with {sprinklers}. Keep this page with your home records."),
        Boxes(3, boxes),
        *titled("Living with sprinklers", Bullets(_EVERY_DAY)),
        *titled("When you plan work on the house", Bullets(_planning_work(home, result, show))),
    ]
    if home.supply.source == "private":
        items += titled("Your pump and tank", Bullets(_pump(home, result, show)))
    items += titled("If a sprinkler opens", Bullets(_IN_A_FIRE), Paragraph(_DISCLAIMER.format(cited(result, "7"))))
    return PdfSheet(items, type_pt=12)


def _planning_work(home: Dwelling, result: DwellingResult, show: Display) -> list[str]:
    flow = show.quantity(result.service_flow_gpm, GPM)
    names = [device.name + (" (with its automatic bypass)" if not device.counts else "") for device in home.devices]
    # What is to spare holds only for one pipe, and for flows from a data sheet.
    chosen = is_laid_out(home.piping) or (home.piping.material and home.piping.size_in)
    spare = ""
    if result.spare and chosen and not result.preliminary:
        spare = f"This design has {show.quantity(result.spare.pressure_psi, PSI)} to spare in all."
    devices = "No water treatment or other device is counted in the design."
    if names:
        devices = f"Already counted in the design: {joined(names)}. A replacement needs the same call."
    return [
        "Shopping for water treatment, a leak guard or a new meter? Call the installer before you buy. Ask the seller "
        f"how much pressure it uses up at {flow}. {spare}",
        devices,
        *_pressure_settings(home, show),
        "A new wall, a finished attic or basement, a stove or a skylight can each call for more or other sprinklers.",
        "Give your plumber this packet as a PDF file. The design is inside it, ready to be calculated again.",
    ]


def _pressure_settings(home: Dwelling, show: Display) -> Iterator[str]:
    for valve in home.devices:
        if valve.setting_psi:
            setting = show.quantity(valve.setting_psi, PSI)
            yield f"The design counts on {valve.name} being set at {setting}. Call the installer before it is changed."
    if home.supply.booster:
        yield "The design counts on the booster pump. Leave it switched on, also when you travel."


def _pump(home: Dwelling, result: DwellingResult, show: Display) -> list[str]:
    tank_gal = home.supply.tank_gal
    tank = f" and {show.quantity(tank_gal, GALLONS)} of usable water in the tank" if tank_gal else ""
    return [
        f"The design counts on a pump that cuts in at {show.quantity(result.pressure.supply_psi, PSI)}{tank}. "
        "Tell whoever services them.",
        "Leave the pump switched on when you travel. It cannot feed the sprinklers without power.",
    ]
