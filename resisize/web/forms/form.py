"""What a page needs from a form, whatever it is about."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar
from urllib.parse import urlencode

from flask import Response

from resisize import sizing
from resisize.core.document import Document
from resisize.core.errors import Fault, InputError
from resisize.core.input import Input
from resisize.core.result import Result
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.proposal import Proposal
from resisize.dwelling.house.resolve import House
from resisize.files.printed import with_findings
from resisize.report.display import Display
from resisize.report.pdf.reports import refuse_long_pdf
from resisize.web.downloads import design_download
from resisize.web.forms.declarations import declared_in, drop_bare_codes, keep_what_applies, with_ticks_read
from resisize.web.forms.draft import PARKED, Draft, document_from, draft_from_document, draft_from_fields, fields_of
from resisize.web.forms.uploads import against_packet
from resisize.web.forms.view import View
from resisize.web.long_work import measures
from resisize.web.long_work.hand_over import long_work
from resisize.web.settings import settings


@dataclass(frozen=True)
class Answer:
    """A draft judged: a result, or the faults that keep it from one."""

    document: Input | None = None
    result: Result | None = None
    faults: list[Fault] = field(default_factory=list)
    show: Display = field(default_factory=Display)
    pending: bool = False
    """Not worked out yet: the page asks for it once the form is drawn."""
    house: House | None = None
    """What a home's document was resolved to."""
    brief: DesignBrief | None = None
    """Where the page designed the document."""
    proposal: Proposal | None = None
    """Where it is at hand. A drawn home's design may have come with its draft."""


@dataclass
class Edit:
    """A draft after a button was pressed, and what to tell the user about it."""

    draft: Draft
    notice: str = ""
    faults: list[Fault] = field(default_factory=list)
    """Why the button did nothing."""
    focus: str = ""
    """The id of the element to go on from."""
    undoable: bool = False
    extras: dict[str, Any] = field(default_factory=dict)
    """For the template, this once."""
    download: Response | None = None
    """A file to send in place of the page."""


class Form(ABC):
    name: str
    template = ""
    """In `templates/forms/`, if it is not called by the form's name."""
    model: type[Input]
    new_entries: ClassVar[dict[str, dict[str, Any]]] = {}
    """What a new entry of each list starts with."""
    actions: ClassVar[dict[str, Callable[[Draft, str], Edit]]] = {}
    """Its own buttons, beside those of every form."""
    slow: ClassVar[bool] = False
    """Its answer may take seconds, so a button does not wait for it."""
    live: ClassVar[bool] = False
    """Its fields follow the answer, so each edit draws all of it again. It may leave fields undrawn."""

    def blank(self) -> Draft:
        """Return the draft of a new form."""
        return self.draft_from([])

    def draft_from(self, fields: Iterable[tuple[str, str]]) -> Draft:
        """Return the draft that these posted fields make."""
        return draft_from_fields(self.model, fields)

    def packed(self, draft: Draft) -> str:
        """Return the draft as the browser stores it, and as Undo carries it."""
        return urlencode([*fields_of(draft), ("/kind", self.name)])

    def draft_of(self, document: object) -> Draft:
        """Return a document as a draft."""
        return draft_from_document(self.model, document)

    def document_of(self, draft: Draft) -> dict[str, Any]:
        """Return a draft as a document, not yet validated."""
        return document_from(self.model, draft)

    def context(self, edit: Edit) -> dict[str, Any]:
        """Return what its template needs beside the draft."""
        return {}

    def answer_context(self, view: View, answer: Answer) -> dict[str, Any]:
        """Return what its templates need that rests on the answer."""
        return {}

    def place_of(self, draft: Draft, pointer: str) -> str:
        """Return the place on the form that settles a place in the document."""
        return pointer

    def make_way_for(self, draft: Draft, changes: Mapping[str, object]) -> None:  # noqa: B027
        """Put in the draft whatever a remedy changes that only the finished design has."""

    def started_over(self, previous: Draft) -> Edit:
        """Return the form after "Start over". The drafts of other kinds of design stay."""
        parked = {key: text for key, text in previous.items() if key.startswith(PARKED)}
        return Edit(self.blank() | parked, "Cleared the form.", undoable=True)

    def opened_over(self, opened: Draft, previous: Draft) -> Draft:
        """Return an opened design's draft, with whatever it keeps of the draft that it replaces."""
        return opened

    def bind_declarations(self, draft: Draft) -> None:  # noqa: B027
        """Turn what a saved design or a stored draft declares into ids, before anything in it is edited."""

    def answer(self, draft: Draft, *, for_pdf: bool = False) -> Answer:
        """Return the draft's result, or its faults."""
        try:
            document = self.document_of(draft)
            if for_pdf:
                refuse_long_pdf(document)
            return self.judge(document, draft)
        except InputError as error:
            return Answer(faults=error.errors)

    def saved(self, draft: Draft) -> dict[str, Any]:
        """Return the document for a file or a link: in normal form if it is valid, else as far as it has got."""
        document = self.document_of(draft)
        try:
            return self.model.parse(document).as_document()
        except InputError:
            return document

    @abstractmethod
    def design_in(self, draft: Draft) -> Document:
        """Return the design that the draft is about, or raise InputError."""

    @abstractmethod
    def judge(self, document: dict[str, Any], draft: Draft) -> Answer:
        """Return the answer for the document of a draft, or raise InputError."""

    @abstractmethod
    def pdf(self, document: Any, result: Any) -> Response:
        """Return the report as a download."""


class DesignForm(Form):
    """A form for one kind of design."""

    example: str
    button_label = ""
    """Its button in the choice of commercial calculations. Blank if it is not one."""

    def example_for(self, draft: Draft) -> str:
        """Return the name of the example that suits the draft."""
        return self.example

    def blank(self) -> Draft:
        return self.draft_of({})

    def draft_from(self, fields: Iterable[tuple[str, str]]) -> Draft:
        return with_ticks_read(super().draft_from(fields))

    def document_of(self, draft: Draft) -> dict[str, Any]:
        return {**super().document_of(draft), "kind": self.name}

    def design_in(self, draft: Draft) -> Document:
        return sizing.parse(self.document_of(draft))

    def bind_declarations(self, draft: Draft) -> None:
        if not declared_in(draft):
            return
        with suppress(InputError):  # A design with faults shows no sentence that a bare code could stand for.
            if result := self.judge(self.document_of(draft), draft).result:
                keep_what_applies(draft, result)
        drop_bare_codes(draft)

    def saved(self, draft: Draft) -> dict[str, Any]:
        self.bind_declarations(draft)
        return super().saved(draft)

    def answer(self, draft: Draft, *, for_pdf: bool = False) -> Answer:
        """Return the draft's result or its faults. A result takes out of the draft what is no longer declared."""
        answer = super().answer(draft, for_pdf=for_pdf)
        if answer.result and keep_what_applies(draft, answer.result):
            # The design's id, and the design inside a PDF, rest on that list.
            answer = super().answer(draft, for_pdf=for_pdf)
        # A new packet stands by itself, whatever an older one printed.
        if for_pdf or not answer.result:
            return answer
        return replace(answer, result=with_findings(answer.result, against_packet(draft, answer.result)))

    def judge(self, document: dict[str, Any], draft: Draft) -> Answer:
        design = sizing.parse(document)
        long_work(measures.to_size(design))
        result = sizing.size_parsed(design, settings().profile)
        return Answer(design, result, show=Display(design.display_units))

    def pdf(self, document: Any, result: Any) -> Response:
        return design_download(document, result)
