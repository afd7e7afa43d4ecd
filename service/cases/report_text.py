"""The officer's own text in a report: its summary, its discussion and its photos' captions."""

from domain.case import Step, report_text
from domain.case.outcome import Narrative
from domain.text import message
from service.cases.decision import Answers
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Essay, Line, about, refused
from service.reports.prose import description
from service.wording.language import N_


class Captions(Answers):
    """Each photo's caption, under the photo's SHA-256. One with no caption is not printed."""

    def _deserialize(self, value: object, *_: object, **__: object) -> dict[str, str]:
        captions = {key: str(Line().deserialize(text)) for key, text in super()._deserialize(value).items()}
        if len(captions) > report_text.MOST_PHOTOS:
            raise refused(message("a report has at most {limit} photos", limit=report_text.MOST_PHOTOS))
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
    report_text.write(job.case, job.act, Narrative(summary, given.discussion, given.captions))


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
