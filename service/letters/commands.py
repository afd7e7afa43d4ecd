"""Changing and sending a case's letters, and the laboratory's wording. None of it moves a case's version."""

from collections.abc import Mapping
from datetime import date
from typing import Any
from uuid import UUID

from domain.case.aggregate import nothing_changed
from domain.case.application import refuse_before
from domain.letters import LetterKind
from domain.machine_identity import is_named_in
from domain.office_events import LetterEdited, LetterSent, WordingSet
from domain.refusals import Reason, Refusal
from domain.rules.problems import InvalidInput, Problem
from domain.text import message
from domain.waiting import Matter
from service.accounts import permissions
from service.accounts.people import Person
from service.errors import NotFound, Unavailable
from service.inputs.fields import REQUIRED, Choice, Day, Essay, Input, Line, Paragraph, Whole, about
from service.laboratory import Laboratory
from service.letters.storage import Letter, drafted, letter_file, letters_of, one_of
from service.reports.letters.content import LetterContent
from service.reports.letters.wording import BLANKS, Wording, standard_wording, wording_in_force
from service.store.files import keep
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_

_SPEEDS = {"普通件": message("Ordinary"), "速件": message("Urgent"), "最速件": message("Most urgent")}
_DAYS_AHEAD = 60
_BODY = N_("A blank line starts the next numbered item.")


class RevisionInput(Input):
    revision = Whole(
        **about(N_("Revision"), N_("The revision of the letter that you last saw."), optional=None)
    )


class LetterInput(RevisionInput):
    """A field that is left out stays as it is. One that is sent blank returns to what the case gives."""

    reference = Line(
        **about(N_("Letter's reference"), N_("The 發文字號 from the records system."), optional="")
    )
    dated = Day(
        **about(N_("Date of the letter"), N_("Leave blank for the day on which it is sent."), optional=None)
    )
    speed = Choice(_SPEEDS, **about(N_("Urgency"), optional="普通件"))
    enclosures = Line(**about(N_("Enclosures"), optional=""))
    subject = Paragraph(**about(N_("Subject"), optional=""))
    body = Essay(**about(N_("Items"), _BODY, optional=""))
    copies = Paragraph(**about(N_("Copies to"), N_("One recipient on each line."), optional=""))


class WordingInput(Input):
    subject = Paragraph(
        **about(N_("Subject"), N_("Leave both blank to return to the standard wording."), optional="")
    )
    body = Essay(**about(N_("Items"), _BODY, optional=""))


def edit_letter(lab: Laboratory, person: Person, case_id: UUID, letter_id: UUID, payload: object) -> Letter:
    """Saves an officer's changes to a letter. If nothing differs, no event is recorded."""
    person.require(permissions.SEND_LETTERS)
    given = LetterInput.read(payload)
    assert isinstance(payload, Mapping)
    with lab.store.writing() as work:
        case, act = work.matter(case_id), lab.act(person.actor)
        letter = _open_letter(letters_of(work, case), letter_id, given.revision)
        if given.dated:
            _check_date(case, given.dated, act.today)
        plain = drafted(work, lab.chosen, case, letter, act.today)
        before = _as_saved(letter.edit)
        now = LetterInput.holding(
            before | {name: value for name, value in vars(given).items() if name in payload}
        )
        # A part that equals the draft is stored blank, so that later changes to the case still reach it.
        for name, text in {**vars(plain.text), "enclosures": plain.enclosures}.items():
            vars(now)[name] = "" if vars(now)[name] == text else vars(now)[name]
        if {**vars(now), "revision": None} != before:
            edit = work.record_on(
                case,
                LetterEdited,
                act,
                letter_id=letter.id,
                letter_kind=letter.kind.value,
                subject=now.subject,
                body=now.body,
                enclosures=now.enclosures,
                reference=now.reference,
                dated=now.dated,
                speed=now.speed,
                copies=[each.strip() for each in now.copies.splitlines() if each.strip()],
            )
            _require_the_machine(plain.as_edited(edit))
        return one_of(letters_of(work, case), letter_id)


def _check_date(case: Matter, dated: date, today: date) -> None:
    refuse_before(case.application, dated, "dated")
    if (dated - today).days > _DAYS_AHEAD:
        explanation = message("A letter is dated at most {days} days ahead.", days=_DAYS_AHEAD)
        raise Refusal(Reason.IMPOSSIBLE_DATE, explanation, "dated")


