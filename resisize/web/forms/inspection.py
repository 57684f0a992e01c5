"""The inspector's form: a design that is only read, a stage's checklist, and what was found different."""

import json
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar

from flask import Response
from pydantic import Field

from resisize import sizing
from resisize.core.errors import Fault, InputError
from resisize.core.fields import Line, Text
from resisize.core.input import Input
from resisize.core.profile import STAGES
from resisize.dwelling.document import Device, Dwelling, Meter, Piping, Segment, Service, Supply
from resisize.dwelling.document.room import Room
from resisize.dwelling.inspection.as_built.overlay import approved_house, built_home
from resisize.dwelling.inspection.checklist import ROOMS_ITEM
from resisize.dwelling.inspection.names import same_name
from resisize.dwelling.inspection.record import ANSWERS, TICKS, InspectionRecord, SprinklerMark
from resisize.files.documents import read_json
from resisize.files.printed import with_findings
from resisize.network.parts import Elevation
from resisize.report.display import Display
from resisize.web.downloads import inspection_download
from resisize.web.forms.draft import Draft, document_from, draft_from_document, value_at
from resisize.web.forms.form import Answer, Edit, Form
from resisize.web.forms.inspected_plan import floors_of
from resisize.web.forms.rooms import NEW_ENTRIES, match_the_form, show_counts
from resisize.web.forms.uploads import against_packet
from resisize.web.forms.view import element_id
from resisize.web.settings import amendments, settings

_LISTS_ON_THE_PAGE = ("heat_sources", "obstructions")


class _AsBuiltFields(Input):
    """Only the shape of the form. Its devices are the extra ones, until the design's are copied in."""

    piping: Piping | None = None
    service: Service | None = None
    meter: Meter | None = None
    supply: Supply | None = None
    devices: list[Device] = Field([], title="Devices")
    rooms: list[Room] = Field([], title="Rooms")
    elevation_ft: Elevation | None = Field(None, title=Dwelling.model_fields["elevation_ft"].title)
    lowest_sprinkler_ft: Elevation | None = Field(None, title=Dwelling.model_fields["lowest_sprinkler_ft"].title)


class _RecordFields(Input):
    stage: Annotated[str, STAGES] = Field(title="Which inspection")
    answers: dict[str, Annotated[str, ANSWERS]] = Field({})
    rooms: dict[str, Annotated[str, TICKS]] = Field({})
    sprinklers: list[SprinklerMark] = Field([], title="Sprinklers")
    as_built: _AsBuiltFields | None = None
    inspector: Line | None = Field(None, title="Inspector")
    date: Line | None = Field(None, title="Date")
    notes: Annotated[str, Text(2000)] | None = Field(None, title="Notes")


def _design_in(draft: Draft) -> Dwelling:
    if not draft.get("_design"):
        raise InputError.at("/_design", "Open the approved design first.")
    return Dwelling.parse(read_json(draft["_design"].encode()))


def _enter_run(draft: Draft, _: str) -> Edit:
    """A run that was found takes the place of the design's, so it starts as a copy."""
    run = _design_in(draft).piping.run or ()
    draft["as_built"]["piping"]["run"] = [draft_from_document(Segment, segment.as_document()) for segment in run]
    return Edit(draft, focus=element_id("/as_built/piping/run/0"))


def _enter_rooms(draft: Draft, _: str) -> Edit:
    """All that are not drawn, in order: rooms are matched by name, and two may share one."""
    rooms = [draft_from_document(Room, it.as_document()) for it in _design_in(draft).rooms if not it.outline_ft]
    draft["as_built"]["rooms"] = rooms
    show_counts(rooms)
    return Edit(draft, focus=element_id("/as_built/rooms"))


def _leave_rooms(draft: Draft, _: str) -> Edit:
    draft["as_built"]["rooms"] = []
    return Edit(draft, "The rooms count as designed.", focus="found-rooms", undoable=True)


def _enter_devices(draft: Draft, _: str) -> Edit:
    """The design's come first, ahead of any extra ones, so that each is matched with its own."""
    if not draft.get("_devices_copied"):
        designed = [draft_from_document(Device, device.as_document()) for device in _design_in(draft).devices]
        draft["as_built"]["devices"] = [*designed, *draft["as_built"].get("devices", ())]
        draft["_devices_copied"] = "true"
    return Edit(draft, focus=element_id("/as_built/devices/0"))


