"""One check in a criterion's form: what it shows, and the statement that comes back."""

from dataclasses import replace

from domain.builder.recognition import statement_of
from domain.builder.sentences import cell_name
from domain.builder.statements import Cell, CheckKind, Judged, Spread, Statement
from domain.rules.readers.typed_text import is_unit
from domain.rules.sheets import ColumnType, Section, Sheet
from domain.rules.standard import Standard
from domain.text import Text, message
from service.editions.builder import sheet_shapes as shapes
from service.editions.builder.check_inputs import KIND_NAMES, NEW, ROLES, CheckInput
from service.editions.builder.edit import Edit, fault, words_of
from service.editions.builder.entries import Entry
from service.editions.builder.part import Options, Values, ticked, ticks_offered
from service.inputs.fields import REQUIRED

_READ = ("reading", "trials")
# The fields that mean something for each kind.
FIELDS_OF = {
    CheckKind.LIMIT: (*_READ, "judged", "sign", "limit", "either_way"),
    CheckKind.DECLARED: (*_READ, "judged", "sign", "percent", "declared", "either_way"),
    CheckKind.PERCENTAGE: (*_READ, "judged", "sign", "percent", "other", "either_way"),
    CheckKind.CHECKLIST: ("item", "answer"),
    CheckKind.EVERY_TRIAL: ("reading", "other", "least_trials"),
    CheckKind.SPREAD: (*_READ, "spread", "judged", "sign", "limit", "declared", "either_way"),
    CheckKind.SHARE: (*_READ, "within_sign", "within", "sign", "percent", "either_way"),
    CheckKind.RUN: ("percent", "length", "length_unit"),
    CheckKind.INSPECTION: (),
    CheckKind.FORMULA: ("sign", "limit"),
}
_NEEDED = (
    "reading",
    "item",
    "spread",
    "within_sign",
    "within",
    "sign",
    "limit",
    "percent",
    "declared",
    "other",
)
_PLAIN_KINDS = (CheckKind.LIMIT, CheckKind.DECLARED)
_CELLS = ("reading", "item", "declared", "other")


class CheckForm:
    """`entry` is None for a new check. `beside` is the sheet that a new reading goes on unless told."""

    def __init__(self, edit: Edit, entry: Entry | None, beside: str) -> None:
        self.edit, self.standard, self.entry, self.beside = edit, edit.standard, entry, beside
        self.spec = entry.spec if entry else {}
        self.was = statement_of(self.standard, entry.check) if entry else None

    def values(self) -> Values:
        values: Values = {
            "id": "",
            "role": "checks",
            "judged": Judged.EACH,
            "answer": "yes",
            "length_unit": "h",
        }
        values |= dict.fromkeys(_CELLS, NEW)
        values |= {"sheet": self.beside, **ticked(self.standard, self.spec), **words_of(self.spec, "label")}
        entry, was = self.entry, self.was
        if not (entry and was):
            return values
        position = next(at for at, each in enumerate(entry.among, 1) if each is entry.spec)
        values |= {"id": entry.id, "role": entry.role, "position": position, "kind": was.kind}
        held = {
            name: getattr(was, name)
            for name in ("judged", "spread", "sign", "within_sign", "within", "either_way")
        }
        values |= held | {"answer": "yes" if was.answer else "no"}
        values["percent" if "percent" in FIELDS_OF[was.kind] else "limit"] = was.limit
        if was.reading and was.kind is not CheckKind.INSPECTION:
            values["item" if was.kind is CheckKind.CHECKLIST else "reading"] = str(was.reading)
            values["trials"] = shapes.trials_of(self.edit.sheets[was.reading.sheet])
            values["sheet"] = was.reading.sheet if was.reading.sheet in sheets_offered(self.standard) else NEW
        if was.other:
            values["declared" if "declared" in FIELDS_OF[was.kind] else "other"] = str(was.other)
        return values

    def options(self) -> dict[str, Options]:
        entry, values = self.entry, self.values()
        offered = {name: _cells_offered(self.standard, name, values.get(name)) for name in _CELLS}
        is_fixed = entry and (entry.parent or entry.is_shared)
        roles = [entry.role] if entry and is_fixed else ["checks", "needs", "pass_needs"]
        left_out = set() if values.get("kind") is CheckKind.FORMULA else {CheckKind.FORMULA}
        left_out |= {CheckKind.RUN} if is_fixed else set()
        return offered | {
            "role": {each: ROLES[each] for each in roles},
            "kind": {kind: name for kind, name in KIND_NAMES.items() if kind not in left_out},
            "sheet": {NEW: message("A new sheet"), **sheets_offered(self.standard)},
            "applies": ticks_offered(self.standard, self.spec, loop=entry.loop if entry else None),
        }

    def fields_used(self, given: CheckInput) -> set[str]:
        """The fields that its kind reads. Refuses one that is blank, or is not among those on offer."""
        used, offered = set(FIELDS_OF[given.kind]), self.options()
        if given.kind is CheckKind.SPREAD:
            is_deviation = given.spread in (Spread.FROM_MEAN, Spread.FROM_DECLARED)
            used -= {"either_way"} if is_deviation else {"judged"}
            used -= set() if given.spread is Spread.FROM_DECLARED else {"declared"}
        if given.kind is CheckKind.FORMULA and not (self.was and self.was.limit):
            used = set()
        # The trials that are counted beside new successes are new too.
        used -= {"other"} if (given.kind, given.reading) == (CheckKind.EVERY_TRIAL, NEW) else set()
        for name in ("role", "kind", "sheet", *(each for each in _NEEDED if each in used)):
            value = vars(given)[name]
            if not value and (name, given.kind) != ("percent", CheckKind.DECLARED):
                raise fault(name, REQUIRED)
            if name in offered and value not in offered[name]:
                raise fault(name, message("The draft offers no such choice here."))
        return used

    def statement(self, given: CheckInput, used: set[str], cells: list[Cell], now: Standard) -> Statement:
        """`cells` are the reading and what it is set against, which may have just been made."""
        plain = {
            name: vars(given)[name]
            for name in used & {"judged", "spread", "within_sign", "within", "either_way", "sign", "limit"}
        }
        reading, other, *_ = *cells, None, None
        said = Statement(given.kind, reading, other=other, **plain)
        if "percent" in used:
            said = replace(said, limit=given.percent or "100")
        if given.kind is CheckKind.EVERY_TRIAL:
            said = replace(said, sign=">=", limit="100")
        elif given.kind is CheckKind.RUN:
            said = replace(said, sign=self.was.sign if self.was and self.was.kind is given.kind else "<=")
        elif given.kind is CheckKind.CHECKLIST:
            said = replace(said, answer=given.answer == "yes")
        elif given.kind is CheckKind.FORMULA and self.was:
            return replace(self.was, **plain)
        if said.judged is Judged.SIZE_OF_MEAN and (said.either_way or said.kind not in _PLAIN_KINDS):
            raise fault("judged", message("This does not go with the rest of the check."))
        if said.reading and said.reading == said.other:
            raise fault("other" if "other" in used else "declared", message("Choose two different values."))
        was = self.was if self.was and self.was.reading == said.reading else None
        if was and was.judged is not Judged.EACH and said.judged is Judged.EACH:
            was = replace(was, among=None, skips_blanks=False)
        if was:
            said = replace(said, among=was.among, skips_blanks=was.skips_blanks and was.judged is said.judged)
        return replace(said, as_ratio=given.kind is CheckKind.PERCENTAGE and _is_ratio(now, said, was))


