"""Seeded documents of the placement, schedule, standpipe and exposure kinds, most of them near a limit."""

from random import Random


def _some(rng, share, **fields):
    return {key: value for key, value in fields.items() if rng.random() < share}


def _supply(rng, static_psi):
    """A main, a main with a pump, or a tank with a pump."""
    curve = [{"flow_gpm": 0, "pressure_psi": static_psi - 30}, {"flow_gpm": 2500, "pressure_psi": static_psi - 45}]
    main = {"static_psi": static_psi, "residual_psi": static_psi - 10, "flow_gpm": rng.choice([200, 1500, 1500])}
    return rng.choice(
        [
            main,
            main | {"elevation_ft": -10},
            {"static_psi": 30, "residual_psi": 25 if static_psi % 20 else 8, "flow_gpm": 2000, "pump_curve": curve},
            {"static_psi": 0, "tank_gal": rng.choice([20_000, 200_000]), "pump_curve": curve},
        ]
    )


def _pump(rng):
    return _some(rng, 0.3, pump={"safety_factor": 1.05, "efficiency_percent": 70})


def _devices(rng):
    return [{"name": rng.choice(["Backflow preventer"] * 5 + ["PRV"]), "loss_psi": rng.choice([4, 8])}]


def _sprinkler(rng, kind):
    along_ft, across_ft = rng.choice([8, 9, 10, 10, 13]), rng.choice([8, 9, 10])
    sidewall, storage = "sidewall" in kind, kind in ("esfr", "large_drop")
    across = {"throw_ft": across_ft} if sidewall else {"line_spacing_ft": across_ft, "side_wall_ft": 4}
    listing = {"max_spacing_ft": 14, "min_spacing_ft": 7, "min_wall_in": 6}
    listing |= {"obstructed_construction": True, "dry_systems": True} | ({"max_throw_ft": 12} if sidewall else {})
    obstructions = [{"type": "beam", "distance_in": rng.choice([30, 66, 66]), "deflector_above_bottom_in": 6}]
    if kind == "standard":
        across |= {"farthest_point_ft": rng.choice([8, 8, 12]), "pressure_psi": 25}
        obstructions.append({"type": "column", "distance_in": 30, "width_in": rng.choice([6, 6, 12])})
    return across | {
        "name": "A",
        "type": kind,
        "spacing_ft": along_ft,
        "end_wall_ft": rng.choice([4, 4, 4, 8]),
        "nearest_sprinkler_ft": rng.choice([8, 8, 8, 5]),
        "nearest_wall_in": 48,
        "temperature_f": 212 if kind == "esfr" else 155,
        "k_factor": 14 if storage else 5.6,
        "thread_in": "3/4" if storage else "1/2",
        "listing": listing,
        "obstructions": obstructions,
    }


def placement(seed):
    rng = Random(seed)
    kind = rng.choice(["standard"] * 5 + ["sidewall", "extended", "extended_sidewall", "esfr", "large_drop"])
    hazard = rng.choice(["light", "ordinary_1"] + ([] if "sidewall" in kind else ["extra_2", "storage"]))
    constructions = ["noncombustible_unobstructed"] * 3 + ["noncombustible_obstructed", "combustible_attic"]
    space = {
        "kind": "placement",
        "hazard": hazard,
        "construction": rng.choice(constructions),
        "ceiling_temperature_f": rng.choice([95, 95, 95, 120]),
        "ceiling_height_ft": rng.choice([25, 35]),
        "slope_in_12": rng.choice([1, 1, 3]),
        "system": rng.choice(["wet", "dry"]),
        "density_gpm_sqft": rng.choice([0.2, 0.45]),
        "combustible_finish": False,
        "rack_storage": rng.random() < 0.3,
        "sprinklers": [_sprinkler(rng, kind)],
    }
    if kind == "standard" and hazard != "storage":
        space |= _some(rng, 0.4, pipe_schedule=True)
    if kind == "standard" and hazard == "light" and space["construction"].endswith("_unobstructed"):
        space |= _some(rng, 0.5, small_room=True)
        partition = {"type": "partition", "distance_in": 20, "deflector_above_top_in": 14}
        space["sprinklers"][0]["obstructions"].append(partition)
    return space


