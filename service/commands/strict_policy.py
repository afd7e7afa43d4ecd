"""The laboratory's choice between recording a missing second person and refusing the command."""

from domain.refusals import Reason, Refusal
from domain.text import Message, message
from service.laboratory import Laboratory


def refuse_if_strict(lab: Laboratory, what: Message, reason: Reason = Reason.SECOND_PERSON_REQUIRED) -> None:
    if lab.chosen.strict_separation:
        raise Refusal(reason, message("This laboratory's policy does not allow this: {what}", what=what))


def refuse_a_program_if_strict(lab: Laboratory, by_program: bool) -> None:
    if by_program:
        refuse_if_strict(lab, message("the token names no person. Use one made under your own name."))
