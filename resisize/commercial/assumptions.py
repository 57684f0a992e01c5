"""Checks on what generated piping takes for granted: its devices and its feed main."""

from collections.abc import Sequence

from resisize.commercial.fields import USUAL_FEED_MAIN_FT, RiserDevice
from resisize.commercial.generated import no_devices_warning
from resisize.core.checks import Checks, Tally
from resisize.core.devices import REDUCING_VALVE
from resisize.core.figures import figure


def judge_devices(checks: Checks, devices: Sequence[RiserDevice], pointer: str, has_supply: bool) -> None:
    """Settle `devices`, and `reducing_valve`: one listed as a device has its loss counted, but not its setting."""
    counted = checks["devices"]
    if devices:
        counted.met()
    else:
        counted.needs_declaration(
            "No backflow preventer, meter or strainer lies between the supply and the system.", general=True
        )
        if has_supply:
            counted.add([no_devices_warning(counted.rule.section, pointer, "backflow preventer, meter or strainer")])
    checks["reducing_valve"].does_not_apply()
    for index, device in enumerate(devices):
        if REDUCING_VALVE.search(device.name):
            what = "its setting, which only a network takes: open the generated one, and give it there"
            checks["reducing_valve"].needs(what, f"{pointer}/{index}", device.name)


def judge_feed_main(tally: Tally, length_ft: float) -> None:
    """A saved design does not tell the default from the same length typed in, so the designer vouches for it."""
    if length_ft == USUAL_FEED_MAIN_FT:
        tally.needs_declaration(f"The feed main is no longer than the {figure(length_ft)} ft that is calculated.")
    else:
        tally.met()