def _as_saved(edit: LetterEdited | None) -> dict[str, object]:
    saved = {name: getattr(edit, name, value) for name, value in vars(LetterInput.read({})).items()}
    return saved | {"copies": "\n".join(saved["copies"])}


def _require_the_machine(letter: LetterContent) -> None:
    if not is_named_in(letter.text.subject + letter.text.body, letter.to.brand, letter.to.model):
        raise InvalidInput([Problem(message("must name the brand and the model"), column="subject")])


def send_letter(lab: Laboratory, person: Person, case_id: UUID, letter_id: UUID, payload: object) -> Letter:
    """Renders and stores the letter and its enclosures, and notifies the maker."""
    person.require(permissions.SEND_LETTERS)
    revision = RevisionInput.read(payload).revision
    with lab.store.reading() as work:
        going, printer = _going(lab, work, work.matter(case_id), letter_id, revision), lab.printing
    if not printer.settings.issuer_name:
        raise Unavailable(message("The laboratory's name is not set. Tell the administrator."))
    files = [
        {form: letter_file(printer, content, form) for form in letter.formats} for letter, content in going
    ]
    with lab.store.writing() as work:
        case, act = work.matter(case_id), lab.act(person.actor)
        if [each for _, each in _going(lab, work, case, letter_id, revision)] != [each for _, each in going]:
            raise _changed_meanwhile()
        for (letter, content), made in zip(going, files, strict=True):
            kept = {form: keep(work.db, file) for form, file in made.items()}
            sent: dict[str, Any] = {"letter_id": letter.id, "letter_kind": letter.kind.value, "files": kept}
            # Only `record_on` notifies, so the maker gets one notice for the letter and its enclosures.
            if letter.id == letter_id:
                work.record_on(case, LetterSent, act, reference=content.reference, **sent)
            else:
                work.record(LetterSent, act, case_id=case_id, reference=content.reference, **sent)
        return one_of(letters_of(work, case), letter_id)


def _going(
    lab: Laboratory, work: UnitOfWork, case: Matter, letter_id: UUID, revision: int | None
) -> list[tuple[Letter, LetterContent]]:
    letter = _open_letter(letters := letters_of(work, case), letter_id, revision)
    if letter.is_sent:
        raise Refusal(Reason.OUT_OF_ORDER, message("This has already been sent as it reads."))
    if letter.is_outdated:
        raise Refusal(
            Reason.OUT_OF_ORDER, message("A later step has outdated this, so it is not to be sent.")
        )
    enclosed = [
        each for each in letters if each.step is letter.step and each.is_enclosure and not each.is_sent
    ]
    return [
        (each, drafted(work, lab.chosen, case, each, lab.today).as_edited(each.edit))
        for each in (letter, *(() if letter.is_enclosure else enclosed))
    ]


def _open_letter(letters: list[Letter], letter_id: UUID, revision: int | None) -> Letter:
    letter = one_of(letters, letter_id)
    if letter.is_sealed:
        raise Refusal(Reason.OUT_OF_ORDER, message("This letter was sealed as its step was taken."))
    if revision not in (None, letter.revision):
        raise _changed_meanwhile()
    return letter


def _changed_meanwhile() -> Refusal:
    return Refusal(
        Reason.VERSION_CONFLICT, message("The letter has changed since you opened it. Check it again.")
    )


def all_wording(lab: Laboratory, person: Person) -> dict[LetterKind, Wording]:
    person.require(permissions.READ_OFFICE_RECORDS)
    with lab.store.reading() as work:
        return wording_in_force(work)


def worded_kind(name: str) -> LetterKind:
    if name not in BLANKS:
        raise NotFound(message("There is no such kind of letter."))
    return LetterKind(name)


def set_wording(lab: Laboratory, person: Person, name: str, payload: object) -> Wording:
    """Rewords a kind of letter. Unsent letters change too, except where an officer has edited them."""
    person.require(permissions.CHANGE_SETTINGS)
    kind, given = worded_kind(name), WordingInput.read(payload)
    standard = standard_wording()[kind]
    wanted = Wording(given.subject, given.body) if given.subject or given.body else standard
    if faults := wanted.faults(kind) if wanted.subject else [Problem(REQUIRED, column="subject")]:
        raise InvalidInput(faults)
    with lab.store.writing() as work:
        if wanted == wording_in_force(work)[kind]:
            raise nothing_changed()
        own = Wording("", "") if wanted == standard else wanted
        work.record(
            WordingSet, lab.act(person.actor), letter_kind=kind.value, subject=own.subject, body=own.body
        )
    return wanted
