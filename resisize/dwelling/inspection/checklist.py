"""The inspections of 2904.8, each item filled in from one design."""

from collections.abc import Iterable
from typing import Literal

from pydantic import Field

from resisize.core.figures import counted, figure, joined
from resisize.core.profile import Profile
from resisize.core.result import PRELIMINARY, AppliedProfile, Output
from resisize.core.version import VERSION
from resisize.dwelling.document import Dwelling, Segment
from resisize.dwelling.edition import Edition
from resisize.dwelling.flow import Demand, demand_of
from resisize.dwelling.heads import Head
from resisize.dwelling.prescriptive.tables import TABLED_AS
from resisize.dwelling.result import DwellingResult, PipeOption
from resisize.dwelling.room import OBSTRUCTIONS
from resisize.dwelling.rules import PIPE_SIZED
from resisize.dwelling.rules.system import may_be_plastic
from resisize.dwelling.rules.temperature import hot_place
from resisize.dwelling.run import PipeKind, calculated_service, fittings_wording, materials

# The ids are stored by inspection software and must never change.
_PRECONCEALMENT = {
    "sprinkler_locations": "Every area that needs sprinklers has them.",
    "obstructions": "Where a beam, fan or light blocks the spray, an extra sprinkler covers the gap.",
    "temperature_ratings": "Each sprinkler has the right rating and keeps its distance from heat.",
    "pipe_size": "No pipe is smaller than the design calls for.",
    "pipe_length": "The run to the farthest sprinkler is within its limit.",
    "plastic_pipe_listed": "Plastic pipe is listed for fire sprinkler use.",
    "pipe_support": "Hangers and supports follow the pipe and sprinkler makers' instructions.",
    "pipe_test": "The piping has passed its test.",
}
_FINAL = {
    "sprinklers_unhindered": "No sprinkler is painted, damaged or kept from working.",
    "pump_starts": "The pump starts by itself when water is drawn.",
    "no_added_devices": "Nothing that restricts flow has been added since the design.",
    "sign_and_manual": "The warning sign or tag is in place, and the owner's manual is at hand.",
}
_NO_PIPE = "No pipe passes in this design. Revise it before inspecting."
# What these expect rests on the sprinklers' flows, and may change when a planned design gets its data sheet.
_FROM_FLOWS = ("sprinkler_locations", "pipe_size", "pipe_length", "pump_starts")


class ChecklistItem(Output):
    id: str
    stage: Literal["preconcealment", "final"]
    section: str
    text: str
    expected: str = Field(description="What this design calls for.")
    applies: bool = Field(True, description="False where the design rules the item out; it then needs no answer.")
    may_not_apply: bool = Field(False, description="Whether `not_applicable` is a sound answer.")


class Checklist(Output):
    design_id: str
    design_status: str
    preliminary: bool
    summary: str = Field(description="The design's verdict in one sentence. It says so if the design is preliminary.")
    version: str = VERSION
    edition: str
    profile: AppliedProfile | None
    items: list[ChecklistItem]


def checklist_of(home: Dwelling, result: DwellingResult, profile: Profile) -> Checklist:
    """The items of 2904.8 and the local ones, each with what this design calls for."""
    expected = _expected(home, demand_of(home, profile), result)
    ruled_out = {"pump_starts": home.supply.source == "public", "plastic_pipe_listed": not may_be_plastic(home)}
    optional = {
        "obstructions": not any(sprinkler.obstructions for room in home.rooms for sprinkler in room.sprinklers),
        "plastic_pipe_listed": not materials(home.piping),
    }
    planned = [name for name in _FROM_FLOWS if result.preliminary and not ruled_out.get(name)]
    items = [
        ChecklistItem(
            id=name,
            stage=stage,
            section=f"{section}({number})",
            text=text,
            expected=(PRELIMINARY if name in planned else "") + expected[name],
            applies=not ruled_out.get(name),
            may_not_apply=bool(ruled_out.get(name) or optional.get(name)),
        )
        for stage, section, texts in (("preconcealment", "2904.8.1", _PRECONCEALMENT), ("final", "2904.8.2", _FINAL))
        for number, (name, text) in enumerate(texts.items(), 1)
    ]
    items += [
        ChecklistItem(
            id=f"local.{item.id}",
            stage=item.stage,
            section=item.section,
            text=item.text,
            expected=f"Required by {profile.authority}.",
            may_not_apply=True,
        )
        for item in profile.checklist
    ]
    return Checklist(
        design_id=result.design_id,
        design_status=result.status,
        preliminary=result.preliminary,
        edition=result.edition,
        summary=result.summary,
        profile=_with_local_items(result.profile, profile),
        items=sorted(items, key=lambda item: item.stage == "final"),
    )


def _with_local_items(applied: AppliedProfile | None, profile: Profile) -> AppliedProfile | None:
    if not applied or not profile.checklist:
        return applied
    added = f"The checklist has {counted(len(profile.checklist), 'local item')}."
    return AppliedProfile(authority=applied.authority, amendments=[*applied.amendments, added])


