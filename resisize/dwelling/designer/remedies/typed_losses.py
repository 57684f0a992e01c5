"""Keeps a loss that was typed for one design from being used, as it stands, at another design's higher flow."""

from decimal import Decimal

from resisize.core.figures import figure, joined
from resisize.dwelling.house.water import LossWithoutFlow


def flows_of_losses(losses: list[LossWithoutFlow], service_gpm: float | Decimal) -> dict[str, float]:
    """Return the changes that give this flow, the design's, to each of these losses."""
    return {loss.flow_pointer: max(float(service_gpm), 1) for loss in losses}


def confirm_losses(losses: list[LossWithoutFlow], service_gpm: float | Decimal, higher_gpm: float | Decimal) -> str:
    """Return the sentences that go with those changes, for a proposal that has a higher flow."""
    names = joined([loss.name for loss in losses])
    return (
        f"Confirm the loss of {names} at {figure(higher_gpm)} gpm. What you entered was taken to be for "
        f"{figure(service_gpm)} gpm, and was scaled up."
    )
