"""Section 2904.4 to 2904.6 worked in fractions, sharing no code with the package and only its table files."""

import csv
from fractions import Fraction

from tests.homes import ROOT

INCHES = {"1/2": 0.5, "5/8": 0.625, "3/4": 0.75, "1": 1, "1-1/4": 1.25, "1-1/2": 1.5, "2": 2}


def printed(name):
    lines = (ROOT / "data/p2904" / f"{name}.csv").read_text().splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


SERVICE, METER, ELEVATION, LENGTH = map(printed, ("service_loss", "meter_loss", "elevation_loss", "allowable_length"))


def number(text):
    return None if text in (None, "NP") else Fraction(str(text))


def first_at_least(rows, key, value):
    return next((row for row in rows if int(row[key]) >= value), {})


def at_most(size, largest):
    return largest if INCHES[size] > INCHES[largest] else size


def room_flow(room):
    flows = [number(head["flow_gpm"]) for head in room["sprinklers"] for _ in range(head.get("count", 1))]
    return number(room.get("design_flow_gpm")) or max(flows) * min(len(flows), 2)


def losses(home, flow):
    service, meter = home.get("service"), home.get("meter")
    flow += 5 if service and service.get("dwellings_served", 1) > 1 else 0
    if service:
        rows = [row for row in SERVICE if row["size_in"] == at_most(service["size_in"], "1-1/4")]
        column = next((f"{gpm}_gpm" for gpm in range(8, 37, 2) if gpm >= flow), None)
        yield number(first_at_least(rows, "max_length_ft", service["length_ft"]).get(column))
    if meter:
        tabled = first_at_least(METER, "flow_gpm", flow).get(at_most(meter["size_in"], "1"))
        yield number(meter.get("loss_psi", tabled))
    yield from (number(device["loss_psi"]) for device in home["devices"] if not device["bypassed"])
    if home["elevation_ft"] > 0:
        yield number(first_at_least(ELEVATION, "elevation_ft", home["elevation_ft"]).get("loss_psi"))
    yield max(number(head["pressure_psi"]) for room in home["rooms"] for head in room["sprinklers"])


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
    lost = list(losses(home, flow))
    psi = None if None in lost else number(supply.get("pressure_psi") or supply["pump_cut_in_psi"]) - sum(lost)
    lengths = {(m, s): allowed_ft(m, s, flow, psi) for m in ("copper_m", "cpvc", "pex") for s in ("3/4", "1")}
    reaching = [pipe for pipe, feet in lengths.items() if feet and feet >= number(piping["length_ft"])]

    broken = "1/2" in (piping.get("size_in"), home.get("service", {}).get("size_in"))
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
