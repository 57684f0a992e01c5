"""The pipe itself (P2904.3, P2904.6.1): its least size, the pressure that it holds, and what hydraulics assumed."""

from resisize.core.checks import Tally
from resisize.core.figures import figure, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import error, warning
from resisize.dwelling.document import Dwelling, Piping, Service
from resisize.dwelling.prescriptive.pressure import bare_service_loss
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.run import PipeKind, is_laid_out, is_undersized, laid_pipes, materials
from resisize.network.tables import RATED_PSI

PEX_RATED_PSI = 80
"""NFPA 13D 5.2.2, second-hand: the least that plastic pipe of a multipurpose system must be rated for."""
# These two only decide when to ask: a usual pressure switch's range, and a tall story.
_SWITCH_RANGE_PSI, _STORY_FT = 20, 12
_NOTABLY_MORE_FLOW = 1.02


def _chosen(job: Job, tally: Tally) -> None:
    home, least = job.home, job.edition.limits.least_pipe_in
    named: list[tuple[str, Service | Piping | PipeKind | None]] = [
        ("/service", home.service),
        ("/piping", home.piping),
        *laid_pipes(home.piping),
    ]
    for place, pipe in named:
        if pipe and is_undersized(pipe.size_in, job.edition):
            message = (
                f"{pipe.size_in} in. pipe is too small. Use {least} in. or larger from the source to every sprinkler."
            )
            tally.add([error("pipe_below_minimum", tally.rule.section, f"{place}/size_in", message)])
    for field, what in (("material", "the pipe's material"), ("size_in", "the pipe's size")):
        if not is_laid_out(home.piping) and not getattr(home.piping, field):
            tally.needs(what, f"/piping/{field}")
    tally.met()


def _resting_psi(home: Dwelling) -> float:
    """With nothing flowing, at the gauge's level. A booster is taken to stand after any valve, which gives more."""
    booster = home.supply.booster
    boost = max(booster.shutoff_psi or 0, booster.pressure_psi) if booster else 0
    held = (it.setting_psi + max(it.elevation_ft or 0, 0) * WATER_PSI_PER_FT for it in home.devices if it.setting_psi)
    return min([home.supply.psi, *held]) + boost


def _with_fall(resting_psi: float, lowest_ft: float) -> float:
    return round(resting_psi + max(-lowest_ft, 0) * WATER_PSI_PER_FT, 6)


def _pressure_rating(job: Job, tally: Tally) -> None:
    home, supply, rated = job.home, job.home.supply, job.home.piping.rated_psi
    source = f"/supply/{supply.pressure_field}"
    if supply.psi > RATED_PSI:
        message = f"{psi(supply.psi)} is over the {psi(RATED_PSI)} that most sprinklers are rated for. Check it."
        tally.add([warning("pressure_high", tally.rule.section, source, message)])
    if any(device.is_reducing_valve and not device.setting_psi for device in home.devices):
        return tally.needs("the reducing valve's setting", "/devices")
    lowest_ft = home.lowest_ft
    highest_psi = _with_fall(_resting_psi(home), lowest_ft)
    for limit, what, pointer in (
        (RATED_PSI, "that sprinklers are rated for", source),
        (rated, "of the pipe", "/piping/rated_psi"),
    ):
        if limit and highest_psi > limit:
            fall = f", with the fall of {figure(-lowest_ft)} ft from the gauge" if lowest_ft < 0 else ""
            message = (
                f"With nothing flowing the pressure reaches {psi(highest_psi)}{fall}, over the {psi(limit)} {what}. "
                "Add a reducing valve, or lower its setting."
            )
            return tally.add([error("over_pressure", tally.rule.section, pointer, message)])
    if supply.booster and not supply.booster.shutoff_psi:
        tally.needs("the pressure that the booster adds at no flow", "/supply/booster/shutoff_psi")
    _near_a_rating(home, lowest_ft, tally)
    return tally.met()


