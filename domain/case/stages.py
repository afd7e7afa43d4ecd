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
    Status.WITHDRAWN: message("Withdrawn"),
    Status.REJECTED: message("Rejected"),
}

IN_INTAKE = frozenset({Status.FILED, Status.RETURNED})
ON_THE_BENCH = frozenset({Status.SAMPLED, Status.TESTING, Status.SENT_BACK})
EDITABLE = IN_INTAKE | {Status.ACCEPTED, Status.REGISTERED} | ON_THE_BENCH

ALLOWED_IN: dict[Step, frozenset[Status]] = {
    Step.AMEND: EDITABLE,
    Step.ATTACH: EDITABLE,
    Step.STATE_PARTICULARS: EDITABLE,
    Step.MOVE_EDITION: EDITABLE,
    Step.RETURN: frozenset({Status.FILED}),
    Step.RESUBMIT: frozenset({Status.RETURNED}),
    Step.ACCEPT: frozenset({Status.FILED}),
    Step.REVISE_FEE: frozenset({Status.ACCEPTED}),
    Step.REGISTER: frozenset({Status.ACCEPTED}),
    Step.REASSIGN: ON_THE_BENCH | {Status.REGISTERED},
    Step.DRAW: frozenset({Status.REGISTERED}),
    Step.CORRECT_SERIALS: ON_THE_BENCH,
    Step.RECORD: ON_THE_BENCH,
    Step.START_RUN: ON_THE_BENCH,
    Step.RETEST: ON_THE_BENCH - {Status.SAMPLED},
    Step.SUBMIT: ON_THE_BENCH - {Status.SAMPLED},
    # A mistake seen on the draft must have a way out other than the stamp.
    Step.SEND_BACK: frozenset({Status.SUBMITTED, Status.VERDICT_ISSUED}),
    Step.ISSUE_VERDICT: frozenset({Status.SUBMITTED}),
    Step.STAMP: frozenset({Status.VERDICT_ISSUED}),
    Step.WITHDRAW: EDITABLE | {Status.SUBMITTED},
    Step.REJECT: EDITABLE | {Status.SUBMITTED},
}
NOT_DURING_A_RUN = {Step.START_RUN, Step.RETEST, Step.MOVE_EDITION, Step.SUBMIT, Step.WITHDRAW, Step.REJECT}
