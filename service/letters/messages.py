"""Messages between an officer and a maker, and the laboratory's own notes. None moves a case's version."""

from dataclasses import dataclass
from uuid import UUID

from domain.case import Case
from domain.office_events import MessageReceived, MessageSent, NoteMade, Said
from domain.roles import Role
from domain.text import message
from domain.waiting import Matter, case_id_of
from service.accounts import directory, permissions, throttle
from service.accounts.own_cases import own_matter
from service.accounts.people import Person
from service.commands.dispatcher import Call, Command, dispatch
from service.inputs.fields import Input, Paragraph, Several, about
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.notifications.office_mail import queue_mail
from service.store import UnitOfWork
from service.store.files import keep
from service.wording.language import N_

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
    kind = MessageSent if person.is_staff else MessageReceived
    return dispatch(lab, person, _Post(kind.__name__, kind, permissions.SEND_MESSAGES), case_id, payload, key)


def make_note(
    lab: Laboratory, person: Person, case_id: UUID, payload: object, key: str | None = None
) -> Posted:
    return dispatch(lab, person, _Post("NoteMade", NoteMade, permissions.MAKE_NOTES), case_id, payload, key)


@dataclass(frozen=True)
class _Post(Command[Matter, Posted]):
    name: str
    kind: type[Said]
    roles: frozenset[Role]
    schema, receipt = MessageInput, Posted

    def find(self, work: UnitOfWork, person: Person, subject_id: UUID) -> Matter:
        return own_matter(work, person, subject_id)

    def carry_out(self, call: Call[Matter]) -> Posted:
        given, work = MessageInput.holding(call.data), call.work
        files = [keep(work.db, each) for each in given.attachments]
        said = work.record_on(call.subject, self.kind, call.act, text=given.text, attachments=files)
        if not call.person.is_staff:
            throttle.count(work.db, {f"messages by {call.person.id}": _MOST_IN_A_WINDOW}, call.act.at)
            _tell_the_office(call, given.text)
        return Posted(str(said.originator_id))


def _tell_the_office(call: Call[Matter], text: str) -> None:
    case, settings, db = call.subject, call.lab.chosen, call.work.db
    leader = case.lead if isinstance(case, Case) else None
    lead = [row.email for row in directory.everyone(db) if leader and row.id == leader.id and row.active]
    subject = message(
        "A message from {company} on case {number}", company=case.application.company, number=case.number
    )
    link = f"{settings.public_url}/cases/{case_id_of(case)}/messages"
    queue_mail(db, settings, [*lead, settings.issuer_email], call.act.at, subject, text, link)
