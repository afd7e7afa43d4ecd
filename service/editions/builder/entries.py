"""A criterion's checks and test conditions, each with the place where it is written."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from domain.builder.check_formulas import Rows, formula_of, summary_of, with_limit
from domain.builder.recognition import statement_of
from domain.builder.sentences import figure_name
from domain.builder.statements import CheckKind, Judged, Spread, Statement
from domain.refusals import Reason, Refusal
from domain.rules.formula import Loop
from domain.rules.problems import InvalidInput
from domain.rules.standard import Check, Criterion, Standard
from domain.text import Text, message
from service.editions.builder.check_inputs import ROLES
from service.editions.builder.edit import Edit, put, put_words
from service.editions.builder.shared_parts import Spec
from service.wording.language import in_both


@dataclass(frozen=True, eq=False)
class Entry:
    # Its path from the criterion, or from `conditions` if several criteria can share it.
    id: str
    role: str
    spec: Spec
    # The list that holds it.
    among: list[Spec]
    check: Check
    parent: "Entry | None"

    @property
    def is_shared(self) -> bool:
        return self.id.startswith("conditions.")

    @property
    def loop(self) -> Loop | None:
        return self.check.each or (self.parent.loop if self.parent else None)

    @property
    def outer(self) -> Rows | None:
        """The loop around it, as that is now written."""
        return (Rows.of(self.parent.spec.get("for")) or self.parent.outer) if self.parent else None


def entries_of(edit: Edit, name: str) -> list[Entry]:
    """Call it before anything in the criterion is changed. A shared condition is listed once."""
    found: dict[str, Entry] = {}
    for entry in _within(edit, edit.document["criteria"][name], edit.standard.criteria[name], None):
        found.setdefault(entry.id, entry)
    return list(found.values())


def all_entries(edit: Edit) -> dict[str, list[Entry]]:
    return {name: entries_of(edit, name) for name in edit.standard.criteria}


def _within(edit: Edit, spec: Spec, part: Criterion | Check, parent: Entry | None) -> Iterator[Entry]:
    for role in ROLES:
        places: list[tuple[str, list[Spec], Spec]] = []
        for at, item in enumerate(own := spec.get(role) or []):
            if "use" in item:
                shared = edit.document["conditions"][item["use"]]
                places += [(f"conditions.{item['use']}.{n}", shared, each) for n, each in enumerate(shared)]
            else:
                places.append((f"{parent.id}.{role}.{at}" if parent else f"{role}.{at}", own, item))
        for (path, among, item), check in zip(places, getattr(part, role, ()), strict=True):
            yield (entry := Entry(path, role, item, among, check, parent))
            yield from _within(edit, item, check, entry)


def name_for(standard: Standard, said: Statement) -> Text | None:
    """The label that a check needs. One on a single column has that column's."""
    if said.reading and not said.answer:
        return in_both(message("Not: {name}", name=said.reading.column_in(standard).label))
    if said.reading and not (summary_of(said) or said.either_way or said.as_ratio or said.spread):
        return None
    name = in_both(figure_name(standard, said))
    return Text(name.zh, name.en[:1].upper() + name.en[1:])


def unit_for(standard: Standard, said: Statement) -> str:
    is_percent = said.kind is CheckKind.SHARE or said.as_ratio or said.spread not in (None, Spread.STDEV)
    return "%" if is_percent or not said.reading else said.reading.column_in(standard).unit


def write_check(
    spec: Spec, standard: Standard, said: Statement, was: Statement | None, outer: Rows | None
) -> None:
    if was and said == replace(was, sign=said.sign, limit=said.limit) and summary_of(said) == summary_of(was):
        spec["holds"] = with_limit(spec["holds"], said)
        return
    loop, holds = formula_of(standard, said, Rows.of(spec.get("for")), outer)
    name = name_for(standard, said)
    put_words(spec, "label", *(vars(name).values() if name else [""]))
    put(spec, "for", loop and str(loop))
    spec["holds"] = holds
    put(spec, "unit", name and said.sign and unit_for(standard, said))
    put(spec, "by_inspection", said.kind is CheckKind.INSPECTION)
    if not (was and was.reading == said.reading and said.sign):
        for key in ("places", "guard", "tracks", "fails_regardless"):
            spec.pop(key, None)
    if name or said.kind is CheckKind.RUN:
        put(spec, "tracks", said.kind is CheckKind.RUN and "repairs")


def follow_rows(edit: Edit, sheets: set[str], listed: dict[str, list[Entry]] | None = None) -> None:
    """Writes again each check on sheets that have gained or lost their rows."""
    now = edit.sheets_built()
    for name, entries in (all_entries(edit) if listed is None else listed).items():
        for entry in entries:
            was = statement_of(edit.standard, entry.check)
            if not was.reading or sheets.isdisjoint(each.sheet for each in (was.reading, was.other) if each):
                continue
            try:
                _follow(now, entry, was)
            except InvalidInput:
                raise in_use([edit.standard.criteria[name].label]) from None


def _follow(now: Standard, entry: Entry, was: Statement) -> None:
    assert was.reading
    if was.reading.is_many(now) or was.judged is Judged.EACH:
        loop, entry.spec["holds"] = formula_of(now, was, Rows.of(entry.spec.get("for")), entry.outer)
        put(entry.spec, "for", loop and str(loop))
    else:
        write_check(entry.spec, now, replace(was, judged=Judged.EACH), was, entry.outer)


def in_use(users: list[Text]) -> Refusal:
    explanation = message(
        "These depend on it as it is, so change or remove them first: {names}.", names=users
    )
    return Refusal(Reason.OUT_OF_ORDER, explanation)
