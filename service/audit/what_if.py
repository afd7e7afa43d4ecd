"""Before an edition is published: the past verdicts that it would change, or could not judge."""

from sqlalchemy import func, select

from domain.case.what_if import Effect, rejudge
from domain.rules.results import CriterionResult
from domain.rules.standard import Standard
from projections.tables import cases
from service.accounts import Person, permissions
from service.audit.records import CASE
from service.laboratory import Laboratory
from service.listings import Column, Item
from service.wording.language import N_, _
from service.wording.outcomes import check_sentence, outcome_name, shortfalls

EFFECT_NAMES = {
    Effect.CHANGED: N_("Would change"),
    Effect.CANNOT_JUDGE: N_("Cannot be judged"),
    Effect.UNCHANGED: N_("Unchanged"),
}
COLUMNS = [
    CASE,
    Column("model", N_("Model")),
    Column("edition", N_("Edition")),
    Column("effect", N_("Effect"), lambda effect: _(EFFECT_NAMES[effect])),
    Column("was", N_("Verdict"), outcome_name),
    Column("would_be", N_("Under the new edition"), outcome_name),
    Column("lines", N_("Details"), "\n".join),
]


def effects_of(lab: Laboratory, person: Person, edition: Standard) -> list[Item]:
    """Judges each past verdict again under `edition`. Those that would change are listed first."""
    person.require(permissions.AUDIT)
    decided = select(cases.c.id).where(
        cases.c.standard == edition.code, func.coalesce(cases.c.reported, cases.c.verdict).is_not(None)
    )
    items: list[Item] = []
    with lab.store.reading() as work:
        for case in map(work.case, work.db.scalars(decided.order_by(cases.c.position)).all()):
            if case.report and case.version > case.report.version:
                case = work.case(case.id, case.report.version)
            found = rejudge(case, work.standard_of(case), edition)
            about = {"case_id": case.id, "case_number": case.number, "model": case.application.model}
            verdicts = {"effect": found.effect, "was": found.was, "would_be": found.would_be}
            lines = [_explained(edition, result) for result in found.differing]
            items.append({**about, "edition": case.edition, **verdicts, "lines": lines})
    return sorted(items, key=lambda item: list(Effect).index(item["effect"]))


def _explained(edition: Standard, result: CriterionResult) -> str:
    causes = [check_sentence(each) for each in result.checks if each.holds is False] or shortfalls(
        edition, result
    )
    return _(
        "{name}: {value}", name=result.criterion.label, value=[outcome_name(result.outcome), *causes[:3]]
    )
