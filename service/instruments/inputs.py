"""What the commands on an instrument take."""

from domain.case.fault_decisions import DECISION_NAMES
from service.inputs.fields import Choice, Day, Input, Line, Paragraph, Whole, about
from service.inputs.uploads import Upload
from service.wording.language import N_


class SeenInput(Input):
    version = Whole(**about(N_("Version"), N_("That of the instrument as you last saw it."), optional=None))


class RangeInput(Input):
    measuring_range = Line(**about(N_("Measuring range"), N_("As in 0–500 kg."), optional=""))
    uncertainty = Line(**about(N_("Measurement uncertainty"), N_("As in ±0.2 kg (k = 2)."), optional=""))


class DescribeInput(RangeInput, SeenInput):
    """What is left out stays as it was."""

    reason = Paragraph(**about(N_("Reason")))


class CertificateInput(SeenInput):
    certificate_file = Upload(**about(N_("Calibration certificate")))


class FaultInput(Input):
    began_on = Day(
        **about(N_("First day in doubt"), N_("If it is not known, the day of the last good check."))
    )
    ended_on = Day(**about(N_("Last day in doubt")))
    reason = Paragraph(
        **about(N_("What was wrong"), N_("A later report that rests on these days prints this."))
    )


class WithdrawFaultInput(Input):
    fault = Whole(**about(N_("Instrument's fault")))
    reason = Paragraph(**about(N_("Reason")))


class DecisionInput(Input):
    fault = Whole(**about(N_("Instrument's fault")))
    number = Whole(**about(N_("Report")))
    decision = Choice(DECISION_NAMES, **about(N_("Decision on the report")))
    reason = Paragraph(**about(N_("Reason"), N_("The maker can read this.")))
