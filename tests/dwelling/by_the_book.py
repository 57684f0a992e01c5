"""Sections P2904.4 to P2904.6 worked in fractions, sharing no code with the package and only its table files."""

import csv
from fractions import Fraction
from math import ceil, floor

from tests.homes import ROOT

INCHES = {"1/2": 0.5, "5/8": 0.625, "3/4": 0.75, "1": 1, "1-1/4": 1.25, "1-1/2": 1.5, "2": 2}


def printed(name):
    lines = (ROOT / "data/p2904" / f"{name}.csv").read_text().splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


SERVICE, METER, ELEVATION, LENGTH = map(printed, ("service_loss", "meter_loss", "elevation_loss", "allowable_length"))
NEWER_METER = printed("meter_loss_2021")
NEWER_EDITIONS = ("irc_2021", "irc_2024", "california_2025")


def number(text):
    return None if text in (None, "NP") else Fraction(str(text))


def first_at_least(rows, key, value):
    return next((row for row in rows if int(row[key]) >= value), {})


def at_most(size, largest):
    return largest if INCHES[size] > INCHES[largest] else size


def room_flow(room):
    flows = [number(head["flow_gpm"]) for head in room["sprinklers"] for _ in range(head.get("count", 1))]
    return number(room.get("design_flow_gpm")) or max(flows) * min(len(flows), 2)


def room_psi(room):
    """The maker's flow has to come out of the smallest orifices, of as many sprinklers as would share it."""
    heads = [head for head in room["sprinklers"] for _ in range(head.get("count", 1))]
    printed_psi = [number(head["pressure_psi"]) for head in heads]
    if "design_flow_gpm" not in room:
        return max(printed_psi)
    sharing = max(2, int(room["design_flow_gpm"] / max(head["flow_gpm"] for head in heads)))
    orifices = sorted(head["flow_gpm"] / head["pressure_psi"] ** 0.5 for head in heads)[:sharing]
    needed = number(round((room["design_flow_gpm"] / sum(orifices)) ** 2, 6))
    return max(psi if needed <= psi + number(0.15) else Fraction(ceil(needed * 100), 100) for psi in printed_psi)


def main_psi(supply, flow):
    static = supply.get("pressure_psi") or supply["pump_cut_in_psi"]
    if "flow_gpm" not in supply:
        return number(static)
    at_flow = static - (static - supply["residual_psi"]) * (float(flow) / supply["flow_gpm"]) ** 1.85
    return Fraction(floor(round(max(at_flow, 0) * 1000, 6)), 1000)


def available(home, flow):
    """What is left for the pipe, or None where a table has no figure."""
    flow += 5 if home.get("service", {}).get("dwellings_served", 1) > 1 else 0
    before, after = list(losses_on_the_way_in(home, flow)), list(losses_in_the_house(home))
    if None in before + after:
        return None
    settings = [number(device["setting_psi"]) for device in home["devices"] if "setting_psi" in device]
    return min([main_psi(home["supply"], flow) - sum(before), *settings]) - sum(after)


def losses_on_the_way_in(home, flow):
    service, meter = home.get("service"), home.get("meter")
    if service:
        rows = [row for row in SERVICE if row["size_in"] == at_most(service["size_in"], "1-1/4")]
        column = next((f"{gpm}_gpm" for gpm in range(8, 37, 2) if gpm >= flow), None)
        yield number(first_at_least(rows, "max_length_ft", service["length_ft"]).get(column))
    if meter:
        rows = NEWER_METER if home.get("code_edition") in NEWER_EDITIONS else METER
        tabled = first_at_least(rows, "flow_gpm", flow).get(at_most(meter["size_in"], "1"))
        yield number(meter.get("loss_psi") or tabled)


def losses_in_the_house(home):
    for device in home["devices"]:
        if not (device["bypassed"] and device["name"] in ("Softener", "Filter")):
            yield number(device["loss_psi"])
    if home["elevation_ft"] > 0:
        yield number(first_at_least(ELEVATION, "elevation_ft", home["elevation_ft"]).get("loss_psi"))
    yield max(map(room_psi, home["rooms"]))


def allowed_ft(material, size, flow, psi):
    rows = [row for row in LENGTH if (row["material"], row["size_in"]) == (material, size)]
    row = first_at_least(rows, "flow_gpm", flow)
    if psi is None or psi < 15 or not row:
        return None
    psi = min(psi, 60)
    column = psi // 5 * 5
    low, high = number(row[f"{column}_psi"]), number(row[f"{min(column + 5, 60)}_psi"])
    return low and Fraction((low + (high - low) * Fraction(psi - column) / 5) * 10 // 1, 10)


def work_out(home):
    """Status, design flow, available pressure and the six allowable lengths."""
    supply, piping, flow = home["supply"], home["piping"], max(map(room_flow, home["rooms"]))
    flow += 5 if home.get("code_edition") == "california_2025" else 0
    psi = available(home, flow)
    usable = psi if supply["source"] == "private" or "service" in home else None
    lengths = {(m, s): allowed_ft(m, s, flow, usable) for m in ("copper_m", "cpvc", "pex") for s in ("3/4", "1")}
    reaching = [pipe for pipe, feet in lengths.items() if feet and feet >= number(piping["length_ft"])]

    broken = "1/2" in (piping.get("size_in"), home.get("service", {}).get("size_in"))
    broken |= supply.get("pressure_psi", 0) + max(-home["elevation_ft"], 0) * 0.433 > 175
    if supply["source"] == "private":
        minutes = 7 if home["stories"] == 1 and home["floor_area_sqft"] < 2000 else 10
        broken |= number(supply["tank_gal"]) + number(supply["well_yield_gpm"]) * minutes < flow * minutes
        broken |= number(supply["pump_flow_gpm"]) < flow
    material = {"pe_rt": "pex"}.get(piping.get("material"), piping.get("material"))
    size = piping.get("size_in") and at_most(piping["size_in"], "1")
    if broken:
        status = "fail"
    elif any(material in (None, m) and size in (None, s) for m, s in reaching):
        status = "pass"
    else:
        status = "fail" if reaching and material != "copper_l" else "outside_tables"
    return status, *(value if value is None else float(value) for value in (flow, psi, *lengths.values()))
