"""Every standard that is known here, how far it has come, and how much is waiting on it.

There is no official list to start from. A standard is known from an edition, a draft, a past report or an
application that waits for it.
"""

from collections import Counter
from enum import StrEnum, auto

from sqlalchemy import func, select

from domain.edition import natural_order
from domain.taiwan import taipei_day
from domain.text import message
from projections import editions, waiting
from projections.tables import paper_reports
from projections.tables import waiting as applications
from service.accounts import permissions
from service.editions.draft_list import listed_drafts
from service.editions.proposals import waiting_proposals
from service.inputs.fields import Choice, about
from service.inputs.filters import PageQuery
from service.listings import Column, Found, Item, Listing, Query, now_of
from service.store import UnitOfWork
from service.wording.language import N_, say


class Stage(StrEnum):
    IN_FORCE = auto()
    TO_COME = auto()
    AWAITING_APPROVAL = auto()
    DRAFTED = auto()
    NOT_STARTED = auto()
    ENDED = auto()


STAGE_NAMES = {
    Stage.IN_FORCE: message("In force"),
    Stage.TO_COME: message("To come"),
    Stage.AWAITING_APPROVAL: message("Awaiting approval"),
    Stage.DRAFTED: message("Drafted"),
    Stage.NOT_STARTED: message("Not yet started"),
    Stage.ENDED: message("Withdrawn or abolished"),
}


class _ProgressQuery(PageQuery):
    stage = Choice(STAGE_NAMES, **about(N_("Status"), optional=None))


def _standards(work: UnitOfWork, query: Query) -> Found:
    given = _ProgressQuery.holding(query)
    items = [each for each in _every_standard(work, query) if given.stage in (None, each["stage"])]
    end = (start := given.cursor or 0) + max(given.limit, 1)
    return items[start:end], end if end < len(items) else None


def _every_standard(work: UnitOfWork, query: Query) -> list[Item]:
    in_force, standing = (
        editions.in_force(work.db, taipei_day(now_of(query))),
        dict(editions.standing(work.db)),
    )
    published = dict(editions.published(work.db)) | standing | in_force
    proposed = {each.standard: each for each in waiting_proposals(work)}
    # Reversed, so that each standard keeps the draft that was saved last.
    drafted = {each.code: each for each in reversed(listed_drafts(work)) if not each.is_published}
    waits, (reports, cited_names) = waiting.count_by_standard(work.db), _past_reports(work)
    applied_names = dict(
        work.db.execute(select(applications.c.standard, applications.c.machine)).tuples().all()
    )
    stages = {
        Stage.IN_FORCE: in_force.keys(),
        Stage.TO_COME: standing.keys(),
        Stage.AWAITING_APPROVAL: proposed.keys(),
        Stage.DRAFTED: drafted.keys(),
        Stage.ENDED: published.keys(),
    }

    def item(code: str) -> Item:
        draft, proposal = drafted.get(code), proposed.get(code)
        names = (
            code in published and work.standard(code, published[code]).machine_name,
            draft and draft.machine,
            code and (cited_names.get(code) or applied_names.get(code)),
        )
        return {
            "standard": code or None,
            "machine": next((say(each) for each in names if each), None),
            "stage": next((stage for stage, codes in stages.items() if code in codes), Stage.NOT_STARTED),
            "edition": published.get(code),
            "waiting": waits.get(code, 0),
            "past_reports": reports[code],
            "draft_id": draft and draft.id,
            "is_from_text": bool(draft and draft.is_from_text),
            "proposal": proposal and proposal.digest,
        }

    codes = {*published, *proposed, *waits, *reports, *filter(None, drafted)}
    order = sorted(codes, key=lambda code: (-waits.get(code, 0), -reports[code], natural_order(code)))
    return list(map(item, order))


def _past_reports(work: UnitOfWork) -> tuple[Counter[str], dict[str, str]]:
    """Counts them by standard, and gives the name that most of them use for its machine."""
    kinds = paper_reports.c.standard, paper_reports.c.machine
    query = select(*kinds, func.count()).where(~paper_reports.c.is_struck).group_by(*kinds)
    counts, names = Counter[str](), {}
    for code, machine, count in work.db.execute(query.order_by(func.count(), *kinds)):
        counts[code] += count
        names[code] = machine
    return counts, names


STANDARDS = Listing(
    "standards",
    N_("Those with the most waiting applications come first, and then those with the most past reports."),
    _ProgressQuery,
    _standards,
    [
        Column("standard", N_("Standard")),
        Column("machine", N_("Machine kind")),
        Column("stage", N_("Status"), lambda stage: say(STAGE_NAMES[stage])),
        Column("edition", N_("Edition")),
        Column("waiting", N_("Applications waiting")),
        Column("past_reports", N_("Past reports")),
    ],
    ["draft_id", "proposal"],
    roles=permissions.READ_OFFICE_RECORDS,
)
