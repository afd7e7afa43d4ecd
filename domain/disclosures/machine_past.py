"""Disclosures of what happened to the same machine outside the case: in past reports and in other cases."""

from collections.abc import Iterator, Sequence

from domain.case import Case, Status
from domain.case.outcome import ReportStatus
from domain.case.stages import ISSUED
from domain.disclosures.model import Disclosure, Kind, OtherCase, ReviewContext, covers_the_past
from domain.disclosures.particulars import about_another_case
from domain.machine_identity import loose_key, machine_key, name_keys
from domain.past_report import Particulars, PastReport, PastReportCorrected, PastReportRevoked
from domain.rules.results import Outcome, RaisedAdvisory
from domain.text import Message, message

_DECISIVE = PastReport.Created, PastReportCorrected, PastReportRevoked


def from_the_machines_past(case: Case, around: ReviewContext) -> Iterator[Disclosure]:
    found = (
        *(each for states in around.past_reports for each in _past_report(case, states)),
        # A case in which something failed is disclosed already, with how it ended.
        *(each for other in around.related if not other.failed for each in _ended(case, other)),
        *(each for other in around.related for each in _passed_as_another(case, other)),
    )
    return (each for each in found if _belongs(case, each.key))


def other_open_draws(case: Case, related: Sequence[OtherCase]) -> Iterator[RaisedAdvisory]:
    """A maker could leave an unwelcome draw open, and withdraw it only once this case is stamped."""
    for other in related:
        if not (other.failed or other.reports or other.status in (Status.WITHDRAWN, Status.REJECTED)):
            wording = message(
                "A unit of the same model or serial number was also drawn in case {number}, "
                "which has no report yet.",
                number=other.number,
            )
            advisory = RaisedAdvisory("other_draw_open", other.number, wording)
            if case.draw and _belongs(case, advisory.key):
                yield advisory


def names_of(case: Case) -> set[str]:
    """Returns a key for each name that the case has had since its draw."""
    named = (case.application, *case.former_applications)
    return {key for each in named for key in name_keys(each.brand, each.model, each.company, each.tax_id)}


def names_on(paper: Particulars) -> set[str]:
    return name_keys(paper.brand, paper.model, paper.company, paper.tax_id, paper.machine)


def chassis_drawn(case: Case) -> set[str]:
    """The drawn unit's chassis number, as it is now and as it was before each correction."""
    if not case.draw:
        return set()
    former = (unit for index, unit in case.units_as_listed if index == case.draw.position - 1)
    return {loose_key(unit.chassis) for unit in (case.draw.unit, *former)}


def chassis_offered(case: Case) -> set[str]:
    units = (*(case.draw.units if case.draw else ()), *(unit for _, unit in case.units_as_listed))
    return {loose_key(unit.chassis) for unit in units}


def _belongs(case: Case, key: str) -> bool:
    """A report that is sealed keeps what its reviewer read, and gains nothing that came to light later."""
    if case.report and case.status in ISSUED:
        return any(each.key == key for each in case.report.verdict.advisories)
    return covers_the_past(case)


def _past_report(case: Case, states: Sequence[PastReport]) -> Iterator[Disclosure]:
    """`states` are the record at the draw and after each later event, so mending it since hides nothing."""
    against = [index for index, each in enumerate(states) if _counts_against(case, each)]
    if not against:
        return
    report, later = states[against[-1]], states[against[-1] + 1 :]
    given = report.particulars
    cited = message("Issued on {day} under {standard}", day=given.issued_on, standard=given.standard)
    if report.passed:
        what = message("Report No.{number} for the same model was revoked", number=report.number)
    else:
        what = message("The same model failed in past report No.{number}", number=report.number)
    # Who recorded the failure or the revocation, or who mended it.
    event = later[0].history[-1] if later else [e for e in report.history if isinstance(e, _DECISIVE)][-1]
    reason = getattr(event, "reason", "") if given.tax_id == case.application.tax_id else ""
    now = message("Its record was changed after the draw, and no longer says so") if later else _now(report)
    yield Disclosure(Kind.EARLIER_REPORT, str(report.number), what, event.act, reason, [cited], (), [now])


def _counts_against(case: Case, report: PastReport) -> bool:
    is_adverse = not report.passed or report.status is ReportStatus.REVOKED
    return is_adverse and not report.is_struck and bool(names_of(case) & names_on(report.particulars))


def _now(report: PastReport) -> Message:
    if report.status is ReportStatus.REVOKED:
        return message("revoked on {day}", day=report.ended_on)
    if report.status is ReportStatus.SUPERSEDED:
        return message("superseded by No.{number} on {day}", number=report.superseded_by, day=report.ended_on)
    return message("Tested again in this case")


def _ended(case: Case, other: OtherCase) -> Iterator[Disclosure]:
    if other.status is Status.REVOKED:
        number = other.reports[-1].number
        what = message("Report No.{number} for the same model or serial number was revoked", number=number)
        cited = message("Passed in case {number}", number=other.number)
        yield about_another_case(case, other, Kind.EARLIER_REPORT, str(number), what, failed=[cited])
    elif other.draw and other.status in (Status.WITHDRAWN, Status.REJECTED):
        what = message(
            "Case {number}, for the same model or serial number, was closed after its draw",
            number=other.number,
        )
        old = [message("Drawn on {day}", day=other.draw.drawn_on)]
        if other.shares_maker_with(case):
            old.append(message("Chassis number {serial}", serial=other.draw.unit.chassis))
        yield about_another_case(case, other, Kind.DRAW_ABANDONED, other.number, what, old=old)


def _passed_as_another(case: Case, other: OtherCase) -> Iterator[Disclosure]:
    """Any unit that was offered there counts: all were said to be of the model that passed."""
    own = machine_key(case.application.brand, case.application.model)
    passes = [
        each
        for each in other.reports
        if each.verdict.outcome is Outcome.PASS
        and machine_key(each.application.brand, each.application.model) != own
    ]
    if passes and chassis_drawn(case) & set(other.chassis):
        what = message(
            "The drawn chassis was offered in case {number}, which passed as another model",
            number=other.number,
        )
        number, named = passes[-1].number, passes[-1].application
        old = [message("No.{number}, {brand} {model}", number=number, brand=named.brand, model=named.model)]
        yield about_another_case(
            case,
            other,
            Kind.PASSED_AS_ANOTHER,
            other.number,
            what,
            old=old if other.shares_maker_with(case) else (),
        )
