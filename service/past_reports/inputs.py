"""What the commands on a past report ask for."""

from domain.report_numbers import report_number
from domain.rules.results import Outcome
from domain.text import message
from service.inputs.fields import (
    Blank,
    Choice,
    Day,
    Flag,
    Input,
    Line,
    Paragraph,
    TaxId,
    Whole,
    about,
    refused,
)
from service.inputs.uploads import Upload
from service.past_reports.table_reader import is_pdf
from service.reports.printer import PDF
from service.wording.language import N_
from service.wording.outcomes import OUTCOME_NAMES


class _SeenInput(Input):
    version = Whole(**about(N_("Version"), N_("The version of the record that you last saw."), optional=None))


class RecordReasonInput(_SeenInput):
    reason = Paragraph(**about(N_("Reason")))


class _ParticularsInput(Input):
    standard = Line(**about(N_("Standard")))
    company = Line(**about(N_("Maker")))
    tax_id = TaxId(**about(N_("Unified business number"), optional=""))
    brand = Line(**about(N_("Brand")))
    model = Line(**about(N_("Model")))
    machine = Line(**about(N_("Machine kind")))
    issued_on = Day(**about(N_("Issued")))
    verdict = Choice(
        {each.value: message(OUTCOME_NAMES[each]) for each in (Outcome.PASS, Outcome.FAIL)},
        **about(N_("Verdict")),
    )
    note = Paragraph(**about(N_("Note"), optional=""))


class CorrectInput(RecordReasonInput, _ParticularsInput):
    pass


class AssignInput(RecordReasonInput):
    tax_id = TaxId(**about(N_("Unified business number")))
    all_of_the_name = Flag(
        **about(N_("Also the other past reports under this name that have no number"), optional=False)
    )


class _Scan(Upload[Blank]):
    def media_type(self, name: str, content: bytes) -> str:
        if not is_pdf(content):
            raise refused(message("is not a PDF file"))
        return PDF


class ScanInput(_SeenInput):
    file = _Scan(**about(N_("Scan")))


class RevokeInput(RecordReasonInput):
    ended_on = Day(**about(N_("Date on which it ended"), N_("Leave blank for today."), optional=None))


class _Number(Whole[Blank]):
    def _deserialize(self, value: object, *_: object, **__: object) -> int:
        return report_number(str(value)) or super()._deserialize(value)


class SupersedeInput(RecordReasonInput):
    successor = _Number(
        **about(
            N_("Number of the report that replaces it"), N_("This one ends on the day of that one's issue.")
        )
    )
    though_unlike = Flag(
        **about(N_("Even if that report is for another machine, or is no valid pass"), optional=False)
    )
