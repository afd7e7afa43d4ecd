"""Disclosures of readings that an imported file held struck out or hidden, and that would have failed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from domain.case import Case
from domain.case.file_import import FileImported
from domain.case.sheet_record import LeftOut
from domain.disclosures.checks import checks_of, false_only_in
from domain.disclosures.model import Disclosure, Kind
from domain.rules.readers.cells import read_cell
from domain.rules.readers.typed_text import Unreadable
from domain.rules.sheets import Cells, Key, Sheet
from domain.rules.standard import Standard
from domain.text import Message, message


def from_imports(case: Case, standard: Standard) -> Iterator[Disclosure]:
    """Discloses each failure only once, since a file that grows from day to day is imported many times."""
    told: list[Message] = []
    for event in case.history:
        if isinstance(event, FileImported) and event.left_out:
            found = dict.fromkeys(_failures(case, standard, event.left_out))
            failed = [each for each in found if each not in told]
            told += failed
            if failed:
                what = message("{file} held readings that were struck out or hidden", file=event.file.name)
                new = [message("Not counted in the verdict")]
                yield Disclosure(
                    Kind.LEFT_OUT, str(event.originator_version), what, event.act, "", failed, (), new
                )


def _failures(case: Case, standard: Standard, left_out: Sequence[LeftOut]) -> Iterator[Message]:
    """Judges the values with today's readings, in case a limit was entered after the import."""
    rows = case.entered()
    for sheet in (each for each in standard.sheets.values() if any(one.sheet == each.id for one in left_out)):
        today = checks_of(standard, rows, sheet.id)
        recorded = {sheet.key_of(row): row for row in rows.get(sheet.id, ())}
        for layer in _without_repeated_keys(sheet, [each.row for each in left_out if each.sheet == sheet.id]):
            laid = recorded | {key: {**recorded.get(key, {}), **row} for key, row in layer.items()}
            found = false_only_in(
                checks_of(standard, {**rows, sheet.id: list(laid.values())}, sheet.id), today
            )
            yield from (each.sentence for each in found.values() if not each.is_condition)


def _without_repeated_keys(sheet: Sheet, rows: Sequence[Cells]) -> list[dict[Key, Cells]]:
    """Splits the rows into groups with no repeated key, so that each group can be judged as one sheet."""
    by_key: dict[Key, list[Cells]] = {}
    for row in rows:
        # The case may since have moved to an edition that does not take these values.
        with suppress(KeyError, Unreadable):
            read = {name: read_cell(sheet.columns[name], cell) for name, cell in row.items()}
            if read not in (own := by_key.setdefault(sheet.key_of(read), [])):
                own.append(read)
    depth = max(map(len, by_key.values()), default=0)
    return [{key: own[at] for key, own in by_key.items() if at < len(own)} for at in range(depth)]
