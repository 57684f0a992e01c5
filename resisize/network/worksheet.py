"""The figures of a result: each area, the supply, and every node and pipe of the governing area."""

from collections.abc import Iterable
from typing import Any, TypeVar, get_args

import numpy as np
from pydantic import BaseModel

from resisize.hydraulics.friction import Bools, Floats
from resisize.network.areas.search import storage_shape
from resisize.network.document import Network
from resisize.network.result import (
    AreaDemand,
    BalancedDemand,
    FlowPoint,
    FrictionFormula,
    NodeState,
    PipeFlow,
    StatedBasis,
    StorageDesign,
    SupplyAnalysis,
)
from resisize.network.solved import SolvedNetwork, speed_fps

_FORMULAS = get_args(FrictionFormula)
_ModelT = TypeVar("_ModelT", bound=BaseModel)


def _rows(model: type[_ModelT], **columns: Iterable[Any]) -> list[_ModelT]:
    """Models from columns of values."""
    return [model.model_validate(dict(zip(columns, row, strict=True))) for row in zip(*columns.values(), strict=True)]


def _points(flow_gpm: Floats, pressure_psi: Floats) -> list[FlowPoint]:
    return _rows(FlowPoint, flow_gpm=flow_gpm.tolist(), pressure_psi=pressure_psi.tolist())


def _or_none(known: Bools, values: Floats) -> list[Any]:
    return list(np.where(known, values.astype(object), np.array(None)))


def area_demands(solved: SolvedNetwork) -> list[AreaDemand]:
    """Return the demand of each area, and what the supply has for it."""
    model, water = solved.model, solved.model.water
    total = solved.flow_gpm + model.network.hose_allowance_gpm
    known = total <= (water.last_gpm if water else -np.inf)
    available = water.available_psi(total) if water else total
    return _rows(
        AreaDemand,
        name=[area.name for area in model.areas],
        flow_gpm=solved.flow_gpm.tolist(),
        pressure_psi=solved.demand_psi.tolist(),
        available_psi=_or_none(known, available),
        margin_psi=_or_none(known, np.minimum(available - solved.demand_psi, solved.valve_margin_psi)),
        governing_node=[model.network.nodes[at].id for at in solved.governing_node.tolist()],
        friction_formula=[_FORMULAS[at] for at in solved.formula.tolist()],
    )


def supply_analysis(solved: SolvedNetwork, area: AreaDemand) -> SupplyAnalysis | None:
    """Return the supply against the governing area; None without a supply."""
    model, water, supply = solved.model, solved.model.water, solved.model.network.supply
    if not (water and supply):
        return None
    source, operating = model.pipework.source, solved.operating
    total = area.flow_gpm + model.network.hose_allowance_gpm
    drawn = float(operating.discharge_gpm.sum()) if operating else None
    reach = max(total, (drawn or 0) + model.network.hose_allowance_gpm) * 1.2
    flows = np.linspace(0, water.last_gpm if water.pump else max(reach, water.test_gpm), 21)
    flows = np.union1d(flows, water.pump.flow_gpm) if water.pump else flows
    return SupplyAnalysis(
        available_psi=area.available_psi,
        margin_psi=area.margin_psi,
        required_margin_psi=model.required_margin_psi(area.available_psi or 0),
        operating_flow_gpm=drawn,
        operating_pressure_psi=operating.pressure_psi[0, source] if operating else None,
        no_flow_psi=water.available_psi(flows)[0],
        suction_psi=float(water.suction_psi(np.array(total))) if water.pump else None,
        static_psi=supply.static_psi,
        residual_psi=supply.residual_psi,
        test_flow_gpm=supply.flow_gpm,
        elevation_ft=model.pipework.elevation_ft[source] if supply.elevation_ft is None else supply.elevation_ft,
        pump_curve=_points(water.pump.flow_gpm, water.pump.psi) if water.pump else None,
        tank_gal=supply.tank_gal,
        measured=supply.measured,
        curve=_points(flows, water.available_psi(flows)),
    )


