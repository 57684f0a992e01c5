"""The geometry of a home's two pictures, in percent of the picture's width."""

from typing import NamedTuple

from resisize.dwelling.result.models import DwellingResult, PipeOption

# One pipe may be allowed forty times the run, which would flatten the bars that matter.
_LONGEST_BAR_IN_RUNS = 3


class PressureBar(NamedTuple):
    label: str
    psi: float | None
    role: str
    start: float
    width: float


class PipeBar(NamedTuple):
    pipe: PipeOption
    width: float
    run: float


def pressure_bars(result: DwellingResult) -> list[PressureBar]:
    """Bars for the supply and any booster, each loss taken from its right end in turn, and what is left."""
    pressure = result.pressure
    losses = {
        "Service pipe": pressure.service_loss_psi,
        "Meter": pressure.meter_loss_psi,
        "Reducing valve": pressure.valve_reduction_psi,
        "Devices": round(pressure.device_loss_psi - pressure.valve_reduction_psi, 6),
        "Height": pressure.elevation_loss_psi,
        "Sprinkler": pressure.sprinkler_psi,
        "Safety margin": pressure.margin_psi,
    }
    # A main that its flow test shows to be spent gives nothing at all.
    percent_per_psi = 100 / pressure.supply_psi if pressure.supply_psi else 0
    source_psi = pressure.supply_psi - pressure.booster_psi
    source_end = round(source_psi * percent_per_psi, 2)
    bars, left = [PressureBar("Supply", source_psi, "supply", 0, source_end)], pressure.supply_psi * percent_per_psi
    if pressure.booster_psi:
        bars.append(PressureBar("Booster", pressure.booster_psi, "boost", source_end, round(100 - source_end, 2)))
    for label, psi in losses.items():
        if psi != 0:
            taken = min(left, (psi or 0) * percent_per_psi)
            left -= taken
            bars.append(PressureBar(label, psi, "loss", round(left, 2), round(taken, 2)))
    known = pressure.available_psi is not None
    return [*bars, PressureBar("Left for pipe", pressure.available_psi, "left", 0, round(left, 2) if known else 0)]


def pipe_bars(result: DwellingResult) -> list[PipeBar]:
    """A bar for each pipe's allowable length, with the run marked on the same scale."""
    lengths = [option.allowable_length_ft or 0 for option in result.pipe_options]
    full = min(max(*lengths, result.run_ft * 1.1), result.run_ft * _LONGEST_BAR_IN_RUNS)
    return [
        PipeBar(option, round(min(length / full, 1) * 100, 2), round(result.run_ft / full * 100, 2))
        for option, length in zip(result.pipe_options, lengths, strict=True)
    ]