def _expected(home: Dwelling, demand: Demand, result: DwellingResult) -> dict[str, str]:
    counts = (f"{room.name}: {room.sprinkler_count or 'none'}" for room in home.rooms)
    total = counted(sum(room.sprinkler_count for room in home.rooms), "sprinkler")
    spacings = (f"{it.name} at least {figure(it.min_spacing_ft)} ft apart" for it in home.listings if it.min_spacing_ft)
    drawn = figure(result.required_volume_gal / result.duration_min)
    sizes, lengths = _as_calculated(home, result) if result.hydraulic else _as_tabled(home, result)
    return {
        "sprinkler_locations": _sentences(f"{total} in all", "; ".join(counts), *spacings),
        "obstructions": _sentences(
            "Fans and ceiling lights over 3 ft from a pendent and over 5 ft from a sidewall",
            "Other obstructions by Figure 2904.2.4.2 or the maker's instructions",
            *_extra_sprinklers(demand.heads),
        ),
        "temperature_ratings": _ratings(demand.heads, demand.edition),
        "pipe_size": sizes,
        "pipe_length": lengths,
        "plastic_pipe_listed": "The pipe's markings show its listing for residential fire sprinklers."
        if may_be_plastic(home)
        else "Does not apply: the pipe is metal.",
        "pipe_support": "Spacing and type of supports as the makers give them.",
        "pipe_test": "Tested as Section 2503.7 requires.",
        "sprinklers_unhindered": f"{total}, none painted, caulked, altered or covered.",
        "pump_starts": (f"Cuts in at {figure(home.supply.psi)} psi or above, and delivers {drawn} gpm.")
        if home.supply.source == "private"
        else "Does not apply: the supply is a public main.",
        "no_added_devices": _devices(home),
        "sign_and_manual": "The sign or tag at the main shutoff valve, worded as Section 2904.7 prescribes.",
    }


def _sentences(*parts: str) -> str:
    return " ".join(part if part.endswith(".") else f"{part}." for part in parts if part)


def _service_and_meter(home: Dwelling) -> str:
    parts = (("service", home.service), ("meter", home.meter))
    return joined([f"{part.size_in} in. {name}" for name, part in parts if part])


def _sizes_along(run: Iterable[Segment]) -> str:
    return ", then ".join(f"{PipeKind.of(it).name} or larger for {figure(it.length_ft)} ft" for it in run)


def _as_tabled(home: Dwelling, result: DwellingResult) -> tuple[str, str]:
    """What items 4 and 5 expect: the pipe's size, and its length."""
    if not (pipes := _allowed_pipes(home, result)):
        return _NO_PIPE, _NO_PIPE
    if len(set(map(PipeKind.of, run := home.piping.run or []))) > 1:
        limit = f"At most {figure(pipes[0].allowable_length_ft or 0)} ft to the farthest sprinkler"
        return _sentences(f"From the service valve: {_sizes_along(run)}", _service_and_meter(home)), _sentences(limit)
    sizes = joined([f"{it.name} or larger" for it in pipes], "or")
    return _sentences(sizes, _service_and_meter(home)), _sentences(*map(_limit, pipes))


def _pipe_passes(result: DwellingResult) -> bool:
    return any(check.code == PIPE_SIZED and check.status == "pass" for check in result.checks)


def _as_calculated(home: Dwelling, result: DwellingResult) -> tuple[str, str]:
    if not (result.hydraulic and _pipe_passes(result) and home.piping.run):
        return _NO_PIPE, _NO_PIPE
    run, service, way_in = home.piping.run, calculated_service(home), ""
    if service and service.material:
        pipe = f"{figure(service.length_ft)} ft of {PipeKind(service.material, service.size_in).name}"
        way_in = f"The service: at most {pipe}, with {fittings_wording(service)}"
    lengths = (f"{figure(it.length_ft)} ft of {PipeKind.of(it).name} with {fittings_wording(it)}" for it in run)
    return (
        _sentences(
            f"As calculated, from the service valve: {_sizes_along(run)}",
            "No pipe on the way to another sprinkler is smaller than the run's at the same distance",
            _service_and_meter(home),
        ),
        _sentences(
            f"As calculated, at most {figure(result.run_ft)} ft to the farthest sprinkler, and no more fittings than "
            f"these: {'; '.join(lengths)}",
            way_in,
        ),
    )


def _allowed_pipes(home: Dwelling, result: DwellingResult) -> list[PipeOption]:
    if (
        home.piping.run
        or home.piping.size_in
        or (home.piping.material and home.piping.material not in TABLED_AS.values())
    ):
        return [result.pipe] if result.pipe and result.pipe.fits else []
    return [option for option in result.pipe_options if option.fits and home.piping.material in (None, option.material)]


def _limit(pipe: PipeOption) -> str:
    return f"{pipe.name} or larger, at most {figure(pipe.allowable_length_ft or 0)} ft to the farthest sprinkler"


def _extra_sprinklers(heads: Iterable[Head]) -> Iterable[str]:
    for head in heads:
        for obstruction in head.entered.obstructions or ():
            if obstruction.additional_sprinkler:
                yield f"{head.room.name}: an extra sprinkler for the {OBSTRUCTIONS.labels[obstruction.type].lower()}"


def _ratings(heads: Iterable[Head], edition: Edition) -> str:
    rooms: dict[str, dict[str, None]] = {}
    for head in heads:
        hot = hot_place(head.entered, head.room, edition)
        usual = "175 to 225 °F" if hot else "135 to 170 °F, or 175 to 225 °F where 2904.2.2 calls for it"
        rating = f"{figure(head.temperature_f)} °F" if head.temperature_f else f"Rating not given ({usual})"
        rooms.setdefault(rating, {})[head.room.name + (f", {hot}" if hot else "")] = None
    return _sentences(*(f"{rating}: {'; '.join(names)}" for rating, names in rooms.items()))


def _devices(home: Dwelling) -> str:
    each = [
        f"{device.name} (with an automatic bypass)"
        if not device.counts
        else f"{device.name} ({figure(device.loss_psi)} psi)"
        for device in home.devices
    ]
    return (
        f"Allowed for: {joined(each)}. Nothing else."
        if each
        else "No softener, filter, pressure reducer or other device."
    )
