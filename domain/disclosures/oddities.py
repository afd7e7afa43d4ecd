"""Oddities: likely mistakes that the reviewer must answer. Unlike a disclosure, one goes when corrected."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from domain.case import Case
from domain.case.advisories import TESTED_BEFORE_THE_DRAW, sheets_before_the_draw
from domain.case.decision import VerdictIssued
from domain.case.retests import INSTRUMENT_FAULTY
from domain.case.sheet_events import ObservationCorrected
from domain.case.sheet_record import Observation
from domain.disclosures.model import ReviewContext
from domain.events import Event
from domain.rules.numbers.display import shown_against
from domain.rules.results import Evaluation, RaisedAdvisory
from domain.rules.standard import Standard
from domain.run import Run
from domain.run.aggregate import RunStatus
from domain.run.entries import SKEW
from domain.run.progress import minutes
from domain.run.requirement import MINUTES, RUN, requirement_of
from domain.text import message

# More net working time than this is odd, unless it is within 1.5 times what the standard asks for.
_LONGEST_DAY_MIN = 12 * 60


def oddities(case: Case, evaluation: Evaluation, around: ReviewContext) -> Iterator[RaisedAdvisory]:
    yield from _overlong_runs(case, evaluation, around.runs)
    yield from _before_the_application(case)
    yield from _calibrations_withdrawn(case, evaluation, around)
    yield from _faulty_instruments(case, evaluation, around)
    yield from _clock_went_back(case, around.runs)


def tested_before_the_draw(case: Case, standard: Standard) -> Iterator[RaisedAdvisory]:
    """One oddity for all the sheets, since one wrong date of the draw makes every sheet early."""
    if case.draw and (early := list(sheets_before_the_draw(standard, case.draw, case.sheets))):
        wording = message(
            "The unit was drawn on {drawn}, but these readings are dated earlier, from {day}: {sheets}.",
            drawn=case.draw.drawn_on,
            day=min(day for _, day in early),
            sheets=[sheet.label for sheet, _ in early],
        )
        yield RaisedAdvisory(TESTED_BEFORE_THE_DRAW, "", wording)


def _overlong_runs(case: Case, evaluation: Evaluation, runs: Sequence[Run]) -> Iterator[RaisedAdvisory]:
    sheet, worked = evaluation.standard.sheets.get(RUN), {}
    if sheet and not sheet.is_table and MINUTES in sheet.columns:
        worked[RUN] = evaluation.facts.rows(sheet)[0][MINUTES]
    for run in runs:
        # A run that writes no run sheet still matters: its clock gives each charge's minutes.
        if not run.writes_run and run.status is RunStatus.CLOSED:
            worked[str(case.runs.index(run.id) + 1)] = minutes(run.progress(run.modified_on).working)
    for subject, length in worked.items():
        if isinstance(length, Fraction) and length > _LONGEST_DAY_MIN:
            needs = requirement_of(evaluation)
            asked = max(Fraction(each or 0) for each in (needs.minutes, needs.charge_minutes)) if needs else 0
            if length > asked * Fraction(3, 2):
                wording = message(
                    "The run counts {hours} hours of work, far more than a working day. Is a date mistyped?",
                    hours=shown_against(length / 60, [Fraction(_LONGEST_DAY_MIN, 60)], 1),
                )
                yield RaisedAdvisory("run_too_long", subject, wording, needs_answer=True)


def _before_the_application(case: Case) -> Iterator[RaisedAdvisory]:
    """Compares the stated dates, so that a case which is typed up afterwards raises nothing."""
    applied_on = case.application.applied_on
    if case.paid_on and case.paid_on < applied_on:
        wording = message(
            "The payment is dated {day}, before the application of {applied}.",
            day=case.paid_on,
            applied=applied_on,
        )
        yield RaisedAdvisory("paid_before_the_application", "", wording, needs_answer=True)
    if case.draw and case.draw.drawn_on < applied_on:
        wording = message(
            "The draw is dated {day}, before the application of {applied}.",
            day=case.draw.drawn_on,
            applied=applied_on,
        )
        yield RaisedAdvisory("drawn_before_the_application", "", wording, needs_answer=True)


def _calibrations_withdrawn(
    case: Case, evaluation: Evaluation, around: ReviewContext
) -> Iterator[RaisedAdvisory]:
    """Finds entries whose calibration was valid when they were made, but has since been withdrawn.

    Instruments that a correction removed from an entry are checked too, so removing one hides nothing.
    """
    found = {}
    for sheet, seen in observations_of(case):
        for used in seen.instruments:
            day, instrument = seen.observed_on, around.instruments.get(used.code)
            if day and instrument and used.covers(day) and not instrument.as_used_on(day).covers(day):
                found[f"{sheet}.{used.code}"] = message(
                    "{sheet} was measured on {day} with {instrument}, "
                    "whose calibration for that day no longer stands.",
                    sheet=evaluation.standard.sheets[sheet].label,
                    day=day,
                    instrument=used.title,
                )
    for subject, wording in found.items():
        yield RaisedAdvisory("calibration_withdrawn", subject, wording, needs_answer=True)


def _faulty_instruments(
    case: Case, evaluation: Evaluation, around: ReviewContext
) -> Iterator[RaisedAdvisory]:
    found = {}
    for sheet, seen in observations_of(case):
        for used in seen.instruments:
            day, instrument = seen.observed_on, around.instruments.get(used.code)
            for fault in instrument.faults if instrument else ():
                if day and fault.covers(day):
                    found[f"{sheet}.{used.code}.{fault.number}"] = message(
                        "{sheet} was measured on {day} with {instrument}, which was found faulty: {fault}",
                        sheet=evaluation.standard.sheets[sheet].label,
                        day=day,
                        instrument=used.title,
                        fault=fault.reason,
                    )
    for subject, wording in found.items():
        yield RaisedAdvisory(INSTRUMENT_FAULTY, subject, wording, needs_answer=True)


def observations_of(case: Case) -> Iterator[tuple[str, Observation]]:
    """Yields (sheet, observation) for each current entry, then for each observation that was corrected."""
    for name, record in case.sheets.items():
        yield from ((name, entry.observation) for entry in record.entries)
    for event in case.history_under_standard:
        if isinstance(event, ObservationCorrected):
            yield event.sheet, event.previous


def _clock_went_back(case: Case, runs: Sequence[Run]) -> Iterator[RaisedAdvisory]:
    streams: dict[str, Sequence[Event]] = {"": case.history}
    streams |= {f"{case.runs.index(run.id) + 1}.": run.history for run in runs}
    for prefix, events in streams.items():
        for earlier, later in pairwise(events):
            if earlier.timestamp - later.timestamp > SKEW:
                wording = message(
                    "The clock went back: an event recorded at {later} follows one recorded at {earlier}.",
                    later=later.timestamp,
                    earlier=earlier.timestamp,
                )
                # The reviewer cannot answer for the verdict's own timestamp, so that oddity is only printed.
                needs_answer = not isinstance(later, VerdictIssued)
                yield RaisedAdvisory(
                    "clock_went_back", f"{prefix}{later.originator_version}", wording, needs_answer
                )