def schedule(seed):
    rng = Random(seed)
    two_levels = rng.random() < 0.3
    tree = {"lines": 4, "sprinklers_per_line": rng.choice([4, 4, 9]), "sprinklers_opposite": 2}
    tree |= {"above_and_below": two_levels, "max_sprinklers_per_line": 8}
    branch = {"id": "Line", "fed_by": "Riser", "sprinklers": 9, "size_in": rng.choice(["1-1/2", "2-1/2", "2-1/2"])}
    pipes = [{"id": "Riser", "sprinklers": 15}, branch | {"sprinklers_above_ceiling": 3 * two_levels}]
    pipes.append({"id": "End", "fed_by": "Line", "sprinklers": 1})
    return {
        "kind": "schedule",
        "hazard": rng.choice(["light", "ordinary_1"]),
        "construction": rng.choice(["noncombustible", "combustible_obstructed"]),
        "material": "steel" if two_levels else rng.choice(["steel", "copper"]),
        "sprinkler_spacing_ft": rng.choice([10, 10, 12]),
        "line_spacing_ft": 12,
        "highest_sprinkler_ft": rng.choice([20, 60]),
        "lowest_sprinkler_ft": 10,
        "floor_area_sqft": rng.choice([2500, 2500, 4500]),
        "supply": _supply(rng, rng.choice([65, 90, 120, 190])),
        "supply_loss_psi": rng.choice([5, 25]),
        **rng.choice([tree, {"pipes": pipes}]),
        **_some(rng, 0.3, flow_gpm=900, duration_min=rng.choice([45, 60]), residual_psi=rng.choice([18, 30])),
    }


def standpipe(seed):
    rng = Random(seed)
    class_, sprinklered = rng.choice(["I", "I", "II", "III"]), rng.random() < 0.5
    system = {
        "kind": "standpipe",
        "class": class_,
        "standpipes": 2,
        "sprinklered": sprinklered,
        "floor_area_sqft": rng.choice([20_000, 90_000]),
        "height_ft": rng.choice([40, 70, 100]),
        "supply": _supply(rng, rng.choice([150, 170, 200, 230])),
        "hose_valve_loss_psi": rng.choice([3, 12]),
        "devices": _devices(rng),
        "duration_min": 30,
        "rated_pressure_psi": rng.choice([300, 300, 190]),
        "regulator_rated_psi": rng.choice([300, 300, 190]),
        "feed_main_ft": rng.choice([60, 600]),
        "standpipe_spacing_ft": rng.choice([100, 900]),
        "exit_stairways": rng.choice([2, 2, 2, 3]),
        # Given sizes spare a search at every change.
        "sizes": {"standpipe_in": rng.choice(["4", "6", "6"]), "main_in": "6"},
        **_pump(rng),
        **_some(rng, 0.3, sizing="schedule", material="steel_sch10", floor_height_ft=25, equivalent_length_ft=80),
    }
    if rng.random() < 0.4:
        system |= {"outlet_pressure_psi": rng.choice([50, 65]), "pressure_approved_by": "Marshal", "high_rise": False}
    if class_ != "I":
        system |= {"travel_to_station_ft": rng.choice([100, 125]), "small_hose": rng.random() < 0.5}
    if class_ != "II":
        system |= {"travel_to_exit_ft": rng.choice([140, 180]), "combined": rng.random() < 0.6}
    if system.get("combined"):
        system |= {"sprinkler_demand": {"flow_gpm": 400, "pressure_psi": rng.choice([90, 180])}}
        system |= {} if sprinklered else {"partial_sprinklers": rng.choice(["light", "ordinary"])}
    return system


def exposure(seed):
    rng = Random(seed)
    kind = rng.choice(["window", "window", "wall", "cornice"])
    levels = {} if kind == "cornice" else {"levels": rng.choice([1, 2, 5]), "level_height_ft": 8}
    bands = ["top", "middle", "bottom"] if levels.get("levels") == 5 else ["top"]
    piping = {"height_ft": 40, "line_in": rng.choice(["1", "2"]), "main_in": "4", "devices": _devices(rng)}
    return {
        "kind": "exposure",
        "sprinkler_type": kind,
        "length_ft": 32,
        "spacing_ft": rng.choice([6, 8, 8, 9]),
        "listed_spacing_ft": rng.choice([8, 10]),
        "directional": rng.random() < 0.6,
        "k_factors": dict.fromkeys(bands, rng.choice([5.6, 8, 8])),
        "piping": piping | {"feed_main_ft": rng.choice([60, 2000])} | _some(rng, 0.3, material="steel_sch10"),
        "supply": _supply(rng, rng.choice([60, 90, 130])),
        **levels,
        **rng.choice([{"severity": "light"}, {"severity": "moderate"}, {"guide_number": 1.2}]),
        **rng.choice([{}, {"system": "dry"}, {"deluge_systems": 2}]),
        **_pump(rng),
    }
