"""The states of a case, and the steps that each allows."""

from enum import StrEnum, auto

from domain.text import message


class Status(StrEnum):
    FILED = auto()
    RETURNED = auto()
    ACCEPTED = auto()
    REGISTERED = auto()
    SAMPLED = auto()
    TESTING = auto()
    SUBMITTED = auto()
    SENT_BACK = auto()
    VERDICT_ISSUED = auto()
    STAMPED = auto()
    REOPENED = auto()
    REVOKED = auto()
    WITHDRAWN = auto()
    REJECTED = auto()


class Step(StrEnum):
    AMEND = auto()
    ATTACH = auto()
    STATE_PARTICULARS = auto()
    MOVE_EDITION = auto()
    RETURN = auto()
    RESUBMIT = auto()
    ACCEPT = auto()
    REVISE_FEE = auto()
    REGISTER = auto()
    REASSIGN = auto()
    DRAW = auto()
    CORRECT_SERIALS = auto()
    RECORD = auto()
    START_RUN = auto()
    RETEST = auto()
    SUBMIT = auto()
    SEND_BACK = auto()
    ISSUE_VERDICT = auto()
    STAMP = auto()
    WITHDRAW = auto()
    REJECT = auto()
    REOPEN = auto()
    KEEP_REPORT = auto()
    REVOKE = auto()
    REQUEST_SUBSTITUTE = auto()
    ANSWER_SUBSTITUTE = auto()
    TRANSLATE = auto()
    CERTIFY_COPY = auto()
    CORRECT_DRAW = auto()
    CHECK_SURVEY = auto()
    WITHDRAW_DOCUMENT = auto()
    WITHDRAW_PHOTO = auto()
    REPORT_PAYMENT = auto()
    OFFER_UNITS = auto()
    WRITE_REPORT = auto()
    BOOK = auto()
    CHANGE_STANDARD = auto()
    RECORD_PAYMENT = auto()
    CORRECT_PAYMENT = auto()
    CHANGE_WHAT_IS_DUE = auto()
    REFUND = auto()
    HOLD = auto()
    RESUME = auto()


class Stage(StrEnum):
    PAPERS = auto()
    FEE = auto()
    DRAW = auto()
    TESTS = auto()
    REVIEW = auto()
    STAMP = auto()


STATUS_NAMES = {
    Status.FILED: message("Filed"),
    Status.RETURNED: message("Returned for amendment"),
    Status.ACCEPTED: message("Accepted, awaiting fee"),
    Status.REGISTERED: message("Registered"),
    Status.SAMPLED: message("Unit drawn"),
    Status.TESTING: message("Testing"),
    Status.SUBMITTED: message("Awaiting review"),
    Status.SENT_BACK: message("Sent back"),
    Status.VERDICT_ISSUED: message("Awaiting the stamp"),
    Status.STAMPED: message("Report issued"),
    Status.REOPENED: message("Report being corrected"),
    Status.REVOKED: message("Report revoked"),
    Status.WITHDRAWN: message("Withdrawn"),
    Status.REJECTED: message("Rejected"),
}

IN_INTAKE = frozenset({Status.FILED, Status.RETURNED})
ON_THE_BENCH = frozenset({Status.SAMPLED, Status.TESTING, Status.SENT_BACK, Status.REOPENED})
EDITABLE = IN_INTAKE | {Status.ACCEPTED, Status.REGISTERED} | ON_THE_BENCH
ISSUED = frozenset({Status.STAMPED, Status.REVOKED})
CLOSED_EARLY = frozenset({Status.WITHDRAWN, Status.REJECTED})
# The reasons for these statuses are internal, and hidden from the maker.
NOTES_TO_ITSELF = frozenset({Status.SENT_BACK, Status.REOPENED})

STAGE_OF = {
    **dict.fromkeys(IN_INTAKE, Stage.PAPERS),
    Status.ACCEPTED: Stage.FEE,
    Status.REGISTERED: Stage.DRAW,
    **dict.fromkeys(ON_THE_BENCH, Stage.TESTS),
    Status.SUBMITTED: Stage.REVIEW,
    Status.VERDICT_ISSUED: Stage.STAMP,
}
STAGE_NAMES = {
    Stage.PAPERS: message("Papers"),
    Stage.FEE: message("Fee and contract"),
    Stage.DRAW: message("Draw"),
    Stage.TESTS: message("Tests"),
    Stage.REVIEW: message("Review"),
    Stage.STAMP: message("Stamp"),
}

