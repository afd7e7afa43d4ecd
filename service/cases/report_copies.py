"""The commands that issue a report's English translation and its certified copies."""

from datetime import date
from typing import TypedDict

from domain.case import Step, report_copies
from domain.case.report_copies import CopyKind
from domain.refusals import Reason, Refusal
from domain.text import message
from service.accounts import permissions
from service.cases.decision import Answers
from service.commands.dispatch import Action, CaseInput, Job
from service.commands.dispatcher import Overtaken
from service.commands.strict_policy import refuse_a_program_if_strict
from service.inputs.fields import Essay, Line, Whole, about, refused
from service.reports.copies.certified_copy import certified_copy
from service.reports.copies.original import original_of
from service.reports.copies.phrases import phrase_key
from service.reports.copies.translation import phrases_of, sealed_translation, translation_document
from service.store.files import File, fetch, keep
from service.wording.language import N_


class Translations(Answers):
    """The English for each phrase, under the phrase's key. A blank one stays in Chinese."""

    def _deserialize(self, value: object, *_: object, **__: object) -> dict[str, str]:
        if not isinstance(value, dict):
            raise refused(message("must hold named values"))
        typed = {str(Line().deserialize(key)): str(Essay().deserialize(x or "")) for key, x in value.items()}
        return {key: " ".join(text.split()) for key, text in typed.items() if text}


class _EnglishInput(CaseInput):
    english = Translations(
        **about(N_("English"), N_("What is left blank is printed in Chinese."), optional=dict)
    )


class _Recipient(Line):
    # It must fit at the foot of every page.
    longest = 50


class _CopyInput(CaseInput):
    recipient = _Recipient(**about(N_("Recipient"), N_("Every page prints this, and the maker is told.")))
    report = Whole(**about(N_("Report"), N_("The latest, unless you choose another."), optional=None))


class _Phrases(TypedDict):
    by_key: dict[str, str]


class _Sealed(TypedDict):
    file: File
    printed_on: date


def _find_phrases(job: Job[_EnglishInput]) -> _Phrases:
    job.case.require(Step.TRANSLATE)
    original = original_of(job.work, job.lab.settings, job.case, job.case.reports[-1])
    return {"by_key": {phrase_key(each): each for each in phrases_of(job.lab.printing, original)}}


def _write_english(job: Job[_EnglishInput, _Phrases]) -> None:
    phrases, given = job.prepared["by_key"], job.input.english
    if unknown := sorted(given.keys() - phrases.keys()):
        explanation = message("The report has no such phrase: {what}.", what=unknown)
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "english")
    report_copies.write_english(job.case, job.act, {phrases[key]: text for key, text in given.items()})


def _seal_translation(job: Job[CaseInput]) -> _Sealed:
    job.case.require(Step.TRANSLATE)
    refuse_a_program_if_strict(job.lab, job.by_program)
    report, printer = job.case.reports[-1], job.lab.printing
    original = original_of(job.work, job.lab.settings, job.case, report)
    serial = report_copies.next_serial(job.case, report, CopyKind.TRANSLATION)
    document = translation_document(printer, original, report_copies.english_of(job.case), serial, job.act)
    return {"file": sealed_translation(printer, document, serial), "printed_on": job.act.today}


def _translate(job: Job[CaseInput, _Sealed]) -> None:
    report_copies.translate(job.case, job.act, keep(job.work.db, _of_today(job)))


def _seal_copy(job: Job[_CopyInput]) -> _Sealed:
    report = report_copies.report_to_copy(job.case, job.input.report)
    refuse_a_program_if_strict(job.lab, job.by_program)
    serial = report_copies.next_serial(job.case, report, CopyKind.CERTIFIED_COPY)
    sealed = fetch(job.work.db, report.file)
    file = certified_copy(job.lab.printing, report, sealed, serial, job.input.recipient, job.act)
    return {"file": file, "printed_on": job.act.today}


def _certify(job: Job[_CopyInput, _Sealed]) -> None:
    file = keep(job.work.db, _of_today(job))
    report_copies.certify(job.case, job.act, job.input.report, job.input.recipient, file)


def _of_today(job: Job[CaseInput, _Sealed]) -> File:
    """The case's version guards all else that is printed, such as the serial and the report's status."""
    if job.prepared["printed_on"] != job.act.today:
        raise Overtaken
    return job.prepared["file"]


ACTIONS = [
    Action(
        "write-translation",
        N_("Write the report's English"),
        Step.TRANSLATE,
        _EnglishInput,
        _write_english,
        permissions.WRITE_ENGLISH,
        N_("Headings, figures and outcomes are translated for you. A director then issues the translation."),
        prepare=_find_phrases,
    ),
    Action(
        "translate",
        N_("Issue the English translation"),
        Step.TRANSLATE,
        CaseInput,
        _translate,
        permissions.ISSUE_COPIES,
        N_("It is sealed, and replaces any earlier translation. The Chinese original governs."),
        prepare=_seal_translation,
    ),
    Action(
        "certify-copy",
        N_("Issue a certified copy"),
        Step.CERTIFY_COPY,
        _CopyInput,
        _certify,
        permissions.ISSUE_COPIES,
        N_("A copy of a report that failed or has ended says so on every page."),
        prepare=_seal_copy,
    ),
]
