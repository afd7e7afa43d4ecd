"""Every command on a case, by name. Pages and the API are both made from this list."""

from service.bookings.commands import BOOK
from service.cases import (
    attachments,
    day_sheets,
    decision,
    draw,
    edition_change,
    file_import,
    holds,
    intake,
    maker_replies,
    payments,
    report_changes,
    report_copies,
    report_text,
    sheets,
    specification,
    stamp,
    standard_change,
)

ACTIONS = {
    action.name: action
    for stage in (
        intake,
        maker_replies,
        payments,
        holds,
        file_import,
        specification,
        draw,
        sheets,
        day_sheets,
        report_text,
        attachments,
        edition_change,
        standard_change,
        decision,
        stamp,
        report_copies,
        report_changes,
    )
    for action in stage.ACTIONS
} | {BOOK.name: BOOK}
