"""Word the advice for a home's owner. It is our own; the sign of P2904.7 is only referred to."""

from resisize.core.figures import joined
from resisize.core.units import GALLONS, GPM, PSI
from resisize.dwelling.house.resolve import House
from resisize.dwelling.result.models import DwellingResult
from resisize.report.blocks import Bullets, Paragraph, Section
from resisize.report.display import Display
from resisize.report.home.verdict import cited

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


def owner_sections(house: House, result: DwellingResult, show: Display) -> list[Section]:
    """Return the advice that the owner keeps."""
    sections = [
        Section("Living with sprinklers", [Bullets(_EVERY_DAY)]),
        Section("When you plan work on the house", [_planning_work(house, result, show)]),
    ]
    if house.water.is_private:
        sections.append(Section("Your pump and tank", [_pump_and_tank(house, result, show)]))
    disclaimer = Paragraph(_DISCLAIMER.format(cited(result, "7")))
    sections.append(Section("If a sprinkler opens", [Bullets(_IN_A_FIRE), disclaimer]))
    return sections


def _planning_work(house: House, result: DwellingResult, show: Display) -> Bullets:
    advice = [_before_you_buy(house, result, show), _devices_counted(house)]
    for device in house.water.devices:
        if device.setting_psi:
            setting = show.quantity(device.setting_psi, PSI)
            advice.append(
                f"The design counts on {device.name} being set at {setting}. Call the installer before it is changed."
            )
    if house.water.supply.booster:
        advice.append("The design counts on the booster pump. Leave it switched on, also when you travel.")
    advice += [
        "A new wall, a finished attic or basement, a stove or a skylight can each call for more or other sprinklers.",
        "Give your plumber this packet as a PDF file. The design is inside it, ready to be calculated again.",
    ]
    return Bullets(advice)


def _before_you_buy(house: House, result: DwellingResult, show: Display) -> str:
    advice = (
        "Shopping for water treatment, a leak guard or a new meter? Call the installer before you buy. Ask the seller "
        f"how much pressure it uses up at {show.quantity(result.service_flow_gpm, GPM)}."
    )
    # What is to spare holds only for one pipe, and for flows from a data sheet.
    if result.spare and house.piping.is_chosen and not result.preliminary:
        advice += f" This design has {show.quantity(result.spare.pressure_psi, PSI)} to spare in all."
    return advice


def _devices_counted(house: House) -> str:
    if not house.water.devices:
        return "No water treatment or other device is counted in the design."
    names = []
    for device in house.water.devices:
        if device.counts:
            names.append(device.name)
        else:
            names.append(f"{device.name} (with its automatic bypass)")
    return f"Already counted in the design: {joined(names)}. A replacement needs the same call."


def _pump_and_tank(house: House, result: DwellingResult, show: Display) -> Bullets:
    relied_on = f"a pump that cuts in at {show.quantity(result.pressure.supply_psi, PSI)}"
    if house.water.supply.tank_gal:
        relied_on += f" and {show.quantity(house.water.supply.tank_gal, GALLONS)} of usable water in the tank"
    return Bullets(
        [
            f"The design counts on {relied_on}. Tell whoever services them.",
            "Leave the pump switched on when you travel. It cannot feed the sprinklers without power.",
        ]
    )
