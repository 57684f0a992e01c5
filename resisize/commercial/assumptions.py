"""Checks on what generated piping takes for granted: its devices and its feed main."""

from collections.abc import Sequence

from resisize.commercial.fields import USUAL_FEED_MAIN_FT, RiserDevice
from resisize.commercial.generated import no_devices_warning
from resisize.core.checks import Tally
from resisize.core.figures import feet
from resisize.core.sentences import say


def judge_devices(tally: Tally, devices: Sequence[RiserDevice], pointer: str, has_supply: bool) -> None:
    """Settle the check that every device at the source is counted."""
    if devices:
        tally.met()
        return
    tally.needs_declaration(
        "No backflow preventer, meter or strainer lies between the supply and the system.", general=True
    )
    if has_supply:
        tally.add([no_devices_warning(tally.rule.section, pointer, "backflow preventer, meter or strainer")])


def judge_feed_main(tally: Tally, length_ft: float) -> None:
    """A saved design does not tell the default from the same length typed in, so the designer vouches for it."""
    if length_ft == USUAL_FEED_MAIN_FT:
        tally.needs_declaration(
            say("The feed main is no longer than the {length} that is calculated.", length=feet(length_ft)),
            general=True,
        )
    else:
        tally.met()
