"""Messages between an officer and a maker, and the laboratory's own notes. None moves a case's version."""

from dataclasses import dataclass
from uuid import UUID

from domain.office_events import MessageReceived, MessageSent, NoteMade, Said
from domain.roles import Role
from domain.text import message
from service.accounts import directory, throttle
from service.accounts.own_cases import own_case
from service.accounts.people import SIGNERS, Person
from service.cases.filing import FILERS
from service.commands.dispatch import OFFICERS
from service.commands.receipts import Once
from service.inputs.fields import Input, Paragraph, Several, about
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.notifications.office_mail import queue_mail
from service.store.files import keep
from service.wording.language import N_

NOTE_MAKERS = OFFICERS | SIGNERS
_MOST_IN_A_WINDOW = 30


class MessageInput(Input):
    text = Paragraph(**about(N_("Message")))
    attachments = Several(Upload(), **about(N_("Files"), optional=list))


@dataclass(frozen=True)
class Posted:
    id: str


def send_message(
    lab: Laboratory, person: Person, case_id: UUID, payload: object, key: str | None = None
) -> Posted:
    person.require(FILERS)
    return _post(lab, person, case_id, MessageSent if person.is_staff else MessageReceived, payload, key)


def make_note(
    lab: Laboratory, person: Person, case_id: UUID, payload: object, key: str | None = None
) -> Posted:
    person.require(NOTE_MAKERS)
    return _post(lab, person, case_id, NoteMade, payload, key)


def _post(
    lab: Laboratory, person: Person, case_id: UUID, kind: type[Said], payload: object, key: str | None
) -> Posted:
    with lab.store.reading() as work:
        own_case(work, person, case_id)
    given = MessageInput.read(payload)
    once = Once(person, key, f"{case_id}/{kind.__name__}", vars(given))
    with lab.store.writing() as work:
        if posted := once.earlier_receipt(work.db, Posted):
            return posted
        case, act = own_case(work, person, case_id), lab.act(person.actor)
        said = work.record_on(
            case, kind, act, text=given.text, attachments=[keep(work.db, each) for each in given.attachments]
        )
        if Role.APPLICANT in person.roles:
            throttle.count(work.db, {f"messages by {person.id}": _MOST_IN_A_WINDOW}, act.at)
            settings = lab.chosen
            lead = [
                row.email
                for row in directory.everyone(work.db)
                if case.lead and row.id == case.lead.id and row.active
            ]
            subject = message(
                "A message from {company} on case {number}",
                company=case.application.company,
                number=case.number,
            )
            link = f"{settings.public_url}/cases/{case.id}/messages"
            queue_mail(work.db, settings, [*lead, settings.issuer_email], act.at, subject, given.text, link)
        return once.remember(work.db, Posted(str(said.originator_id)), act.at)
