"""What either method hands over once it has sized the pipe."""

from dataclasses import dataclass
from decimal import Decimal

from resisize.core.result import Finding
from resisize.dwelling.result.models import PipeOption, Pressure, Spare, Step
from resisize.dwelling.sizing.flow import RoomFlow
from resisize.network.document import Network
from resisize.network.result import NetworkResult


@dataclass(frozen=True)
class PipeSizing:
    summary: str | None
    """The verdict on the pipe in a sentence. None where a broken rule is the verdict."""
    findings: list[Finding]
    spare: Spare | None
    """None unless the pipe is shown to pass."""
    flow_gpm: Decimal
    governing: RoomFlow
    volume_gal: Decimal
    flow_work: list[str]
    pressure: Pressure
    steps: list[Step]
    pipe: PipeOption | None = None
    hydraulic: NetworkResult | None = None
    network: Network | None = None
