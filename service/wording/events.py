"""Each event as a sentence, told from its row in the trail."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from domain.case.draw import Unit
from domain.case.sheet_record import Change
from domain.rules.standard import Standard
from domain.run.aggregate import Milestone
from domain.run.entries import Tap
from service.wording.cases import document_name, money, serials
from service.wording.language import N_, _, say
from service.wording.outcomes import outcome_name
from service.wording.readings import ABSENT
from service.wording.runs import milestone_sentence, tap_details
from service.wording.sheets import change_sentence

Details = Mapping[str, Any]

HEADLINES = {
    "application_filed": N_("Filed the application as case {number}"),
    "application_amended": N_("Edited the application"),
    "document_attached": N_("Attached {kind}: {file}"),
    "application_returned": N_("Returned the application for amendment by {due_on}"),
    "application_resubmitted": N_("Handed in the amendment"),
    "application_accepted": N_("Accepted the application; {fee} is due by {due_on}"),
    "fee_revised": N_("Changed the fee to {fee}, due by {due_on}"),
    "case_registered": N_("Registered the case, paid on {paid_on}; {lead} leads the test"),
    "lead_reassigned": N_("Made {lead} the lead tester"),
    "unit_sampled": N_("Drew {draw} as the test unit"),
    "serials_corrected": N_("Corrected a serial number"),
    "particulars_recorded": N_("Recorded {sheet}"),
    "measurement_recorded": N_("Recorded {sheet}"),
    "particulars_corrected": N_("Corrected {sheet}"),
    "measurement_corrected": N_("Corrected {sheet}"),
    "sheet_annotated": N_("Added a note or photo to {sheet}"),
    "observation_corrected": N_("Corrected the date, place or note on {sheet}"),
    "file_imported": N_("Imported {sheets} from {file}"),
    "edition_changed": N_("Moved the case from edition {previous_edition} to {edition}"),
    "deadline_passed": N_("The due date, {due_on}, passed"),
    "run_opened": N_("Opened a continuous run"),
    "run_ended": N_("Ended the continuous run"),
    "run_started": N_("Started the run: {tap}"),
    "run_paused": N_("Paused the run: {tap}"),
    "run_resumed": N_("Resumed the run: {tap}"),
    "run_noted": N_("Noted in the run: {tap}"),
    "run_stopped": N_("Stopped the run: {tap}"),
    "run_entry_corrected": N_("Corrected entry {entry} of the run"),
    "run_inspected": N_("Inspected the machine and closed the run"),
    "run_abandoned": N_("Abandoned the run"),
    "milestone_reached": N_("Fell due: {milestone}"),
    "milestone_withdrawn": N_("Withdrawn after a late or corrected entry: {milestone}"),
    "retest_opened": N_("Opened a retest of {sheets}"),
    "case_submitted": N_("Submitted the case for review"),
    "case_sent_back": N_("Sent the case back"),
    "verdict_issued": N_("Issued the verdict: {verdict}"),
    "report_stamped": N_("Stamped report No.{number}"),
    "case_withdrawn": N_("Withdrew the case at the maker's request"),
    "application_rejected": N_("Rejected the application"),
}
LABELS = {
    "company": N_("Applicant"),
    "tax_id": N_("Unified business number"),
    "address": N_("Address"),
    "contact": N_("Contact person"),
    "phone": N_("Telephone"),
    "email": N_("E-mail"),
    "brand": N_("Brand"),
    "model": N_("Model"),
    "applied_on": N_("Date of the application"),
    "letter_number": N_("Applicant's reference"),
    "description": N_("Outline of the machine"),
    "observed_on": N_("Date of the test"),
    "place": N_("Place of the test"),
    "conditions": N_("Ground and weather"),
    "receipt_number": N_("Receipt number"),
    "reason": N_("Reason"),
    "note": N_("Note"),
    "remarks": N_("Reviewer's remarks"),
}


@dataclass(frozen=True)
class Telling:
    headline: str
    lines: list[str]


def tell(event_type: str, details: Details, standard: Standard) -> Telling:
    values = {name: _word(name, value, standard) for name, value in details.items()}
    return Telling(_(HEADLINES[event_type], **values), list(_lines(details, standard)))


def _word(name: str, value: Any, standard: Standard) -> Any:
    match name:
        case "sheet":
            return standard.sheets[value].label
        case "sheets":
            return [standard.sheets[sheet].label for sheet in value]
        case "file" | "lead":
            return value["name"]
        case "kind":
            return document_name(value)
        case "fee":
            return money(value)
        case "verdict":
            return outcome_name(value)
        case "tap":
            return _tap(value)
        case "milestone":
            milestone = Milestone(value["kind"], value["number"], datetime.fromisoformat(value["due_at"]))
            return [milestone_sentence(milestone), milestone.due_at]
        case "draw":
            return serials(Unit(**value["units"][value["position"] - 1]))
    return _value(name, value)


def _tap(values: Details | None) -> str:
    if values is None:
        return _("struck out")
    tap = Tap(**{**values, "at": datetime.fromisoformat(values["at"])})
    return say([tap.at, *tap_details(tap)])


def _value(name: str, value: Any) -> Any:
    return date.fromisoformat(value) if value and name.endswith("_on") else value or ABSENT


def _lines(details: Details, standard: Standard) -> Iterator[str]:
    for change in details.get("changes", ()):
        yield change_sentence(standard, details["sheet"], Change(**change))
    if "tap" in details and "previous" in details:
        yield f"{_tap(details['previous'])} → {_tap(details['tap'])}"
    elif "units" in details:
        for old, new in zip(details["previous"], details["units"], strict=True):
            if old != new:
                yield f"{serials(Unit(**old))} → {serials(Unit(**new))}"
    elif "previous" in details:
        for name, new in (details.get("application") or details["observation"]).items():
            if (old := details["previous"][name]) != new:
                yield _(
                    "{name}: {old} → {new}",
                    name=_(LABELS[name]),
                    old=_value(name, old),
                    new=_value(name, new),
                )
    elif "observation" in details:
        yield from _labelled(details["observation"])
    yield from _labelled(details)


def _labelled(values: Details) -> Iterator[str]:
    for name, label in LABELS.items():
        if values.get(name):
            yield _("{name}: {value}", name=_(label), value=say(_value(name, values[name])))
