"""What every document has, whatever its kind."""

import hashlib
import json
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field, field_validator

from resisize.core.errors import quoted
from resisize.core.fields import Choice, Count, Line
from resisize.core.input import Input
from resisize.core.version import FORMAT, VERSION


@dataclass(frozen=True, eq=False)
class _Format(Count):
    def read(self, value: object) -> int:
        if isinstance(value, int) and value > self.most:
            raise ValueError(f"Format {quoted(value)} is newer than resisize {VERSION} reads: upgrade resisize.")
        return super().read(value)

    @property
    def accepted(self) -> str:
        return f"format {self.most}"


class Project(Input):
    name: Line | None = Field(None, title="Job name")
    address: Line | None = Field(None, title="Address")
    permit_number: Line | None = Field(None, title="Permit number")
    prepared_by: Line | None = Field(None, title="Prepared by")
    license_number: Line | None = Field(None, title="License number")
    date: Line | None = Field(None, title="Date")
    owner: Line | None = Field(None, title="Owner")
    contractor: Line | None = Field(None, title="Installing contractor", description="Name and phone, for the owner.")

    @field_validator("*", mode="before")
    @classmethod
    def _blank_is_not_given(cls, value: object) -> object:
        """A portal's own form sends what was left empty as empty text."""
        return None if isinstance(value, str) and not value.strip() else value


class Document(Input):
    format: Annotated[int, _Format(1, FORMAT)] = Field(1, title="Format")
    kind: str
    project: Project = Field(Project(), title="The job")
    display_units: Annotated[str, Choice({"us": "US", "si": "SI (metric)"})] = Field(
        "us", title="Show results in", description="Changes pages and reports, never the JSON."
    )
    declared: list[Line] = Field(
        [],
        title="Declared by the designer",
        description="The `declaration_id` of each check that `project.prepared_by` vouches for. A check's bare code "
        "covers only a general sentence. Arithmetic cannot be declared.",
        max_length=100,
    )

    @field_validator("project", mode="before")
    @classmethod
    def _null_is_not_given(cls, project: object) -> object:
        return {} if project is None else project

    def as_document(self) -> dict[str, Any]:
        return {"format": self.format, **super().as_document()}

    def design_id(self) -> str:
        """A digest of the normalized document.

        Defaults are left out, so that a field added by a later release does not change the id of a saved design.
        """
        content = self.model_dump(exclude_defaults=True, exclude={"display_units"})
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]
