"""Moving a case that was filed under the wrong standard. It is possible only before the draw.

The application, documents, fee, lead tester and test days stay. Of the sheets, a value is kept only if the
new standard asks for the very same thing. The rest is set aside, and stays in the case's history.
"""

from contextlib import suppress

from domain.case import booking, intake, recording
from domain.case.aggregate import Case, nothing_changed, require_reason
from domain.case.contested_values import open_contests
from domain.case.edition_change import means_the_same
from domain.case.groups import FormerStandard
from domain.case.stages import Step
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.rules.formula import Gap
from domain.rules.formula_values import Facts, SheetRows
from domain.rules.judging import failures_lifted
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from domain.rules.sheets import Cells, Sheet
from domain.rules.standard import Standard
from domain.text import Text, joined, message, qualified


class StandardChanged(Case.Event):
    TOPIC = "case.standard_changed"
    HEADLINE = message("Moved the case from {previous_standard} to {standard}, edition {edition}")
    LABEL = message("Case moved to another standard")
    NOTICE = message("The standard of your application has changed")
    NOTICE_FIELDS = ("previous_standard", "standard", "reason")
    previous_standard: str
    previous_edition: str
    standard: str
    edition: str
    digest: str
    reason: str
    # Each names a sheet with its columns. What is kept is recorded again by the events that follow.
    kept: list[Text]
    set_aside: list[Text]
    lifted: list[str]

    def apply(self, case: Case) -> None:
        left = FormerStandard(case.standard, case.edition, self.originator_version, case.sheets)
        case.standards.former.append(left)
        case.standard, case.edition, case.digest = self.standard, self.edition, self.digest
        case.sheets, case.standards.awaited = {}, ""


def move(case: Case, act: Act, old: Standard, new: Standard, reason: str) -> None:
    _require_movable(case, reason)
    before = case.entered()
    kept = kept_rows(before, old, new)
    case.happen(
        StandardChanged,
        act,
        previous_standard=old.code,
        previous_edition=old.edition,
        standard=new.code,
        edition=new.edition,
        digest=new.digest,
        reason=reason,
        kept=_named(old, kept, but={}),
        set_aside=_named(old, before, but=kept),
        lifted=failures_lifted(old, before, new, kept, or_conditions=False),
    )
    for name, rows in kept.items():
        recording.record_sheet(case, act, new, new.sheets[name], rows)


class StandardAwaited(Case.Event):
    TOPIC = "case.standard_awaited"
    HEADLINE = message("Set the case to wait for {awaited_standard}, and to move to it once it is in force")
    LABEL = message("Case set to wait for a standard")
    NOTICE = message("Your case waits for another standard, which is being prepared")
    NOTICE_FIELDS = ("awaited_standard", "reason")
    awaited_standard: str
    reason: str

    def apply(self, case: Case) -> None:
        case.standards.awaited = self.awaited_standard


def wait_for(case: Case, act: Act, code: str, reason: str) -> None:
    """The case keeps its standard and its status meanwhile, but is not accepted, booked or drawn."""
    if code == case.standards.awaited:
        raise nothing_changed()
    _require_movable(case, reason)
    days = booking.bookings_of(case).values()
    if any(not each.cancelled and not booking.is_over(each, act.at) for each in days):
        explanation = message("{standard} is not in force yet. Cancel the test days first.", standard=code)
        raise Refusal(Reason.OUT_OF_ORDER, explanation)
    case.happen(StandardAwaited, act, awaited_standard=code, reason=reason)


def end_the_wait(case: Case, act: Act, old: Standard, new: Standard) -> None:
    """Makes the move that was decided when the wait began, with the reason given then."""
    decided = next(each for each in reversed(case.history) if isinstance(each, StandardAwaited))
    move(case, act, old, new, decided.reason)


class StandardKept(Case.Event):
    TOPIC = "case.standard_kept"
    HEADLINE = message("Ended the wait for another standard, and kept the case's own")
    NOTICE = message("Your case goes on under its first standard")
    NOTICE_FIELDS = ("reason",)
    reason: str

    def apply(self, case: Case) -> None:
        case.standards.awaited = ""


def keep_standard(case: Case, act: Act, reason: str) -> None:
    case.require(Step.CHANGE_STANDARD)
    if not case.standards.awaited:
        explanation = message("The case is already under {standard}.", standard=case.standard)
        raise Refusal(Reason.NOTHING_CHANGED, explanation, "standard")
    require_reason(reason)
    case.happen(StandardKept, act, reason=reason)


def still_to_state(case: Case, standard: Standard) -> list[Gap]:
    """What acceptance would have asked for, had the case been under its present standard then."""
    return intake.missing_particulars(case, standard) if case.standards.former else []


def require_stated(case: Case, standard: Standard) -> None:
    if gaps := still_to_state(case, standard):
        what = list(dict.fromkeys(standard.sheets[gap.sheet].label for gap in gaps))
        raise Refusal(
            Reason.APPLICATION_INCOMPLETE, message("The application still lacks: {what}.", what=what)
        )


def _require_movable(case: Case, reason: str) -> None:
    case.require(Step.CHANGE_STANDARD)
    if open_contests(case):
        raise Refusal(Reason.OUT_OF_ORDER, message("Choose between the conflicting values first."))
    require_reason(reason)


def kept_rows(rows: SheetRows, old: Standard, new: Standard) -> dict[str, list[Cells]]:
    kept: dict[str, list[Cells]] = {}
    for sheet in new.entered_sheets:
        if rows.get(sheet.id) and Facts(new.sheets, kept).holds(sheet.when) is not False:
            kept[sheet.id] = _fitting(list(rows[sheet.id]), old.sheets[sheet.id], sheet)
    return {name: own for name, own in kept.items() if own}


def _fitting(rows: list[Cells], was: Sheet, now: Sheet) -> list[Cells]:
    """A form is kept a value at a time, and a table only as a whole."""
    if (was.section, was.key_ids) != (now.section, now.key_ids) or (was.is_table and was.label != now.label):
        return []
    if now.is_table:
        return _read(rows, was, now)
    cells = {name: cell for name, cell in rows[0].items() if _read([{name: cell}], was, now)}
    return _read([cells], was, now)


def _read(rows: list[Cells], was: Sheet, now: Sheet) -> list[Cells]:
    """Two standards may give one id to different things, so the labels must agree too."""
    for name, cell in (each for row in rows for each in row.items()):
        old, new = was.columns[name], now.columns.get(name)
        if not new or new.from_draw or new.log or not means_the_same(old, new):
            return []
        if (old.label.zh, old.choices.get(str(cell))) != (new.label.zh, new.choices.get(str(cell))):
            return []
    with suppress(InvalidInput):
        return read_rows(now, rows)
    return []


def _named(standard: Standard, rows: SheetRows, but: SheetRows) -> list[Text]:
    found = []
    for sheet in standard.sheets.values():
        own, other = ({name for row in each.get(sheet.id, ()) for name in row} for each in (rows, but))
        if labels := [each.label for each in sheet.value_columns if each.id in own - other]:
            found.append(qualified(sheet.label, joined(labels)))
    return found
