"""Several sheets as one table, where the layout asks for it. A sheet that does not fit stays apart."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from domain.rules.formula_values import Facts, Row
from domain.rules.sheets import Column, ColumnType, Key, Sheet
from service.wording.language import say
from service.wording.readings import ABSENT, heading, value_text, with_unit
from service.wording.sheets import is_shown


@dataclass(frozen=True)
class Block:
    """Lines under one name. A line is a label with its values, or only a running text."""

    name: str
    lines: list[tuple[str, list[str]]]


@dataclass(frozen=True)
class Part:
    title: str
    blocks: list[Block]
    # When and where it was measured.
    notes: list[str]

    @property
    def height(self) -> int:
        return len(self.notes) + sum(len(each.lines) for each in self.blocks)


@dataclass(frozen=True)
class JointTable:
    headings: list[str]
    parts: list[Part]
    sheets: list[Sheet]


_Notes = Callable[[Sheet, set[Key]], list[str]]


def joint_table(spec: Mapping[str, Any], sheets: Sequence[Sheet], facts: Facts, notes: _Notes) -> JointTable:
    """Each of a part's `sheets` is a name, or `name.key` for the rows under that key."""
    across, parts = spec.get("across") or "", spec.get("parts") or ()
    named = [name for part in parts for name in part["sheets"]]
    held = [each for each in sheets if _fits(each, named, facts)]
    keyed = [(each, row) for each in held if across in each.key_ids for row in facts.rows(each)]
    headings = list(dict.fromkeys(_heading(row, across) for _, row in keyed))
    made = []
    for part in parts:
        chosen = [
            rows for name in part["sheets"] for each in held if (rows := _rows_named(each, name, facts))
        ]
        blocks = [block for rows in chosen for block in _blocks(rows, across, headings)]
        seen: dict[str, list[str]] = {}
        for rows in chosen:
            for note in notes(rows[0].sheet, {row.key for row in rows}):
                seen.setdefault(note, []).extend(each.name for each in _blocks(rows, across, headings))
        lines = [
            note if len(names) == len(blocks) else f"［{say(names)}］{note}" for note, names in seen.items()
        ]
        if len(blocks) == 1 and blocks[0].name == part["title"]:
            blocks = [replace(blocks[0], name="")]
        made += [Part(part["title"], blocks, lines)] if blocks else []
    return JointTable(headings, made, held)


def _rows_named(sheet: Sheet, name: str, facts: Facts) -> list[Row]:
    own, *key = name.split(".")
    return [row for row in facts.rows(sheet) if own == sheet.id and list(row.key[: len(key)]) == key]


def _fits(sheet: Sheet, named: Sequence[str], facts: Facts) -> bool:
    covered = {row.key for name in named for row in _rows_named(sheet, name, facts)}
    is_plain = not sheet.across and not any(each.log for each in sheet.value_columns)
    rows = facts.rows(sheet)
    return is_plain and bool(rows) and all(row.key in covered and _columns([row]) for row in rows)


def _heading(row: Row, across: str) -> str:
    return say(row.sheet.columns[across].naming(row.key[row.sheet.key_ids.index(across)]))


def _columns(rows: Sequence[Row]) -> list[Column]:
    return [each for each in rows[0].sheet.value_columns if any(is_shown(row, each) for row in rows)]


def _blocks(rows: list[Row], across: str, headings: list[str]) -> Iterator[Block]:
    sheet, groups = rows[0].sheet, dict[str, list[Row]]()
    for row in rows:
        keys = zip(sheet.key, row.key, strict=True)
        name = say([part.column.naming(value) for part, value in keys if part.column.id != across])
        groups.setdefault(name or say(sheet.label), []).append(row)
    for name, group in groups.items():
        columns = _columns(group)
        if across in sheet.key_ids:
            under = {_heading(row, across): row for row in group}
            values = [
                [value_text(under[at], each) if at in under else ABSENT for at in headings]
                for each in columns
            ]
            yield Block(name, list(zip(map(heading, columns), values, strict=True)))
        elif across:
            yield Block(name, [("", ["；".join(_phrase(group[0], each) for each in columns)])])
        else:
            yield Block(name, [(heading(each), [value_text(group[0], each)]) for each in columns])


def _phrase(row: Row, column: Column) -> str:
    value = value_text(row, column)
    is_figure = column.type in (ColumnType.NUMBER, ColumnType.INTEGER) and value != ABSENT
    return f"{say(column.label)}：{with_unit(value, column.unit) if is_figure else value}"