_BEING_CORRECTED = frozenset({Status.REOPENED, Status.SUBMITTED, Status.SENT_BACK, Status.VERDICT_ISSUED})
_PAST_THE_FEE = frozenset(Status) - IN_INTAKE - {Status.ACCEPTED}
ALLOWED_IN: dict[Step, frozenset[Status]] = {
    Step.AMEND: EDITABLE,
    Step.ATTACH: EDITABLE,
    Step.WITHDRAW_DOCUMENT: EDITABLE,
    Step.WITHDRAW_PHOTO: EDITABLE,
    Step.STATE_PARTICULARS: EDITABLE,
    Step.MOVE_EDITION: EDITABLE,
    Step.CHANGE_STANDARD: IN_INTAKE | {Status.ACCEPTED, Status.REGISTERED},
    Step.RETURN: frozenset({Status.FILED}),
    Step.RESUBMIT: frozenset({Status.RETURNED}),
    Step.ACCEPT: frozenset({Status.FILED}),
    Step.REVISE_FEE: frozenset({Status.ACCEPTED}),
    Step.REGISTER: frozenset({Status.ACCEPTED}),
    Step.REPORT_PAYMENT: frozenset({Status.ACCEPTED}),
    Step.RECORD_PAYMENT: _PAST_THE_FEE,
    Step.CORRECT_PAYMENT: _PAST_THE_FEE | {Status.ACCEPTED},
    Step.CHANGE_WHAT_IS_DUE: _PAST_THE_FEE - CLOSED_EARLY,
    Step.REFUND: _PAST_THE_FEE,
    Step.HOLD: frozenset(STAGE_OF),
    Step.RESUME: frozenset(STAGE_OF),
    Step.OFFER_UNITS: frozenset({Status.ACCEPTED, Status.REGISTERED}),
    Step.WRITE_REPORT: ON_THE_BENCH,
    Step.REASSIGN: ON_THE_BENCH | {Status.REGISTERED},
    Step.BOOK: ON_THE_BENCH | {Status.REGISTERED},
    Step.DRAW: frozenset({Status.REGISTERED}),
    Step.CORRECT_SERIALS: ON_THE_BENCH,
    Step.CORRECT_DRAW: ON_THE_BENCH,
    Step.CHECK_SURVEY: ON_THE_BENCH,
    Step.RECORD: ON_THE_BENCH,
    Step.START_RUN: ON_THE_BENCH,
    Step.RETEST: ON_THE_BENCH - {Status.SAMPLED},
    Step.SUBMIT: ON_THE_BENCH - {Status.SAMPLED},
    # Also after the verdict, so that a mistake seen on the draft need not be stamped.
    Step.SEND_BACK: frozenset({Status.SUBMITTED, Status.VERDICT_ISSUED}),
    Step.ISSUE_VERDICT: frozenset({Status.SUBMITTED}),
    Step.STAMP: frozenset({Status.VERDICT_ISSUED}),
    Step.WITHDRAW: EDITABLE | {Status.SUBMITTED},
    Step.REJECT: EDITABLE | {Status.SUBMITTED},
    Step.REOPEN: frozenset({Status.STAMPED}),
    Step.KEEP_REPORT: _BEING_CORRECTED,
    Step.REVOKE: _BEING_CORRECTED | {Status.STAMPED},
    Step.REQUEST_SUBSTITUTE: frozenset({Status.STAMPED}),
    Step.ANSWER_SUBSTITUTE: frozenset({Status.STAMPED}),
    Step.TRANSLATE: frozenset({Status.STAMPED}),
    Step.CERTIFY_COPY: ISSUED,
}
NOT_DURING_A_RUN = {Step.START_RUN, Step.RETEST, Step.MOVE_EDITION, Step.SUBMIT, Step.WITHDRAW, Step.REJECT}
# An issued report ends these steps. Reopening it gives back those of a retest, and no others.
ONLY_BEFORE_A_REPORT = NOT_DURING_A_RUN - {Step.SUBMIT}
NOT_EVEN_IF_REOPENED = ONLY_BEFORE_A_REPORT - {Step.START_RUN, Step.RETEST}
ONLY_WITH_A_REPORT = {Step.KEEP_REPORT, Step.REVOKE}
NOT_DURING_A_RUN |= ONLY_WITH_A_REPORT
NOT_WHILE_AWAITING_A_STANDARD = {Step.ACCEPT, Step.BOOK, Step.DRAW}
