"""Room lists as people write them."""

from tests.files.samples import delimited, workbook

ROOMS = [("Kitchen", "kitchen", 12, 14), ("Bedroom 2", "bedroom", 11, 12.5), ("Garage", "garage", 22, 24)]
CELLS = [[name, width, length] for name, _, width, length in ROOMS]
SIZES = [[name, f"{width} x {length}"] for name, width, length in CELLS]
LISTS = {
    "lines": "Rooms:\n\nKitchen 12x14\r\nBedroom 2 11x12'6\"\rGarage 22x24\n",
    "one line": "Kitchen 12x14, Bedroom 2 11x12.5; Garage 22x24",
    "width and length": delimited([["Smith house"], ["Room", "Width (ft)", "Length (ft)"], *CELLS]),
    "size": delimited([["Name", "Dimensions"], *SIZES], "\t").encode("utf-16"),
    "decimal commas": delimited([["Room", "W", "L"], *CELLS], ";").replace(".", ","),
    "totals": delimited([["Room", "Width", "Length"], *CELLS, ["Total", 45, 50.5]]),
    "no header": delimited(CELLS),
    "sizes with no header": delimited(SIZES),
    "pasted with no header": delimited(CELLS, "\t"),
    "Markdown": "| Room | Size |\n|---|---|\n" + "".join(f"| {name} | {size} |\n" for name, size in SIZES),
    "workbook": workbook([["Room", "Width", "Length"], *CELLS]),
    "workbook with no header": workbook(CELLS),
}