def _is_ratio(standard: Standard, said: Statement, was: Statement | None) -> bool:
    """Two readings in one unit make a percentage, so that the report prints the clause's own figure."""
    assert said.reading
    assert said.other
    if said.judged is not Judged.EACH and said.other.rows == said.reading.rows:
        return True
    if was and (was.kind, was.other, was.judged) == (said.kind, said.other, said.judged):
        return was.as_ratio
    units = [each.column_in(standard).unit for each in (said.reading, said.other)]
    return is_unit(*units) and said.limit != "100" and said.judged is Judged.EACH


def sheets_offered(standard: Standard) -> dict[str, Text]:
    """Those that can take a new reading."""
    inspected = {
        check.holds.column[0]
        for criterion in standard.criteria.values()
        for check in criterion.checks
        if check.by_inspection and check.holds.column
    }
    return {
        each.id: each.label
        for each in standard.entered_sheets
        if each.is_measured and each.id not in inspected
    }


def _cells_offered(standard: Standard, field: str, current: str | None) -> Options:
    offered: Options = {NEW: message("A new one, named here")}
    cells = [cell for sheet in standard.sheets.values() for cell in _cells_on(sheet, field)]
    for cell in [*cells, *filter(None, [Cell.named(current or "")])]:
        name, unit = cell_name(standard, cell), cell.column_in(standard).unit
        offered[str(cell)] = Text(f"{name.zh} ({unit})", f"{name.en} ({unit})") if unit else name
    return offered


def _cells_on(sheet: Sheet, field: str) -> list[Cell]:
    if field in ("declared", "other") and (sheet.section is Section.DECLARED) != (field == "declared"):
        return []
    named = shapes.rows_kind(sheet) == "named" and len(sheet.key[0].column.choices) > 1
    rows = (
        shapes.listed_rows({"values": sheet.key[0].values.source}) if named and sheet.key[0].values else None
    )
    return [
        Cell(sheet.id, column.id, key)
        for column in sheet.value_columns
        if (column.type is ColumnType.BOOLEAN if field == "item" else column.is_numeric)
        for key in ("", *map(repr, rows or ()))
    ]
