"""Has each typed loss come with its flow, since the page designs the house again and the flow can rise unseen.

A design that is opened with a loss alone has it at its design flow. That stands until the loss is retyped or the flow
rises, so the design opens with the verdict that it has anywhere else.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from resisize.core.errors import Fault, InputError, needed
from resisize.dwelling.document.water import Device, Meter
from resisize.web.forms.draft import Draft, document_from, value_at

_FLOW = "at_flow_gpm"
_OPENED_PSI, _OPENED_GPM = "_opened_psi", "_opened_gpm"
_NEEDED = needed("because a loss grows with the flow", "Give the flow at which its maker states it.")


def _lacking_a_flow(draft: Draft) -> Iterator[Draft]:
    """Yield the meter and each device whose typed loss counts, and has no flow."""
    with suppress(InputError):
        meter = Meter.parse(document_from(Meter, draft["meter"]))
        if meter.loss_psi and meter.at_flow_gpm is None:
            yield draft["meter"]
    for entry in draft["devices"]:
        with suppress(InputError):
            device = Device.parse(document_from(Device, entry))
            if device.counts and device.loss_psi and device.at_flow_gpm is None:
                yield entry


def _is_as_opened(entry: Draft) -> bool:
    # The form always sends the flow's field, so only what was just opened lacks it.
    return _FLOW not in entry or entry.get(_OPENED_PSI) == entry["loss_psi"]


def require_flows(draft: Draft, document: dict[str, Any]) -> None:
    """Put a blank in the document for each flow that is still to give. The model refuses it, in a saved file too."""
    wanted = [entry for entry in _lacking_a_flow(draft) if not _is_as_opened(entry)]
    if draft["meter"] in wanted:
        document["meter"][_FLOW] = ""
    for entry, device in zip(draft["devices"], document.get("devices", ()), strict=True):
        if entry in wanted:
            device[_FLOW] = ""


def with_reason(draft: Draft, fault: Fault) -> Fault:
    """Return the fault, saying why a flow is wanted if it is about one that is blank."""
    if fault.pointer.endswith(f"/{_FLOW}") and not (value_at(draft, fault.pointer) or "").strip():
        return Fault(pointer=fault.pointer, message=_NEEDED)
    return fault


def note_design_flow(draft: Draft, flow_gpm: float) -> bool:
    """Note the flow at which each loss was opened. Return whether the design has outgrown one, which is then asked."""
    has_outgrown = False
    for entry in _lacking_a_flow(draft):
        if _FLOW not in entry:
            entry.update({_FLOW: "", _OPENED_PSI: entry["loss_psi"], _OPENED_GPM: str(flow_gpm)})
        elif flow_gpm > _opened_gpm(entry):
            entry[_OPENED_PSI] = ""
            has_outgrown = True
    return has_outgrown


def _opened_gpm(entry: Draft) -> float:
    try:
        return float(entry.get(_OPENED_GPM, ""))
    except ValueError:
        return 0
