"""Moving an open case to the edition in force. Its readings go with it, so they must mean the same there."""

from collections.abc import Iterator

from domain.case.aggregate import Case, require_reason
from domain.case.rulebooks import Part
from domain.case.sheet_record import SheetRecord
from domain.case.stages import Step
from domain.edition import natural_order
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.rules.judging import failures_lifted
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from domain.rules.sheets import Column, Sheet
from domain.rules.standard import Standard
from domain.text import Text, message, qualified


class EditionChanged(Case.Event):
    TOPIC = "case.edition_changed"
    HEADLINE = message("Moved the case from edition {previous_edition} to {edition}")
    LABEL = message("Case moved to another edition")
    previous_edition: str
    edition: str
    digest: str
    reason: str
    lifted: list[str]

    def apply(self, case: Case) -> None:
        case.edition, case.digest = self.edition, self.digest
        # The edition sets the limits, so after the draw choosing it is taking part in the test.
        if case.sampling.draw:
            case.took_part(self.actor, Part.MOVED_THE_EDITION)


def is_newer(edition: Standard, than: Standard) -> bool:
    return (edition.effective, natural_order(edition.edition)) > (than.effective, natural_order(than.edition))


def move(
    case: Case, act: Act, old: Standard, new: Standard, reason: str, replaces: bool | None = None
) -> None:
    """Moves the case to `new`, if it `replaces` `old`. When that is None, their dates and names decide."""
    case.require(Step.MOVE_EDITION)
    if not (is_newer(new, old) if replaces is None else replaces):
        raise Refusal(Reason.NO_EDITION_IN_FORCE, message("No other edition is in force."))
    if case.attempts:
        explanation = message("A case that has had a retest stays with the edition that it failed under.")
        raise Refusal(Reason.EDITION_DIFFERS, explanation)
    unfit = [
        label
        for name, record in case.sheets.items()
        for label in _unfit(record, old.sheets[name], new.sheets.get(name))
    ]
    if unfit:
        explanation = message("The edition in force does not take what is recorded for: {what}.", what=unfit)
        raise Refusal(Reason.EDITION_DIFFERS, explanation)
    require_reason(reason)
    case.happen(
        EditionChanged,
        act,
        previous_edition=old.edition,
        edition=new.edition,
        digest=new.digest,
        reason=reason,
        lifted=failures_lifted(old, recorded := case.recorded(old), new, recorded),
    )


def means_the_same(was: Column, now: Column | None) -> bool:
    return bool(
        now
        and not now.formula
        and (was.type, was.unit) == (now.type, now.unit)
        and was.choices.keys() <= now.choices.keys()
        and (not was.log or not now.log or _logs_agree(was.log, now.log))
    )


def _logs_agree(was: Sheet, now: Sheet) -> bool:
    shared = was.columns.keys() & now.columns.keys()
    return was.key_ids == now.key_ids and all(
        means_the_same(was.columns[each], now.columns[each]) for each in shared
    )


def _unfit(record: SheetRecord, old: Sheet, new: Sheet | None) -> Iterator[Text]:
    if new is None or new.fixed or (old.key_ids, old.section) != (new.key_ids, new.section):
        yield old.label
        return
    corrected = {change.column for each in record.corrections for change in each.changes if change.column}
    for name in sorted({*old.key_ids, *corrected, *(name for row in record.rows.values() for name in row)}):
        if not means_the_same(old.columns[name], new.columns.get(name)):
            yield qualified(old.label, old.columns[name].label)
            return
    try:
        read_rows(new, list(record.rows.values()))
    except InvalidInput:
        yield old.label
