"""What the kinds that generate a network have in common."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from resisize.commercial.fields import RiserDevice
from resisize.core.document import Document
from resisize.core.result import Finding, warning

SOURCE = "Source"
_CARRIED = ("format", "project", "display_units", "supply", "pump")


def base_network(document: Document, *also_carried: str) -> dict[str, Any]:
    """Return the fields that a generated network takes unchanged from its document."""
    carried = {key: value for key, value in document.as_document().items() if key in _CARRIED + also_carried}
    return {**carried, "kind": "network", "source": SOURCE}


class TreeBuilder:
    """The nodes and pipes of one material, grown from the source a pipe at a time."""

    def __init__(self, material: str) -> None:
        self._material = material
        self.nodes: list[dict[str, Any]] = [{"id": SOURCE}]
        self.pipes: list[dict[str, Any]] = []

    def add(self, start: str, node: dict[str, Any], length_ft: float, size_in: str, **more: Any) -> str:
        """Add a node and the pipe that leads to it, and return the node's id."""
        name: str = node["id"]
        self.nodes.append(node)
        pipe = {"from": start, "to": name, "length_ft": round(length_ft, 6), "material": self._material}
        given = {key: value for key, value in more.items() if value is not None}
        self.pipes.append({**pipe, "size_in": size_in, **given})
        return name

    def add_devices(self, devices: Sequence[RiserDevice], size_in: str) -> str:
        """Add the devices in series from the source, and return the node after the last."""
        last = SOURCE
        for number, device in enumerate(devices, 1):
            last = self.add(last, {"id": f"D{number}"}, 0, size_in, device=device.name, loss_psi=device.loss_psi)
        return last


def device_of(finding: Finding, first_pipe: int = 0) -> int | None:
    """Return which of the design's devices a finding of its network is about, if any. They follow `first_pipe`."""
    found = re.fullmatch(r"/pipes/(\d+)/(loss_psi|prv_setting_psi)", finding.pointer)
    return int(found[1]) - first_pipe if found else None


def valve_findings(system: str, pointer: str) -> Iterator[Finding]:
    """Yield a warning where the system valve is counted as a swing check (NFPA 13 23.4.3)."""
    if system != "wet":
        message = f"The {system} valve is counted as a swing check. If it loses more, add that in devices."
        yield warning("system_valve_assumed", "NFPA 13 23.4.3", pointer, message)


def no_devices_warning(section: str, pointer: str, such_as: str = "backflow preventer or meter") -> Finding:
    """Return the warning that no device loss is counted."""
    return warning(
        "no_devices", section, pointer, f"No {such_as} is counted. If there is one, add its loss in devices."
    )
