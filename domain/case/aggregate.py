"""The state of a case, as its events have left it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from typing import Any
from uuid import UUID

from eventsourcing.domain import Aggregate

from domain import events
from domain.case.advisories import dated_before_the_draw, out_of_calibration, typed_over
from domain.case.application import Application, Document, check_application
from domain.case.draw import Draw, Unit
from domain.case.groups import Hold, LiveRuns, People, Sampling, ShortName, Standards, State
from domain.case.ledger import Balance, Payment
from domain.case.obstacles import obstacle_to
from domain.case.outcome import (
    Narrative,
    Report,
    Substitution,
    Verdict,
    unanswered,
)
from domain.case.rulebooks import Part
from domain.case.sheet_record import SheetRecord
from domain.case.stages import (
    EDITABLE,
    STAGE_OF,
    Stage,
    Status,
    Step,
)
from domain.events import Act, Actor, Attachment, EventClass, Fields
from domain.refusals import Reason, Refusal
from domain.rules.formula_values import SheetRows
from domain.rules.judging import judge
from domain.rules.logger_table import Log
from domain.rules.results import Evaluation
from domain.rules.sheets import Cells
from domain.rules.standard import Standard
from domain.text import message


@dataclass(frozen=True)
class Attempt:
    """What stood when a retest was opened: every reading, and the records that were set aside."""

    ended: Act
    reason: str
    criteria: list[str]
    recorded: SheetRows
    sheets: Mapping[str, SheetRecord]


@dataclass(frozen=True)
class ImportedFile:
    imported: Act
    file: Attachment
    sheets: list[str]


class Case(Aggregate):
    TOPIC = "case"

    class Event(events.Event):
        def mutate(self, aggregate: Any) -> Any:
            before = aggregate and aggregate.state.status
            if aggregate and aggregate.hold.until:
                aggregate.hold.spent += self.timestamp - aggregate.modified_on
            elif (stage := STAGE_OF.get(before)) and not aggregate.reports:
                stays = aggregate.state.stays
                stays[stage] = stays.get(stage, timedelta()) + (self.timestamp - aggregate.modified_on)
            case = super().mutate(aggregate)
            assert case
            if case.state.status is not before:
                case.state.since = self.timestamp
                # A hold outlasts the steps that prepare for the test, but not a submission or a closing.
                if case.state.status not in EDITABLE:
                    case.hold.until = None
            case._history.append(self)
            return case

    class Created(Event, Aggregate.Created):
        TOPIC = "case.application_filed"
        HEADLINE = message("Filed the application as case {number}")
        LABEL = message("Application filed")
        NOTICE = message("Your application has been received")
        number: str
        standard: str
        edition: str
        digest: str
        application: Application

    def __init__(
        self, number: str, standard: str, edition: str, digest: str, application: Application
    ) -> None:
        self.number = number
        self.standard = standard
        self.edition = edition
        self.digest = digest
        self.application = application
        self._history: list[Case.Event] = []
        self.state = State(Status.FILED, since=self.created_on)
        self.payment = Payment()
        self.hold = Hold(since=self.created_on)
        self.sampling = Sampling()
        self.live_runs = LiveRuns()
        self.people = People()
        self.standards = Standards()
        # The application as it was before each change of brand, model or maker after the draw.
        self.former_applications: list[Application] = []
        self.documents: list[Document] = []
        self.sheets: dict[str, SheetRecord] = {}
        # Who checked the survey against the machine, and when. A change to the survey clears it.
        self.survey_checked: Act | None = None
        self.imports: list[ImportedFile] = []
        # Every logger's file that the case has had. The store puts their contents in `held_logs` on loading.
        self.logs: list[Attachment] = []
        self.held_logs: list[Log] = []
        self.attempts: list[Attempt] = []
        self.narrative = Narrative()
        self.verdict: Verdict | None = None
        # The criteria that were failing when the case was sent back.
        self.sent_back_failing: list[str] = []
        self.reports: list[Report] = []
        # The reason for correcting the last report, or blank if it is not being corrected.
        self.correcting = ""
        self.substitutions: list[Substitution] = []

    status = ShortName[Status]("state.status")
    status_since = ShortName[datetime]("state.since")
    status_reason = ShortName[str]("state.reason")
    due_on = ShortName[date | None]("state.due_on")
    overdue = ShortName[bool]("state.overdue")
    stays = ShortName[dict[Stage, timedelta]]("state.stays")
    fee = ShortName[int | None]("payment.fee")
    payment_reported_on = ShortName[date | None]("payment.reported_on")
    paid_on = ShortName[date | None]("payment.paid_on")
    offered_units = ShortName[list[Unit]]("sampling.offered")
    draw = ShortName[Draw | None]("sampling.draw")
    units_as_listed = ShortName[list[tuple[int, Unit]]]("sampling.as_listed")
    runs = ShortName[list[UUID]]("live_runs.ids")
    open_run = ShortName[UUID | None]("live_runs.open")
    abandoned_runs = ShortName[list[tuple[Act, str]]]("live_runs.abandoned")
    lead = ShortName[Actor | None]("people.lead")
    testers = ShortName[dict[str, Actor]]("people.testers")
    involved = ShortName[set[str]]("people.involved")

    @classmethod
    def file(
        cls, act: Act, case_id: UUID, number: str, standard: Standard, application: Application
    ) -> "Case":
        check_application(application, act)
        return events.create(
            cls,
            cls.Created,
            act,
            case_id,
            number=number,
            standard=standard.code,
            edition=standard.edition,
            digest=standard.digest,
            application=application,
        )

    @property
    def history(self) -> Sequence["Case.Event"]:
        return self._history

    @property
    def history_under_standard(self) -> Sequence["Case.Event"]:
        """The events since the case was last moved to another standard, or else all of them."""
        return self._history[self.standards.former[-1].until :] if self.standards.former else self._history

    @property
    def report(self) -> Report | None:
        return self.reports[-1] if self.reports else None

    @property
    def open_substitution(self) -> Substitution | None:
        return unanswered(self.substitutions)

    @property
    def balance(self) -> Balance:
        return self.payment.balance(self.state.status)

    def allows(self, step: Step) -> bool:
        return obstacle_to(self, step) is None

    def require(self, step: Step) -> None:
        if explanation := obstacle_to(self, step):
            raise Refusal(Reason.OUT_OF_ORDER, explanation)

    def require_version(self, seen: int) -> None:
        if seen != self.version:
            explanation = message("The case has changed since you opened it, so this was not saved.")
            raise Refusal(Reason.VERSION_CONFLICT, explanation)

    def happen(
        self, event: "EventClass[Fields, Case.Event]", act: Act, *none: Fields.args, **values: Fields.kwargs
    ) -> None:
        events.trigger(self, event, act, *none, **values)

    def took_part(self, actor: Actor, part: Part) -> None:
        self.people.involved.add(actor.id)
        self.people.parts.setdefault(actor.id, set()).add(part)

    def parts_of(self, actor: Actor) -> set[Part]:
        leads = {Part.LEADS} if self.people.lead and self.people.lead.id == actor.id else set()
        return self.people.parts.get(actor.id, set()) | leads

    def move_to(self, status: Status, reason: str = "", due_on: date | None = None) -> None:
        self.state = State(status, self.state.since, reason, due_on, stays=self.state.stays)

    def record_of(self, sheet: str) -> SheetRecord:
        """A sheet's record, which is empty if nothing has been entered."""
        return self.sheets.get(sheet, SheetRecord())

    def entered(self) -> dict[str, list[Cells]]:
        return {name: [dict(row) for row in record.rows.values()] for name, record in self.sheets.items()}

    def recorded(self, standard: Standard) -> dict[str, list[Cells]]:
        """What was entered, with the drawn unit's serial numbers where the standard asks for them."""
        if standard.digest != self.digest:
            raise ValueError(f"case {self.number} is pinned to another edition")
        rows = self.entered()
        for sheet in standard.sheets.values():
            rows[sheet.id] = sorted(rows.get(sheet.id, ()), key=lambda row: sheet.order_of(sheet.key_of(row)))
            for column in sheet.entered_columns:
                if (
                    self.sampling.draw
                    and column.from_draw
                    and (serial := getattr(self.sampling.draw.unit, column.from_draw))
                ):
                    rows[sheet.id] = [{**row, column.id: serial} for row in rows[sheet.id] or [{}]]
        return rows

    def evaluate(self, standard: Standard) -> Evaluation:
        """Judges the readings as they stand. `domain.disclosures.review` adds what the history shows."""
        evaluation = judge(standard, self.recorded(standard))
        early = dated_before_the_draw(standard, self.sampling.draw, self.sheets) if self.sampling.draw else ()
        odd = *out_of_calibration(standard, self.sheets), *typed_over(standard, self.sheets)
        return replace(evaluation, advisories=(*evaluation.advisories, *early, *odd))


def require_reason(reason: str) -> None:
    if not reason.strip():
        raise Refusal(Reason.REASON_REQUIRED, message("Give the reason for this change."), "reason")


def nothing_changed() -> Refusal:
    return Refusal(Reason.NOTHING_CHANGED, message("Nothing has been added or changed."))
