"""The events that fill in and correct a case's sheets."""

from dataclasses import replace
from datetime import datetime

from domain.case.aggregate import Case
from domain.case.observations import check_observation as check_observation
from domain.case.observations import corrected_rows
from domain.case.rulebooks import Part
from domain.case.sheet_record import (
    Change,
    Correction,
    Entry,
    Observation,
    SheetRecord,
)
from domain.case.stages import Status
from domain.events import Attachment
from domain.rules.sheets import Cells, Section
from domain.text import message


class SheetEvent(Case.Event):
    sheet: str

    def record_in(self, case: Case) -> SheetRecord:
        # After the draw even a declared value moves a limit, so whoever touches a sheet cannot review.
        if case.sampling.draw:
            case.took_part(self.actor, Part.RECORDED)
        return case.sheets.setdefault(self.sheet, SheetRecord())

    def note_change_of_values(self, case: Case) -> None:
        if self.sheet in (Section.MACHINE, Section.SURVEY):
            case.survey_checked = None

    def count_as_testing(self, case: Case) -> None:
        case.people.testers[self.actor.id] = self.actor
        if case.state.status is Status.SAMPLED:
            case.move_to(Status.TESTING)


class ParticularsRecorded(SheetEvent):
    TOPIC = "case.particulars_recorded"
    HEADLINE = message("Recorded {sheet}")
    LABEL = message("Maker's particulars recorded")
    key_columns: list[str]
    rows: list[Cells]
    observation: Observation
    photos: list[Attachment]
    # The criteria that failed, or were off their test conditions, until this event's command.
    lifted: list[str]
    # The loggers' files that its cells name by digest.
    logs: list[Attachment] | None = None
    # When it was entered in the field kit, which may be long before it was sent.
    entered_at: datetime | None = None
    # A reason that was given though nothing was corrected.
    reason: str = ""

    def apply(self, case: Case) -> None:
        case.logs += self.logs or ()
        record = self.record_in(case)
        self.note_change_of_values(case)
        keys = record.add(self.key_columns, self.rows)
        record.entries.append(Entry(self.act, self.observation, self.photos, keys, self.rows))


class MeasurementRecorded(ParticularsRecorded):
    TOPIC = "case.measurement_recorded"
    HEADLINE = message("Recorded {sheet}")
    LABEL = message("Readings recorded")

    def apply(self, case: Case) -> None:
        super().apply(case)
        self.count_as_testing(case)


class ParticularsCorrected(SheetEvent):
    TOPIC = "case.particulars_corrected"
    HEADLINE = message("Corrected {sheet}")
    LABEL = message("Maker's particulars corrected")
    changes: list[Change]
    reason: str
    lifted: list[str]
    logs: list[Attachment] | None = None
    entered_at: datetime | None = None
    # When, where and with what the new values were measured, if that differs from the old ones.
    observation: Observation | None = None

    def apply(self, case: Case) -> None:
        case.logs += self.logs or ()
        self.note_change_of_values(case)
        record = self.record_in(case)
        record.correct(Correction(self.act, self.changes, self.reason))
        if self.observation and (rows := corrected_rows(self.changes)):
            record.entries.append(Entry(self.act, self.observation, [], list(rows), list(rows.values())))


class MeasurementCorrected(ParticularsCorrected):
    TOPIC = "case.measurement_corrected"
    HEADLINE = message("Corrected {sheet}")
    LABEL = message("Readings corrected")

    def apply(self, case: Case) -> None:
        super().apply(case)
        self.count_as_testing(case)


class SheetAnnotated(SheetEvent):
    TOPIC = "case.sheet_annotated"
    HEADLINE = message("Added a note or photo to {sheet}")
    LABEL = message("Note or photo added")
    observation: Observation
    photos: list[Attachment]
    entered_at: datetime | None = None
    reason: str = ""

    def apply(self, case: Case) -> None:
        self.record_in(case).entries.append(Entry(self.act, self.observation, self.photos, [], []))


class ObservationCorrected(SheetEvent):
    TOPIC = "case.observation_corrected"
    HEADLINE = message("Corrected the date, place or note on {sheet}")
    LABEL = message("Date, place or note corrected")
    entry: int
    previous: Observation
    observation: Observation
    reason: str

    def apply(self, case: Case) -> None:
        entries = self.record_in(case).entries
        entries[self.entry - 1] = replace(entries[self.entry - 1], observation=self.observation)


class SurveyChecked(Case.Event):
    TOPIC = "case.survey_checked"
    HEADLINE = message("Checked the survey against the machine")

    def apply(self, case: Case) -> None:
        case.survey_checked = self.act
        case.took_part(self.actor, Part.CHECKED_THE_SURVEY)
