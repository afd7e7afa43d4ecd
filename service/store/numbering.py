"""Gapless numbers. A counter moves only in the transaction that uses its number."""

from datetime import date

from sqlalchemy import Connection, func, select

from domain.events import Act
from domain.installation_events import ReportNumberSet
from domain.refusals import Reason, Refusal
from domain.taiwan import minguo_year
from domain.text import message
from projections import register
from projections.tables import reports
from service.errors import Unavailable
from service.store.installation import NUMBER_UNCONFIRMED, forget, noted
from service.store.tables import counters
from service.store.unit_of_work import UnitOfWork

REPORTS = "reports"
# The last report number as an administrator set it, which may be above the last one stamped here.
_SET_TO = "reports/set"


def take_case_number(db: Connection, today: date) -> str:
    year = minguo_year(today)
    number = take_next(db, f"cases/{year}")
    return f"{year}-{number:03}"


def take_next(db: Connection, name: str) -> int:
    _set(db, name, number := (_last(db, name) or 0) + 1)
    return number


def next_report_number(db: Connection, last_paper_report: int) -> int:
    last = _last(db, REPORTS)
    if (issued := db.scalar(select(func.max(reports.c.number)))) not in (None, last):
        explanation = message(
            "The report counter does not match the last report, No.{last}. Tell the administrator.",
            last=issued,
        )
        raise Unavailable(explanation)
    return last_report_number(db, last_paper_report) + 1


def last_report_number(db: Connection, last_paper_report: int) -> int:
    """The highest of the setting, the count and the past reports."""
    return max(
        last_paper_report, _last(db, REPORTS) or 0, _last(db, _SET_TO) or 0, register.highest_on_paper(db)
    )


def continue_reports_after(
    work: UnitOfWork, act: Act, last: int, reason: str, last_paper_report: int
) -> None:
    """Moves the count forward, or confirms it. It can go back only while no report has ever been stamped."""
    current = last_report_number(work.db, last_paper_report)
    is_unused = _last(work.db, REPORTS) is None and not noted(work.db, NUMBER_UNCONFIRMED)
    if last < (
        lowest := max(last_paper_report, register.highest_on_paper(work.db)) if is_unused else current
    ):
        explanation = message("The count has already reached No.{last}, and cannot go back.", last=lowest)
        raise Refusal(Reason.NUMBER_ALREADY_USED, explanation, "last")
    _set(work.db, _SET_TO, last)
    forget(work.db, NUMBER_UNCONFIRMED)
    work.record(ReportNumberSet, act, previous_last=current, last=last, reason=reason)


def use_report_number(db: Connection, number: int) -> None:
    _set(db, REPORTS, number)


def _last(db: Connection, name: str) -> int | None:
    last: int | None = db.scalar(select(counters.c.last).where(counters.c.name == name))
    return last


def _set(db: Connection, name: str, last: int) -> None:
    if not db.execute(counters.update().where(counters.c.name == name), {"last": last}).rowcount:
        db.execute(counters.insert(), {"name": name, "last": last})
