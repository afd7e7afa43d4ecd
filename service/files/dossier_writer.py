"""Writes a dossier as JSON or YAML, with numbers as numbers and every digit that was entered."""

import json
from collections.abc import Mapping

import yaml

from domain.rules.dossier import dossier_document
from domain.rules.formula_values import SheetRows
from domain.rules.sheets import Cells, Sheet
from domain.rules.standard import Standard


class Digits(str):
    """A number's decimal text, written without quotes: a float would lose the zero of 1.50."""


class _Dumper(yaml.SafeDumper):
    pass


def _digits_node(dumper: _Dumper, digits: Digits) -> yaml.Node:
    return dumper.represent_scalar(f"tag:yaml.org,2002:{'float' if '.' in digits else 'int'}", str(digits))


def _text_node(dumper: _Dumper, text: str) -> yaml.Node:
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, "|" if text.endswith("\n") else None)


_Dumper.add_representer(Digits, _digits_node)
_Dumper.add_representer(str, _text_node)


def dossier_json(standard: Standard, recorded: SheetRows) -> bytes:
    return (_json(_document(standard, recorded), "") + "\n").encode()


def dossier_yaml(standard: Standard, recorded: SheetRows) -> bytes:
    document = _document(standard, recorded)
    return yaml.dump(
        document, Dumper=_Dumper, allow_unicode=True, sort_keys=False, default_flow_style=None, width=200
    ).encode()


def _document(standard: Standard, recorded: SheetRows) -> dict[str, object]:
    def with_digits(sheet: Sheet, row: Cells) -> Cells:
        return {name: Digits(cell) if sheet.columns[name].is_numeric else cell for name, cell in row.items()}

    rows = {
        name: [with_digits(sheet, row) for row in recorded.get(name, ())]
        for name, sheet in standard.sheets.items()
    }
    return dossier_document(standard, rows)


def _json(value: object, indent: str, inline: bool = False) -> str:
    """Formats JSON with each row of a table on one line."""
    inner = indent + "  "
    if isinstance(value, Mapping):
        pairs = [f"{_json(key, inner)}: {_json(each, inner)}" for key, each in value.items()]
        body = ", ".join(pairs) if inline else f"\n{inner}" + f",\n{inner}".join(pairs) + f"\n{indent}"
        return "{" + body + "}"
    if isinstance(value, list):
        return f"[\n{inner}" + f",\n{inner}".join(_json(each, inner, True) for each in value) + f"\n{indent}]"
    return str(value) if isinstance(value, Digits) else json.dumps(value, ensure_ascii=False)
