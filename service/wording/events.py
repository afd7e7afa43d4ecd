"""Each event as a sentence, told from its row in the trail."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from string import Formatter
from typing import Any

from domain.case.draw import Unit
from domain.case.fault_decisions import DECISION_NAMES
from domain.case.sheet_record import Change
from domain.roles import role_names
from domain.rules.standard import Standard
from domain.run.aggregate import Milestone
from domain.run.entries import Tap
from domain.text import Text
from service.wording.cases import document_name, letter_name, money, recognition, serials
from service.wording.headlines import (
    HEADLINES,
    KIND_LABELS,
    LABELS,
    LISTING_TITLES,
    PAST_REPORT_LABELS,
    SETTING_LABELS,
)
from service.wording.language import N_, _, say
from service.wording.outcomes import SIGNS, criterion_name, outcome_name
from service.wording.readings import ABSENT, with_unit, yes_or_no
from service.wording.runs import milestone_sentence, tap_details
from service.wording.sheets import change_sentence

Details = Mapping[str, Any]
NAMED_IN = {
    kind: [name for _, name, *_ in Formatter().parse(line) if name] for kind, line in HEADLINES.items()
}


@dataclass(frozen=True)
class Telling:
    headline: str
    lines: list[str]


def tell(event_type: str, details: Details, standard: Standard | None) -> Telling:
    """Words an event. `standard` is None for an event that belongs to no case."""
    values = {name: _word(name, details[name], standard) for name in NAMED_IN[event_type]}
    lines = [*_changes(details, standard), *_labelled(details, but=values), *_remarks(details, standard)]
    return Telling(_(HEADLINES[event_type], **values), lines)


def type_names() -> dict[str, str]:
    """A short label for each kind of event. A headline that names no field is its own label."""
    return {kind: _(KIND_LABELS.get(kind, line)) for kind, line in HEADLINES.items()}


def _word(name: str, value: Any, standard: Standard | None) -> Any:
    match name:
        case "sheet" | "sheets" if standard:
            return [standard.sheets[sheet].label for sheet in ([value] if name == "sheet" else value)]
        case "file" | "lead" | "account":
            return value["name"]
        case "last":
            return value
        case "kind":
            return document_name(value)
        case "letter_kind":
            return letter_name(value)
        case "offered":
            return [serials(Unit(**each)) for each in value]
        case "fee" | "amount":
            return money(value)
        case "verdict":
            return outcome_name(value)
        case "decision" if value in DECISION_NAMES:
            return DECISION_NAMES[value]
        case "recognised":
            return recognition(value)
        case "roles" | "previous_roles":
            return role_names(value)
        case "method":
            return _("password") if value == "password" else _("single sign-on")
        case "listing":
            return _(LISTING_TITLES[value])
        case "format":
            return "Excel" if value == "xlsx" else value.upper()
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
    if not value:
        return ABSENT
    if name in ("amount", "owed"):
        return money(value)
    if name == "people":
        return [each["name"] for each in value]
    if name == "instruments":
        return [f"{each['code']} {each['name']}" for each in value]
    if name.endswith(("_on", "_until")):
        return date.fromisoformat(value)
    return datetime.fromisoformat(value) if name.endswith("_at") else value


def _setting(value: object) -> str:
    match value:
        case None:
            return _("the default")
        case bool():
            return yes_or_no(value)
        case {"sha256": _, "name": name}:
            return str(name)
        case dict():
            return say([f"{code} {money(fee)}" for code, fee in value.items()])
    return say(value)


def _changes(details: Details, standard: Standard | None) -> Iterator[str]:
    if "settings" in details:
        for name, new in details["settings"].items():
            old = _setting(details["replaced"][name])
            yield _("{name}: {old} → {new}", name=_(SETTING_LABELS[name]), old=old, new=_setting(new))
    elif "particulars" in details:
        for name, label in PAST_REPORT_LABELS.items():
            old, new = (
                _word(name, details.get(side, details["particulars"])[name], None)
                for side in ("was", "particulars")
            )
            if old != new:
                yield _("{name}: {old} → {new}", name=_(label), old=old, new=new)
            elif "was" not in details and new != ABSENT:
                yield _("{name}: {value}", name=_(label), value=new)
    elif "payment" in details and "was" in details:
        for name, label in (LABELS | {"paid_on": N_("Date of payment")}).items():
            if name in details["was"] and details["was"][name] != details[name]:
                old, new = (_word(name, side[name], None) for side in (details["was"], details))
                yield _("{name}: {old} → {new}", name=_(label), old=old, new=new)
    elif "changes" in details and standard:
        yield from (
            change_sentence(standard, details["sheet"], Change(**each)) for each in details["changes"]
        )
        # The values that wait for a choice are told without theirs.
        if "lifted" in details:
            yield from _labelled(details.get("observation") or {}, but={})
    elif "tap" in details and "previous" in details:
        yield f"{_tap(details['previous'])} → {_tap(details['tap'])}"
    elif "units" in details:
        for old, new in zip(details["previous"], details["units"], strict=True):
            if old != new:
                yield f"{serials(Unit(**old))} → {serials(Unit(**new))}"
    elif "previous" in details:
        for name, new in (
            details.get("application")
            or details.get("profile")
            or details.get("occasion")
            or details["observation"]
        ).items():
            if (old := details["previous"][name]) != new:
                label = (
                    _("Name")
                    if name == "name"
                    else _("Place")
                    if name == "place" and "occasion" in details
                    else _(LABELS[name])
                )
                yield _("{name}: {old} → {new}", name=label, old=_value(name, old), new=_value(name, new))
    elif details.get("observation"):
        yield from _labelled(details["observation"], but={})
    elif "draw" in details:
        yield _(
            "{name}: {value}",
            name=_("Date of the draw"),
            value=date.fromisoformat(details["draw"]["drawn_on"]),
        )


def _labelled(values: Details, but: Details) -> Iterator[str]:
    for name, label in LABELS.items():
        if values.get(name) and name not in but:
            yield _("{name}: {value}", name=_(label), value=say(_value(name, values[name])))


def _remarks(details: Details, standard: Standard | None) -> Iterator[str]:
    for name, label in (("kept", _("Values kept")), ("set_aside", _("Values set aside"))):
        if "previous_standard" in details and details.get(name):
            yield _("{name}: {value}", name=label, value=[Text(**each) for each in details[name]])
    if "machine" in details and details.get("standard"):
        yield _("{name}: {value}", name=_("Standard"), value=details["standard"])
    if details.get("lifted") and standard:
        names = [criterion_name(standard, name) for name in details["lifted"]]
        yield _("Failed or missed a test condition until this: {criteria}", criteria=names)
    for call in details.get("close_calls", ()):
        value, limit = (with_unit(call[side], call["unit"]) for side in ("value", "limit"))
        limit = f"{SIGNS[call['sign']]} {limit}"
        yield _(
            "Within 1% of its limit: {name}, {value} (must be {limit})",
            name=Text(**call["label"]),
            value=value,
            limit=limit,
        )
    for advisory in details.get("advisories", ()):
        answer = advisory["answer"] or _("none")
        yield _("Advisory: {words} Answer: {answer}", words=Text(**advisory["words"]), answer=answer)
    if "added" in details and details["left_out"]:
        yield _("{name}: {value}", name=_("Rows to leave out"), value=details["left_out"])
    if numbers := details.get("valid_despite_doubt"):
        yield _("In doubt, and confirmed as valid: {reports}", reports=[f"No.{each}" for each in numbers])
    yield from (f"{chinese} → {english}" for chinese, english in details.get("english", {}).items())
    if details.get("captions"):
        yield _("{name}: {value}", name=_("Photos"), value=list(details["captions"].values()))
    for name, remark in (details.get("row_remarks") or {}).items():
        yield _(
            "Remark on {name}: {value}",
            name=criterion_name(standard, name) if standard else name,
            value=remark,
        )
    for row in details.get("extra_rows") or ():
        yield _("Added to the specification, {name}: {value}", name=row["name"], value=row["value"])
    if "words" in details:
        yield say(Text(**details["words"]))
    if details.get("failing") and standard:
        yield _(
            "Failing at the time: {criteria}",
            criteria=[criterion_name(standard, name) for name in details["failing"]],
        )
    if proposer := details.get("proposed_by"):
        yield _("Approved the proposal of {name}", name=proposer["name"])
    if details.get("by_program"):
        yield _("Sent with a token that names nobody")
    if number := details.get("supersedes"):
        yield _("Supersedes No.{number}", number=number)