def node_states(solved: SolvedNetwork) -> list[NodeState]:
    """Return every node in the governing area's calculation."""
    nodes, pipework, detail = solved.model.network.nodes, solved.run.solver.pipework, solved.run.worst
    pressure, velocity, flowing = detail.pressure_psi[0], detail.velocity_psi[0], detail.open[0]
    operating, sprinkler = solved.operating, pipework.k_factor > 0
    nothing = [None] * len(nodes)
    required_flow = pipework.k_factor * np.sqrt(np.maximum(pipework.required_psi, 0)) + pipework.fixed_gpm
    starved = flowing & sprinkler & (operating.discharge_gpm[0] <= pipework.fixed_gpm if operating else False)
    return _rows(
        NodeState,
        id=[node.id for node in nodes],
        pressure_psi=_or_none(pipework.wet, pressure),
        discharge_gpm=detail.discharge_gpm[0].tolist(),
        elevation_ft=pipework.elevation_ft.tolist(),
        k_factor=[node.k_factor for node in nodes],
        flowing=flowing.tolist(),
        required_pressure_psi=_or_none(np.isfinite(pipework.required_psi), pipework.required_psi),
        required_flow_gpm=_or_none(required_flow > 0, required_flow),
        coverage_sqft=[node.coverage_sqft for node in nodes],
        velocity_pressure_psi=_or_none(velocity > 0, velocity),
        normal_pressure_psi=_or_none(velocity > 0, pressure - velocity),
        operating_pressure_psi=_or_none(pipework.wet, operating.pressure_psi[0]) if operating else nothing,
        operating_discharge_gpm=operating.discharge_gpm[0].tolist() if operating else nothing,
        starved=starved.tolist(),
        x_ft=[node.x_ft for node in nodes],
        y_ft=[node.y_ft for node in nodes],
    )


def pipe_flows(solved: SolvedNetwork) -> list[PipeFlow]:
    """Return every pipe in the governing area's calculation."""
    pipes, sections = solved.model.network.pipes, solved.model.sections
    pipework, detail, operating = solved.run.solver.pipework, solved.run.worst, solved.operating
    flow, pressure, side = detail.flow_gpm[0], detail.pressure_psi[0], detail.side_psi[0]
    per_ft, moving = pipework.psi_per_ft(flow), flow != 0
    friction = per_ft * pipework.length_ft
    rise = pipework.height_psi[pipework.end] - pipework.height_psi[pipework.start]
    drop = pressure[pipework.start] - pressure[pipework.end] - rise
    device = pipework.device_psi * moving
    for at, curve in pipework.curves.items():
        device[at] += curve.loss_psi(np.abs(flow[at])) * moving[at]
    device = np.where(np.isfinite(pipework.setting_psi) & moving, np.maximum(drop - friction - side, 0), device)
    return _rows(
        PipeFlow,
        from_=[pipe.from_ for pipe in pipes],
        to=[pipe.to for pipe in pipes],
        flow_gpm=flow.tolist(),
        velocity_fps=speed_fps(pipework, flow).tolist(),
        friction_psi=friction.tolist(),
        material=[pipe.material for pipe in pipes],
        size_in=[pipe.size_in for pipe in pipes],
        inside_diameter_in=pipework.bore_in.tolist(),
        c_factor=pipework.c_factor.tolist(),
        length_ft=[pipe.length_ft for pipe in pipes],
        fittings=[section.fittings for section in sections],
        equivalent_length_ft=[pipe.equivalent_length_ft for pipe in pipes],
        fittings_ft=[it.fittings_ft + pipe.equivalent_length_ft for pipe, it in zip(pipes, sections, strict=True)],
        total_length_ft=pipework.length_ft.tolist(),
        friction_psi_per_ft=per_ft.tolist(),
        elevation_loss_psi=rise.tolist(),
        device=[pipe.device for pipe in pipes],
        device_loss_psi=device.tolist(),
        velocity_loss_psi=(side * moving).tolist(),
        shut=(~moving & ~pipework.plain & ~(np.abs(drop) < 1e-4)).tolist(),
        operating_flow_gpm=operating.flow_gpm[0].tolist() if operating else [None] * len(pipes),
    )


def stated_basis(network: Network) -> StatedBasis | None:
    """Return what the criteria and the spacing were held against; None if the network states none of it."""
    walls = network.walls
    stated = {
        **{key: getattr(network, key) for key in StatedBasis.model_fields.keys() & Network.model_fields.keys()},
        "end_wall_ft": walls and walls.end_ft,
        "side_wall_ft": walls and walls.side_ft,
    }
    return StatedBasis.model_validate(stated) if any(stated.values()) else None


def storage_design(network: Network) -> StorageDesign | None:
    """Return the figures of an ESFR or CMSA design; None without one."""
    if not (storage := network.storage):
        return None
    length_ft = max(storage_shape(storage).lengths_ft, default=None)
    return StorageDesign(
        type=storage.type, sprinklers=storage.count, pressure_psi=storage.pressure_psi, length_ft=length_ft
    )


def balanced_demands(network: Network, states: list[NodeState]) -> list[BalancedDemand]:
    """Return what each demand that was calculated apart draws in the governing area."""
    return [
        BalancedDemand(
            type=node.addition,
            node=node.id,
            flow_gpm=node.min_flow_gpm,
            pressure_psi=node.min_pressure_psi,
            k_factor=node.balancing_k,
            balanced_flow_gpm=state.discharge_gpm,
            balanced_pressure_psi=state.pressure_psi,
        )
        for node, state in zip(network.nodes, states, strict=True)
        if node.balancing_k and state.flowing
    ]
