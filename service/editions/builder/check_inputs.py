"""What the form of a criterion takes: its wording, and each of its checks and test conditions."""

from domain.builder.statements import CheckKind, Judged, Spread
from domain.text import message
from service.editions.builder.inputs import Applying, Figure, Label, Named, Row
from service.inputs.fields import Choice, Flag, Line, Paragraph, Several, Whole, about, refused
from service.wording.language import N_

# In place of a column's or a sheet's name: make one.
NEW = "_new"
KIND_NAMES = {
    CheckKind.LIMIT: message("A fixed limit"),
    CheckKind.DECLARED: message("Against a declared value"),
    CheckKind.PERCENTAGE: message("A percentage of another reading"),
    CheckKind.CHECKLIST: message("An item of a checklist"),
    CheckKind.EVERY_TRIAL: message("Every trial must succeed"),
    CheckKind.SPREAD: message("A coefficient of variation or a deviation"),
    CheckKind.SHARE: message("A share of the readings within a limit"),
    CheckKind.RUN: message("The continuous run, with its share of repairs"),
    CheckKind.INSPECTION: message("By the tester's inspection"),
    CheckKind.FORMULA: message("Its formula, as it is written"),
}
ROLES = {
    "checks": message("A requirement of the machine"),
    "needs": message("A test condition, for any outcome"),
    "pass_needs": message("A test condition, for a pass"),
    "fail_needs": message("A test condition, for a failure"),
}
_SIGNS = {
    ">=": message("at least (≥)"),
    "<=": message("at most (≤)"),
    ">": message("more than (>)"),
    "<": message("less than (<)"),
}
_JUDGED = {
    Judged.EACH: message("Each reading"),
    Judged.MEAN: message("The mean of the trials"),
    Judged.WORST: message("The worst of the trials"),
    Judged.BEST: message("The best of the trials"),
    Judged.TOTAL: message("The total of the trials"),
    Judged.SIZE_OF_MEAN: message("The mean, within plus or minus the limit"),
}
_SPREADS = {
    Spread.CV: message("Coefficient of variation (%)"),
    Spread.STDEV: message("Standard deviation"),
    Spread.FLUCTUATION: message("Greatest less least, over the mean (%)"),
    Spread.FROM_MEAN: message("Deviation from the mean (±%)"),
    Spread.FROM_DECLARED: message("Deviation from a declared value (±%)"),
}
_LENGTHS = {"h": message("hours"), "ha": message("hectares"), "km": message("kilometres")}


class CheckInput(Named, Applying):
    id = Line(**about(N_("Key"), N_("Blank for a new one."), optional=""))
    role = Choice(ROLES, **about(N_("Its role"), optional="checks"))
    kind = Choice(KIND_NAMES, **about(N_("Kind of check")))
    reading = Label(**about(N_("The reading"), optional=""))
    item = Label(**about(N_("Item to check"), optional=""))
    new_reading = Label(**about(N_("Name of the new reading"), optional=""))
    new_unit = Line(**about(N_("Unit"), optional=""))
    sheet = Line(**about(N_("On the sheet"), optional=NEW))
    trials = Whole(**about(N_("Number of trials"), N_("For its whole sheet. Blank for once."), optional=None))
    spread = Choice(_SPREADS, **about(N_("Measure of spread"), optional=None))
    judged = Choice(_JUDGED, **about(N_("What is judged"), optional=Judged.EACH))
    within_sign = Choice(_SIGNS, **about(N_("A reading counts if it is"), optional=None))
    within = Figure(**about(N_("This value"), optional=""))
    sign = Choice(_SIGNS, **about(N_("It must be"), optional=None))
    limit = Figure(**about(N_("Limit"), optional=""))
    percent = Figure(**about(N_("Limit in percent"), optional=""))
    declared = Label(**about(N_("Of the declared value"), optional=""))
    new_declared = Label(**about(N_("Name of the new declared value"), optional=""))
    other = Label(**about(N_("Of this reading"), optional=""))
    new_other = Label(**about(N_("Name of that reading"), optional=""))
    other_unit = Line(**about(N_("Unit of that reading"), optional=""))
    answer = Choice(
        {"yes": message("yes"), "no": message("no")}, **about(N_("The answer that passes"), optional="yes")
    )
    least_trials = Whole(**about(N_("Trials that must be made"), optional=None))
    length = Figure(**about(N_("Least length of the run"), optional=""))
    length_unit = Choice(_LENGTHS, **about(N_("Counted in"), optional="h"))
    either_way = Flag(**about(N_("Plus or minus: ignore the reading's sign"), optional=False))
    label = Label(**about(N_("Its name in the report"), N_("Blank to have it named for you."), optional=""))
    remove = Flag(**about(N_("Remove this one"), optional=False))


class _UnreadCheck(Row):
    """It is read later, over what the check already holds."""

    def _deserialize(self, value: object, *_: object, **__: object) -> object:
        if not isinstance(value, dict):
            raise refused(message("must hold named values"))
        return value


class CriterionInput(Named, Applying):
    clause = Label(**about(N_("Clause"), N_("Its number in the standard.")))
    rule = Paragraph(
        **about(
            N_("The requirement, as the report prints it"),
            N_("It is rewritten to follow the checks, unless you word it yourself in the same save."),
            optional="",
        )
    )
    official = Paragraph(**about(N_("The clause's own words"), optional=""))
    reading = Paragraph(**about(N_("Our reading of the clause"), optional=""))
    clause_en = Label(**about(N_("Clause in English"), optional=""))
    rule_en = Paragraph(**about(N_("The requirement in English"), optional=""))
    reading_en = Paragraph(**about(N_("Our reading in English"), optional=""))
    by_inspection = Flag(**about(N_("Judge the whole criterion by inspection instead"), optional=False))
    keep_readings = Flag(**about(N_("Still record the readings that are no longer judged"), optional=False))
    checks = Several(
        _UnreadCheck(CheckInput),
        **about(N_("Checks"), N_("Those that are not given stay as they are."), optional=list),
    )
