"""Check the pipe itself (P2904.6.1): its least size, and what its calculation assumed."""

from resisize.core.checks import Tally
from resisize.core.figures import figure, gpm, psi
from resisize.core.pipe import bore_in
from resisize.core.result import error, warning
from resisize.core.sentences import say
from resisize.dwelling.document.edition import CodeLimits
from resisize.dwelling.house.pipes import is_undersized
from resisize.dwelling.house.resolve import House
from resisize.dwelling.rules.rule import HomeRule
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation
from resisize.dwelling.sizing.method import Sizing
from resisize.dwelling.sizing.tables.calculation import TableCalculation
from resisize.dwelling.sizing.tables.pressure import bare_service_loss

# Ours. Makers differ by about 1% in the bore that they print for one pipe.
_NOTABLY_MORE_FLOW = 1.02
_NOTABLY_NARROWER = 0.98
_MOST_DOUBLED_NAMED = 20


def _pipe_chosen(sizing: Sizing, tally: Tally) -> None:
    piping = sizing.house.piping
    _none_is_undersized(sizing.house, tally)
    if not piping.pieces and not piping.material:
        tally.needs("the pipe's material", "/piping/material")
    if not piping.pieces and not piping.size_in:
        tally.needs("the pipe's size", "/piping/size_in")
    # A pipe that was entered twice shows as one on the sheet, and would be calculated as two.
    for (start, end), (other_start, other_end) in piping.doubled_pipes[:_MOST_DOUBLED_NAMED]:
        tally.needs_declaration(
            f"The pipes from {start} to {end} and from {other_start} to {other_end} lie along each other, and both "
            "will be installed."
        )
    tally.met()


def _none_is_undersized(house: House, tally: Tally) -> None:
    sizes_in: dict[str, str | None] = {}
    if house.water.service:
        sizes_in["/service"] = house.water.service.size_in
    sizes_in["/piping"] = house.piping.size_in
    for pointer, kind in house.piping.pieces.items():
        sizes_in[pointer] = kind.size_in
    least_in = house.edition.limits.least_pipe_in
    for pointer, size_in in sizes_in.items():
        if is_undersized(size_in, house.edition):
            message = (
                f"{size_in} in. pipe is too small. Use {least_in} in. or larger from the source to every sprinkler."
            )
            tally.add([error("pipe_below_minimum", tally.rule.section, f"{pointer}/size_in", message)])


def _calculated_losses(sizing: Sizing, tally: Tally) -> None:
    if sizing.solved:
        _losses_by_hydraulics(sizing.solved, tally)
        tally.met()
    else:
        _bores_by_the_tables(sizing.house, tally)
        _service_by_the_tables(sizing.tabled, tally)
        tally.does_not_apply()


def _bores_by_the_tables(house: House, tally: Tally) -> None:
    """Check each stated bore, because the length tables are for a pipe's usual one."""
    for index, segment in enumerate(house.piping.segments):
        usual_in = bore_in(segment.material, segment.size_in)
        stated_in = segment.inside_diameter_in
        if usual_in and stated_in and stated_in < _NOTABLY_NARROWER * usual_in:
            what = (
                f"a hydraulic calculation: a bore of {figure(stated_in)} in. is narrower than the {figure(usual_in)} "
                "in. that the tables are for"
            )
            tally.needs(what, f"/piping/run/{index}/inside_diameter_in")


def _service_by_the_tables(tabled: TableCalculation, tally: Tally) -> None:
    """Ask about a service whose own pipe loses so much more than the table says that the pipe would not fit."""
    if not tabled.pipe_fits:
        return
    bare = bare_service_loss(tabled.house, tabled.demand.service_gpm)
    if bare and bare.value and bare.value - (tabled.budget.service.value or 0) > tabled.spare_psi:
        what = say(
            "a larger service or a hydraulic calculation: its own pipe loses {loss}, which is more than the table "
            "allows for",
            loss=psi(bare.value),
        )
        tally.needs(what, "/service/size_in")


def _losses_by_hydraulics(solved: HydraulicCalculation, tally: Tally) -> None:
    house, demand = solved.house, solved.demand
    if house.water.service and not house.water.service.material:
        tally.needs("the service pipe's material, which may lose more than the table says", "/service/material")
    elif demand.bare_service:
        tally.needs("the fittings on the service", "/service/fittings")
    pipe_figures = solved.check("pipe_figures")
    for what in pipe_figures.needs:
        tally.needs(what, house.piping.pieces_pointer)
    if pipe_figures.declaration:
        tally.needs_declaration(pipe_figures.declaration, general=pipe_figures.declaration_is_general)
    if float(demand.balanced.flow_gpm) > _NOTABLY_MORE_FLOW * float(demand.listed.flow_gpm):
        _ask_about_typed_losses(solved, tally)


def _ask_about_typed_losses(solved: HydraulicCalculation, tally: Tally) -> None:
    for loss in solved.house.water.losses_without_flow():
        words = {"flow": gpm(solved.demand.balanced.service_gpm), "name": loss.name, "loss": psi(loss.loss_psi)}
        message = say(
            "Once the sprinklers are balanced, {flow} passes through {name}, more than their listed flows make. "
            "Check that {loss} is its loss at that flow, or give the flow that it is for.",
            **words,
        )
        tally.add([warning("loss_at_calculated_flow", tally.rule.section, f"{loss.pointer}/loss_psi", message)])
        tally.needs_declaration(say("At {flow}, {name} loses no more than {loss}, by its maker's figures.", **words))


def _pipe_chosen_title(limits: CodeLimits) -> str:
    return f"The pipe is chosen, and none is under {limits.least_pipe_in} in."


RULES = (
    HomeRule("pipe_chosen", "6.1", _pipe_chosen_title, _pipe_chosen),
    HomeRule("calculated_losses", "6.1", "No loss is known to be more than was counted", _calculated_losses),
)
