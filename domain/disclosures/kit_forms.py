"""Groups the rows that the field kit sends one by one, so that a half-filled form is not a failure."""

from datetime import date

from domain.case import Case
from domain.case.retests import RetestOpened
from domain.case.sheet_events import MeasurementRecorded, ParticularsRecorded
from domain.rules.formula_values import Facts, SheetRows
from domain.rules.sheets import Cells
from domain.rules.standard import Standard


class Sittings:
    """A sitting is the kit's entries on one sheet for one day. It counts as one save of the sheet's page."""

    def __init__(self) -> None:
        self._begun: dict[str, tuple[date | None, list[Cells]]] = {}

    def follow(self, event: Case.Event, case: Case) -> None:
        """`case` is as it stood before the event."""
        if isinstance(event, RetestOpened):
            self._begun = {name: each for name, each in self._begun.items() if name not in event.sheets}
        elif isinstance(event, MeasurementRecorded):
            day, begun = event.observation.observed_on, self._begun.pop(event.sheet, None)
            if event.entered_at:
                if begun is None or begun[0] != day:
                    begun = day, case.entered().get(event.sheet, [])
                self._begun[event.sheet] = begun

    def rows_before(self, event: Case.Event, standard: Standard, rows: SheetRows) -> SheetRows | None:
        """Returns `rows` as they were before the event's sitting, or None if the event is part of none.

        A row that the blank form does not offer is never part of a sitting.
        """
        if not isinstance(event, ParticularsRecorded) or event.sheet not in self._begun:
            return None
        sheet = standard.sheets[event.sheet]
        offered = {row.key for row in Facts(standard.sheets, {**rows, sheet.id: []}).rows_to_fill(sheet)}
        if any(sheet.key_of(row) not in offered for row in event.rows):
            return None
        return {**rows, sheet.id: self._begun[sheet.id][1]}
