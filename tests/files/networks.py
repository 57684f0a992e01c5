"""Build networks to be written to a file and read back."""

NAMES = [
    "=1+1",
    "3/4",
    "1-2",
    "007",
    "a, b",
    'say "x"',
    "-",
    "'=x",
    "'tis",
    "@A",
    "#N/A",
    "TRUE",
    "MAR1",
    "Peña;1",
    "12",
]


def chain(names):
    nodes = [{"id": name, "k_factor": 5.6, "elevation_ft": -40 / 3} for name in names]
    pipe = {"length_ft": "3.8 m", "material": "steel_sch40", "size_in": "3/4", "fittings": {}, "loss_psi": 1 / 3}
    return {
        "kind": "network",
        "project": {"name": "=SUM(A1)", "date": "3/4", "owner": "n/a"},
        "source": "the source",
        "supply": {"static_psi": 0, "pump_curve": [{"flow_gpm": n * 100 / 3, "pressure_psi": 90 - n} for n in (0, 1)]},
        "nodes": [{"id": "the source"}, *nodes],
        "pipes": [pipe | {"from": "the source", "to": name, "device": name} for name in names],
        "design_areas": [{"name": name, "nodes": names[at:]} for at, name in enumerate(names)],
    }
