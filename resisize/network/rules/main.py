"""Check whether the demand draws the public main down too far.

Both limits are from memory, and each utility sets its own. So they ask for a declaration, and never fail a design.
"""

from resisize.core.checks import Tally
from resisize.core.figures import gpm, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.sentences import say
from resisize.network.solved import EPSILON_PSI, SolvedNetwork
from resisize.network.tables import LEAST_MAIN_PSI, LEAST_SUCTION_PSI


def judge_main(tally: Tally, solved: SolvedNetwork) -> None:
    """Settle the check at the greatest flow of any area, with the hose allowance."""
    network, water = solved.model.network, solved.model.water
    supply = network.supply
    if not (supply and water):
        tally.needs("the water supply", "/supply")
        return
    if not supply.flow_gpm:
        if supply.static_psi and supply.tank_gal is None:
            tally.needs("a flow test of the main", "/supply/residual_psi")
        else:
            tally.does_not_apply()
        return
    suction_psi = float(water.suction_psi(solved.most_flow_gpm).min())
    source_ft = network.nodes[solved.model.index[network.source]].elevation_ft
    gauge_above_ft = 0 if supply.elevation_ft is None else supply.elevation_ft - source_ft
    main_psi = suction_psi - WATER_PSI_PER_FT * gauge_above_ft
    flow = gpm(float(solved.most_flow_gpm.max()), 1)
    tally.met()
    if main_psi < -EPSILON_PSI:
        tally.needs("a main that can give " + flow, "/supply")
        return
    accepts = "The water utility or the authority accepts"
    if main_psi < LEAST_MAIN_PSI - EPSILON_PSI:
        tally.needs_declaration(
            say(
                "{accepts} {main} in the main at {flow}, under the usual least of {least_main}.",
                accepts=accepts,
                main=psi(main_psi),
                flow=flow,
                least_main=psi(LEAST_MAIN_PSI),
            )
        )
    if water.pump and suction_psi < LEAST_SUCTION_PSI - EPSILON_PSI:
        tally.needs_declaration(
            say(
                "{accepts} {suction} at the pump's suction, under the usual least of {least_suction}.",
                accepts=accepts,
                suction=psi(suction_psi),
                least_suction=psi(LEAST_SUCTION_PSI),
            )
        )
