"""A case's review: its evaluation, with its disclosures and oddities added as advisories."""

from dataclasses import replace

from domain.case import Case
from domain.case.advisories import TESTED_BEFORE_THE_DRAW
from domain.disclosures.checks import checks_of
from domain.disclosures.contests import from_contests, unsettled
from domain.disclosures.former_standards import from_former_standards
from domain.disclosures.imports import from_imports
from domain.disclosures.machine_past import from_the_machines_past, other_open_draws
from domain.disclosures.model import Disclosure, Review, ReviewContext, covers_the_past
from domain.disclosures.oddities import oddities, tested_before_the_draw
from domain.disclosures.overlaps import from_overlaps
from domain.disclosures.particulars import from_identities, from_other_cases
from domain.disclosures.readings import from_readings
from domain.disclosures.runs import from_runs, open_shortfalls
from domain.rules.standard import Standard
from domain.text import Message


def review(case: Case, standard: Standard, around: ReviewContext) -> Review:
    evaluation, disclosures = case.evaluate(standard), disclosures_of(case, standard, around)
    own, annexed = list(evaluation.advisories), []
    if covers_the_past(case):
        own = [each for each in own if each.id != TESTED_BEFORE_THE_DRAW]
        found = *tested_before_the_draw(case, standard), *other_open_draws(case, around.related)
        # A laboratory that types up an old test meets these honestly.
        annexed = [replace(each, needs_answer=around.is_strict) for each in found]
    advisories = (
        *([around.ending.advisory] if around.ending else []),
        *own,
        *oddities(case, evaluation, around),
        *unsettled(case, standard),
        *annexed,
        *(each.advisory for each in disclosures),
    )
    return Review(replace(evaluation, advisories=advisories), disclosures, annexed)


def disclosures_of(case: Case, standard: Standard, around: ReviewContext) -> list[Disclosure]:
    """Lists a case's disclosures, oldest first. A check that still fails shows in the criteria instead."""
    found = (
        *from_other_cases(case, around.other_cases),
        *from_the_machines_past(case, around),
        *from_former_standards(case, around.former_standards),
        *from_readings(case, standard, around.editions),
        *from_contests(case, standard, around.editions),
        *from_imports(case, standard),
        *from_identities(case, standard),
        *from_runs(case, standard, around.runs),
        *from_overlaps(case, around.runs),
    )
    return sorted(found, key=lambda each: each.made.at)


def failures_of(case: Case, standard: Standard, around: ReviewContext) -> list[Message]:
    """Describes every check that fails or ever failed in a case, to disclose in its related cases."""
    once = [each for disclosure in disclosures_of(case, standard, around) for each in disclosure.failed]
    checks = checks_of(standard, case.entered()).values()
    now = [each.sentence for each in checks if each.result.holds is False and not each.is_condition]
    return list(dict.fromkeys([*once, *now, *open_shortfalls(case, standard, around.runs)]))
