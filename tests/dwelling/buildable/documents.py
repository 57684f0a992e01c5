"""Write the parts of a document that are not its plan: stand-in sprinklers, ample water and the usual answers."""

PENDENT = "P49"
SIDEWALL = "H42"

# Width and length in feet, flow in gpm, pressure in psi.
PENDENT_ROWS = [(12, 12, 13, 7), (14, 14, 13, 7), (16, 16, 13, 7), (18, 18, 17, 12), (20, 20, 20, 16.7)]
SIDEWALL_ROWS = [(12, 12, 12, 8.2), (14, 14, 14, 11.1), (16, 16, 16, 14.5), (16, 18, 19, 20.5), (16, 20, 23, 30)]


def listing(name, orientation, k_factor, rows, **limits):
    return {
        "id": name,
        "maker": "Stand-in",
        "model": f"{orientation.title()} K{k_factor}",
        "identification_number": name,
        "k_factor": k_factor,
        "orientation": orientation,
        "min_spacing_ft": 8,
        "data_sheet": "test figures",
        "rows": [
            {"width_ft": width, "length_ft": length, "flow_gpm": flow, "pressure_psi": pressure, "max_slope_in_12": 8}
            | limits
            for width, length, flow, pressure in rows
        ],
    }


def level(name, elevation_ft, ceiling_height_ft):
    return {"name": name, "elevation_ft": elevation_ft, "ceiling_height_ft": ceiling_height_ft}


def rectangle(left, front, right, back):
    return [[left, front], [right, front], [right, back], [left, back]]


def room(name, kind, level_name, outline, **more):
    answers = {"ceiling_slope_in_12": 0, "ceiling_beams": False, "freezing": kind == "garage"}
    if kind in ("closet", "pantry"):
        answers["gypsum_surfaces"] = True
    return {"name": name, "type": kind, "level": level_name, "outline_ft": outline} | answers | more


def box(kind, x, y, length_ft, width_ft, **more):
    """Write a fixture whose length lies along x, unless it is given a `facing_deg`."""
    return {"type": kind, "x_ft": x, "y_ft": y, "length_ft": length_ft, "width_ft": width_ft} | more


def place(x, y, elevation):
    return {"x_ft": x, "y_ft": y, "elevation_ft": elevation}


def home(levels, rooms, valve, stories, floor_area_sqft):
    return {
        "format": 1,
        "kind": "dwelling",
        "project": {"prepared_by": "Example Plumbing"},
        "code_edition": "irc_2021",
        "declared": ["obstructions", "devices"],
        "stories": stories,
        "floor_area_sqft": floor_area_sqft,
        "supply": {"source": "public", "pressure_psi": 76, "measured": "Utility letter"},
        "service": {"size_in": "1-1/4", "length_ft": 40, "material": "copper_k", "fittings": {"elbow_90": 2}},
        "meter": {"size_in": "1"},
        "listings": [
            listing(PENDENT, "pendent", 4.9, PENDENT_ROWS),
            listing(SIDEWALL, "sidewall", 4.2, SIDEWALL_ROWS, min_deflector_in=4, max_deflector_in=6),
        ],
        "default_listing": PENDENT,
        "levels": levels,
        "rooms": rooms,
        "piping": {
            "material": "cpvc",
            "valve": valve,
            "listed_for_sprinklers": True,
            "protection": "gypsum",
            "freeze_protected": True,
            "meets_plumbing_code": True,
        },
        "system": {
            "type": "multipurpose",
            "antifreeze": False,
            "fire_department_connection": False,
            "shutoff_valve": "none",
            "dwellings": 1,
            "drain": True,
        },
    }
