"""Check the pipe itself (P2904.6.1): its least size, and what a hydraulic calculation assumed."""

from resisize.core.checks import Tally
from resisize.core.figures import figure, psi
from resisize.core.pipe import bore_in
from resisize.core.result import error, warning
from resisize.dwelling.document import Piping, Service
from resisize.dwelling.house.pipes import PipeKind, is_laid_out, is_undersized, laid_pipes
from resisize.dwelling.house.water import losses_without_flow
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.sizing.tables.pressure import bare_service_loss

# Ours. Makers differ by about 1% in the bore that they print for one pipe.
_NOTABLY_MORE_FLOW, _NOTABLY_NARROWER = 1.02, 0.98
_MOST_DOUBLED_NAMED = 20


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
    _ask_about_doubled_pipe(job, tally)
    tally.met()


def _ask_about_doubled_pipe(job: Job, tally: Tally) -> None:
    """Look for a pipe that was entered twice. It shows as one on the sheet, and would be calculated as two."""
    if not (job.demand.drawing and (pipework := job.demand.drawing.as_drawn) and pipework.pipes):
        return
    for pair in pipework.doubled_pipes()[:_MOST_DOUBLED_NAMED]:
        first, second = (pipework.pipes[index] for index in pair)
        tally.needs_declaration(
            f"The pipes from {first.start} to {first.end} and from {second.start} to {second.end} lie along each "
            "other, and both will be installed."
        )


def _bores_by_the_table(job: Job, tally: Tally) -> None:
    """Check a stated bore, because the length tables are for each pipe's usual one."""
    for index, segment in enumerate(job.home.piping.run or ()):
        usual_in, stated_in = bore_in(segment.material, segment.size_in), segment.inside_diameter_in
        if usual_in and stated_in and stated_in < _NOTABLY_NARROWER * usual_in:
            what = (
                f"a hydraulic calculation: a bore of {figure(stated_in)} in. is narrower than the {figure(usual_in)} "
                "in. that the tables are for"
            )
            tally.needs(what, f"/piping/run/{index}/inside_diameter_in")


def _service_by_the_table(job: Job, tally: Tally) -> None:
    tabled = job.tabled
    tally.does_not_apply()
    bare = bare_service_loss(job.home, job.demand) if tabled.pipe_fits else None
    if bare and (bare.value or 0) - (tabled.budget.service.value or 0) > tabled.spare_psi:
        lost = f"its own pipe loses {psi(float(bare.value or 0))}, which is more than the table allows for"
        tally.needs(f"a larger service or a hydraulic calculation: {lost}", "/service/size_in")


def _calculated_losses(job: Job, tally: Tally) -> None:
    if not (solved := job.solved):
        _bores_by_the_table(job, tally)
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
    flow = f"{figure(job.demand.service_gpm)} gpm"
    for pointer, name, loss_psi in losses_without_flow(job.home):
        message = (
            f"Once the sprinklers are balanced, {flow} passes through {name}, more than their listed flows make. "
            f"Check that {psi(loss_psi)} is its loss at that flow, or give the flow that it is for."
        )
        tally.add([warning("loss_at_calculated_flow", tally.rule.section, f"{pointer}/loss_psi", message)])
        tally.needs_declaration(f"At {flow}, {name} loses no more than {psi(loss_psi)}, by its maker's figures.")


RULES = (
    HomeRule("pipe_chosen", "6.1", "The pipe is chosen, and none is under {0.least_pipe_in} in.", _chosen),
    HomeRule("calculated_losses", "6.1", "No loss is known to be more than was counted", _calculated_losses),
)
