"""The officer's own text in a report: its prose, its photos' captions, and what it adds to the tables."""

from domain.case import Step, report_text
from domain.case.outcome import Narrative
from domain.refusals import Reason, Refusal
from domain.text import message
from service.cases.decision import Answers
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Blank, Essay, Input, Line, Nested, Several, about, refused
from service.reports.prose import description
from service.wording.language import N_

_MOST_EXTRA_ROWS = 30


class Captions(Answers):
    """Each photo's caption, under the photo's SHA-256. One with no caption is not printed."""

    def _deserialize(self, value: object, *_: object, **__: object) -> dict[str, str]:
        captions = {key: str(Line().deserialize(text)) for key, text in super()._deserialize(value).items()}
        if len(captions) > report_text.MOST_PHOTOS:
            raise refused(message("a report has at most {limit} photos", limit=report_text.MOST_PHOTOS))
        return captions


class RowRemarks(Answers):
    """Each remark under the key of its criterion."""


class _MachineName(Line[Blank]):
    longest = 30


class _ExtraRow(Input):
    name = Line(**about(N_("Item")))
    value = Line(**about(N_("Value, with its unit")))


def _not_too_many(rows: list[_ExtraRow]) -> None:
    if len(rows) > _MOST_EXTRA_ROWS:
        raise refused(message("a report has at most {limit} further rows", limit=_MOST_EXTRA_ROWS))


class _NarrativeInput(CaseInput):
    later_fields = ("machine_name", "row_remarks", "extra_rows")

    machine_name = _MachineName(
        **about(
            N_("The maker's name for the machine"),
            N_("It follows the brand and model in the title. Left blank, the standard's name is used."),
            optional="",
        )
    )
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
    row_remarks = RowRemarks(
        **about(
            N_("Remarks in the table of criteria"),
            N_("Printed under what was measured. A remark cannot change a figure or an outcome."),
            optional=dict,
        )
    )
    extra_rows = Several(
        Nested[_ExtraRow](_ExtraRow),
        validate=_not_too_many,
        **about(N_("Further rows of the specification table"), optional=list),
    )
    captions = Captions(
        **about(N_("Photos"), N_("Give a caption to each photo that the report is to print."), optional=dict)
    )


def _write_report(job: Job[_NarrativeInput]) -> None:
    given = job.input
    summary = "" if given.summary == description(job.case, job.standard) else given.summary
    if unknown := sorted(given.row_remarks.keys() - job.standard.criteria.keys()):
        explanation = message("The standard has no such criterion: {what}.", what=unknown)
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "row_remarks")
    rows = [dict(each) for each in vars(given)["extra_rows"]]
    text = Narrative(summary, given.discussion, given.captions, given.machine_name, given.row_remarks, rows)
    report_text.write(job.case, job.act, text)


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
