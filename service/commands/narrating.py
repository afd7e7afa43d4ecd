"""The words of a report that are written and not computed: the officer's, and a standard's official text."""

from domain.case import Step, narrating
from domain.case.aggregate import nothing_changed
from domain.case.outcome import Narrative
from domain.paperwork import OfficialTextGiven
from domain.text import message
from service.accounts.people import ADMINISTRATORS, Person
from service.commands.decision import Answers
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Blank, Essay, Input, Line, about, refused
from service.laboratory import Laboratory
from service.reports.prose import description
from service.store.chosen import official_text
from service.wording.language import N_


class Captions(Answers):
    """Each photo's caption, under the photo's SHA-256. One with no caption is not printed."""

    def _deserialize(self, value: object, *_: object, **__: object) -> dict[str, str]:
        captions = {key: str(Line().deserialize(text)) for key, text in super()._deserialize(value).items()}
        if len(captions) > narrating.MOST_PHOTOS:
            raise refused(message("a report has at most {limit} photos", limit=narrating.MOST_PHOTOS))
        return captions


class _NarrativeInput(CaseInput):
    summary = Essay(
        **about(N_("Summary of the machine"), N_("Left as it is, it follows the survey."), optional="")
    )
    discussion = Essay(
        **about(
            N_("Discussion and suggestions"),
            N_("Printed after the table of criteria. It cannot change the verdict."),
            optional="",
        )
    )
    captions = Captions(
        **about(N_("Photos"), N_("Give a caption to each photo that the report is to print."), optional=dict)
    )


def _write_report(job: Job[_NarrativeInput]) -> None:
    given = job.input
    summary = "" if given.summary == description(job.case, job.standard) else given.summary
    narrating.write(job.case, job.act, Narrative(summary, given.discussion, given.captions))


ACTIONS = [
    Action(
        "write-report",
        N_("Write the report's text"),
        Step.WRITE_REPORT,
        _NarrativeInput,
        _write_report,
        help=N_("All of this is optional. Whoever writes it cannot review the case."),
    )
]


class _LongText(Essay[Blank]):
    longest = 50_000


class OfficialTextInput(Input):
    official_text = _LongText(
        **about(
            N_("Official text"),
            N_("One numbered clause on each line. A line that starts with # is a further chapter's title."),
            optional="",
        )
    )


def read_official_text(lab: Laboratory, code: str, edition: str) -> str:
    with lab.store.reading() as work:
        return official_text(work, work.standard(code, edition).code, edition)


def give_official_text(lab: Laboratory, person: Person, code: str, edition: str, payload: object) -> str:
    """Reports that are stamped from now on print it in place of our summary. Blank text takes it away."""
    person.require(ADMINISTRATORS)
    text = OfficialTextInput.read(payload).official_text
    with lab.store.writing() as work:
        if text == official_text(work, work.standard(code, edition).code, edition):
            raise nothing_changed()
        work.record(
            OfficialTextGiven, lab.act(person.actor), standard=code, edition=edition, official_text=text
        )
    return text