def _near_a_rating(home: Dwelling, lowest_ft: float, tally: Tally) -> None:
    """Ask for more wherever what is unstated could put the pressure over a rating."""
    resting_psi = _resting_psi(home) + (_SWITCH_RANGE_PSI if home.supply.source == "private" else 0)
    is_known = home.lowest_sprinkler_ft is not None or all(room.outline_ft for room in home.rooms if room.sprinklers)
    could_be_ft = lowest_ft if is_known else lowest_ft - _STORY_FT * home.stories
    could_be_psi = _with_fall(resting_psi, could_be_ft)
    named, limit = materials(home.piping), min(RATED_PSI, home.piping.rated_psi or RATED_PSI)
    if not home.piping.rated_psi and named & {"pex", "pe_rt", "pe", "pvc"} and could_be_psi > PEX_RATED_PSI:
        tally.needs(f"the pipe's pressure rating, since it may hold over {PEX_RATED_PSI} psi", "/piping/rated_psi")
    if _with_fall(resting_psi, lowest_ft) > limit:
        tally.needs_declaration(f"The pump cuts out before the lowest pipe and sprinkler reach {psi(limit)}.")
    elif could_be_psi > limit:
        tally.needs(f"the height of the lowest sprinkler, which may see over {psi(limit)}", "/lowest_sprinkler_ft")


def _service_by_the_table(job: Job, tally: Tally) -> None:
    tabled = job.tabled
    tally.does_not_apply()
    bare = bare_service_loss(job.home, job.demand) if tabled.pipe_fits else None
    if bare and (bare.value or 0) - (tabled.budget.service.value or 0) > tabled.spare_psi:
        lost = f"its own pipe loses {psi(float(bare.value or 0))}, which is more than the table allows for"
        tally.needs(f"a larger service or a hydraulic calculation: {lost}", "/service/size_in")


def _calculated_losses(job: Job, tally: Tally) -> None:
    if not (solved := job.solved):
        return _service_by_the_table(job, tally)
    home, demand = job.home, solved.demand
    if home.service and not home.service.material:
        tally.needs("the service pipe's material, which may lose more than the table says", "/service/material")
    elif demand.bare_service:
        tally.needs("the fittings on the service", "/service/fittings")
    figures = solved.check("pipe_figures")
    for what in figures.needs:
        tally.needs(what, "/piping/run" if home.piping.run else "/piping/pipes")
    if figures.declaration:
        tally.needs_declaration(figures.declaration, general=figures.declaration_is_general)
    if float(demand.balanced.flow_gpm) > _NOTABLY_MORE_FLOW * float(demand.listed.flow_gpm):
        _entered_losses(job, tally)
    return tally.met()


def _entered_losses(job: Job, tally: Tally) -> None:
    home, flow = job.home, f"{figure(job.demand.service_gpm)} gpm"
    entered = [(f"/devices/{at}", it.name, it.loss_psi) for at, it in enumerate(home.devices) if it.counts]
    if home.meter and home.meter.loss_psi is not None:
        entered.insert(0, ("/meter", "The meter", home.meter.loss_psi))
    for pointer, name, loss in entered:
        message = (
            f"{name} passes {flow} once the sprinklers are balanced, more than their listed flows make. "
            f"Check that {psi(loss)} is its loss at that flow."
        )
        tally.add([warning("loss_at_calculated_flow", tally.rule.section, f"{pointer}/loss_psi", message)])
        tally.needs_declaration(f"Each loss entered for a meter or device is its maker's at {flow}.")


RULES = (
    HomeRule("pipe_chosen", "6.1", "The pipe is chosen, and none is under {0.least_pipe_in} in.", _chosen),
    HomeRule("pressure_rating", "2", "No sprinkler or pipe is over its pressure rating", _pressure_rating),
    HomeRule("calculated_losses", "6.1", "No loss is known to be more than was counted", _calculated_losses),
)