def _erased_room_fields(record: InspectionRecord, draft: Draft) -> Iterator[Fault]:
    """Yield a fault for each designed answer that was erased. The record would keep it, and count it unseen."""
    found = record.as_built or {}
    if not found.get("rooms"):
        return
    built_rooms = built_home(approved_house(record.design, amendments()), found).rooms
    for index, typed in enumerate(found["rooms"]):
        pointer, room = f"/as_built/rooms/{index}", built_rooms[index]
        yield from _erased_fields(pointer, typed, room, draft)
        for number, sprinkler in enumerate(room.sprinklers):
            yield from _erased_fields(f"{pointer}/sprinklers/{number}", typed["sprinklers"][number], sprinkler, draft)


def _erased_fields(pointer: str, typed: dict[str, Any], judged: Input, draft: Draft) -> Iterator[Fault]:
    """Yield only for what is on the page. The browser posts every box that is, even an empty one."""
    for key, value in judged.as_document().items():
        is_on_the_page = key in _LISTS_ON_THE_PAGE or isinstance(value_at(draft, f"{pointer}/{key}"), str)
        if key in typed or not is_on_the_page:
            continue
        fix = "Give what is there"
        if isinstance(value, list):
            fix = "Add what is there, or check the box that none is near"
        yield Fault(pointer=f"{pointer}/{key}", message=f"The design answers this. {fix}.")


class InspectionForm(Form):
    name = "inspection"
    model = _RecordFields
    actions: ClassVar[dict[str, Callable[[Draft, str], Edit]]] = {
        "found_run": _enter_run,
        "found_rooms": _enter_rooms,
        "designed_rooms": _leave_rooms,
        "found_devices": _enter_devices,
    }
    new_entries = NEW_ENTRIES

    def draft_of(self, document: object) -> Draft:
        design = sizing.parse(document)
        sizing.checklist_and_result(design)
        # A draft from before rooms were ticked lacks `_by_room`, and keeps its answer for all of them.
        return self.blank() | {
            "_design": json.dumps(design.as_document()),
            "stage": "preconcealment",
            "_by_room": "true",
        }

    def document_of(self, draft: Draft) -> dict[str, Any]:
        design, record = _design_in(draft), document_from(_RecordFields, draft)
        checklist, _ = sizing.checklist_and_result(design, settings().profile)
        shown = {item.id for item in checklist.items if item.stage == record.get("stage")}
        record["answers"] = {name: answer for name, answer in record.get("answers", {}).items() if name in shown}
        ticks = record.pop("rooms", {})
        if ROOMS_ITEM in shown and (ticks or draft.get("_by_room")):
            record["rooms"] = ticks
        found_devices = record.get("as_built", {}).get("devices", [])
        if draft.get("_devices_copied"):
            record["missing_devices"] = [
                device.name
                for device in design.devices
                if not any(same_name(device.name, found.get("name")) for found in found_devices)
            ]
        elif found_devices:
            # The extra ones come first, so that a fault's pointer names its field.
            found_devices += [device.as_document() for device in design.devices]
        match_the_form(record.get("as_built", {}).get("rooms", []))
        return {**record, "design": design.as_document()}

    def design_in(self, draft: Draft) -> Dwelling:
        return _design_in(draft)

    def answer(self, draft: Draft, *, for_pdf: bool = False) -> Answer:
        answer = super().answer(draft, for_pdf=for_pdf)
        if isinstance(answer.document, InspectionRecord):
            erased = list(_erased_room_fields(answer.document, draft))
            if erased:
                return Answer(faults=erased)
        # The page says this above the checklist; the report has only its findings to say it in.
        if not (for_pdf and answer.result):
            return answer
        sized = sizing.size_parsed(_design_in(draft), settings().profile)
        return replace(answer, result=with_findings(answer.result, against_packet(draft, sized)))

    def context(self, edit: Edit) -> dict[str, Any]:
        try:
            design = _design_in(edit.draft)
        except InputError:
            return {"design": None}
        checklist, sized = sizing.checklist_and_result(design, settings().profile)
        show = Display(design.display_units)
        return {
            "design": design,
            "sized": sized,
            "packet_findings": against_packet(edit.draft, sized),
            "checklist": checklist,
            "show": show,
            "floors": floors_of(checklist.rooms, sized.plan, show),
            "room_labels": [room.name for room in checklist.rooms if room.level is None],
            "listing_choices": {listing.id: listing.id for listing in design.listings},
        }

    def judge(self, document: dict[str, Any], draft: Draft) -> Answer:
        record = InspectionRecord.parse(document)
        result = sizing.inspect_parsed(record, settings().profile)
        return Answer(record, result, show=Display(record.design.display_units))

    def pdf(self, document: Any, result: Any) -> Response:
        return inspection_download(document, result)
