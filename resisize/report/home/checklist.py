"""Word a design's inspection checklists (P2904.8), to answer in a record or with a pen."""

from resisize.dwelling.inspection.checklist import Checklist, ChecklistItem, ChecklistRoom, stage_titles
from resisize.report.blocks import Cell, Section, Table
from resisize.report.display import Display


def item_cell(item: ChecklistItem, show: Display, pointer: str = "") -> Cell:
    """Word an item, over what the design calls for."""
    return Cell(item.text, below=show.sentence(item.expected), strong=True, pointer=pointer)


def room_cell(room: ChecklistRoom, show: Display) -> Cell:
    """Name a room, over what the design calls for."""
    expected = show.sentence(room.expected)
    if room.sprinklers:
        expected += f" {room.level}: {', '.join(sprinkler.id for sprinkler in room.sprinklers)}."
    return Cell(room.name, below=expected, strong=True)


def checklist_sections(checklist: Checklist, show: Display) -> list[Section]:
    """List the items of each stage and then the rooms, with the ids that a record answers them by."""
    sections = []
    for title, items in _items_by_stage(checklist).items():
        rows = [(item.id, item.section, item_cell(item, show)) for item in items]
        sections.append(Section(title, [Table(("Id", "Section", "Item"), rows)]))
    rooms = [(room.id, room_cell(room, show)) for room in checklist.rooms]
    sections.append(Section("The rooms, one by one", [Table(("Id", "Room"), rooms)]))
    return sections


def tick_box_sections(checklist: Checklist, show: Display) -> list[Section]:
    """List the items of each stage, with a box for each answer that an item may have."""
    sections = []
    for title, items in _items_by_stage(checklist).items():
        rows = []
        for item in items:
            pass_or_fail, not_applicable = Cell(tick_box=item.applies), Cell(tick_box=item.may_not_apply)
            rows.append((item.section, item_cell(item, show), pass_or_fail, pass_or_fail, not_applicable))
        sections.append(Section(title, [Table(("Section", "Item", "Pass", "Fail", "N/A"), rows)]))
    return sections


def _items_by_stage(checklist: Checklist) -> dict[str, list[ChecklistItem]]:
    """Return the items of each stage, by its title."""
    stages = {}
    for stage, title in stage_titles(checklist.code_edition).items():
        stages[title] = [item for item in checklist.items if item.stage == stage]
    return stages
