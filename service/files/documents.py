"""Parses JSON and YAML without losing a digit, and without letting a repeated key hide a value."""

import codecs
import json
import re
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any, ClassVar

import yaml

from domain.rules.problems import InvalidInput, Problem
from domain.rules.spelling import quoted
from domain.text import Message, message

LARGEST_FILE_MB = 10
DEEPEST_NESTING = 20
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def unreadable(cause: Message) -> InvalidInput:
    return InvalidInput([Problem(cause)])


def read_document(path: Path) -> Any:
    parse = {".json": parse_json, ".yaml": parse_yaml, ".yml": parse_yaml}.get(path.suffix.lower())
    if parse is None:
        raise unreadable(message("the file's name must end in .json, .yaml or .yml"))
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE_MB * 2**20 + 1)
    except OSError as error:
        raise unreadable(message("the file cannot be opened: {cause}", cause=error.strerror)) from None
    if len(content) > LARGEST_FILE_MB * 2**20:
        raise unreadable(message("the file is larger than {limit} MB", limit=LARGEST_FILE_MB))
    return parse(decode(content))


def decode(content: bytes) -> str:
    marked = [encoding for mark, encoding in BYTE_ORDER_MARKS.items() if content.startswith(mark)]
    if not marked and b"\0" in content[:200]:
        marked = ["utf-16-le" if content.index(b"\0") % 2 else "utf-16-be"]
    for encoding in marked[:1] or ["utf-8-sig", "cp950"]:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise unreadable(message("the file is not text in UTF-8, UTF-16 or Big5"))


def parse_json(text: str) -> Any:
    """Fractions become Decimal. NaN and numbers of absurd size stay text, for their cell to refuse."""
    try:
        document = json.loads(
            text, parse_float=_decimal, parse_int=_integer, parse_constant=str, object_pairs_hook=_unique
        )
    except json.JSONDecodeError as error:
        raise _malformed(error.lineno, error.colno, error.msg) from None
    except RecursionError:
        raise _too_deep() from None
    _limit_nesting(document, 0)
    return document


def parse_yaml(text: str) -> Any:
    """Every scalar but null stays text: YAML's own guesses turn 1.50 into 1.5 and 9:00 into 540."""
    try:
        return yaml.load(text, _TextLoader)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        raise _malformed(
            mark.line + 1 if mark else 1, mark.column + 1 if mark else 1, str(error.problem)
        ) from None
    except yaml.YAMLError:
        raise unreadable(message("holds a control character")) from None


class _TextLoader(yaml.BaseLoader):
    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {}  # type: ignore[misc]
    depth = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        # An alias can unfold a small file into a huge document.
        if self.check_event(yaml.AliasEvent):
            mark = self.peek_event().start_mark  # type: ignore[no-untyped-call]
            raise unreadable(message("line {line}: YAML aliases are not read", line=mark.line + 1))
        self.depth += 1
        if self.depth > DEEPEST_NESTING:
            raise _too_deep()
        node = super().compose_node(parent, index)
        self.depth -= 1
        return node

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        return _unique(
            (str(self.construct_scalar(key)), self.construct_object(value, deep=True))
            for key, value in node.value
        )


_TextLoader.add_implicit_resolver("null", re.compile(r"(?:~|null|Null|NULL|)\Z"), [*"~nN", ""])
_TextLoader.add_constructor("null", lambda *_: None)


def _decimal(text: str) -> Decimal | str:
    try:
        return Decimal(text)
    except InvalidOperation:
        return text


def _integer(text: str) -> int | str:
    return int(text) if len(text) < 40 else text


def _unique(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise unreadable(message("the key “{key}” is given twice", key=quoted(key)))
        mapping[key] = value
    return mapping


def _limit_nesting(value: object, depth: int) -> None:
    if depth > DEEPEST_NESTING:
        raise _too_deep()
    for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        _limit_nesting(inner, depth + 1)


def _too_deep() -> InvalidInput:
    return unreadable(message("the document is nested more than {limit} deep", limit=DEEPEST_NESTING))


def _malformed(line: int, column: int, cause: str) -> InvalidInput:
    return unreadable(
        message("malformed at line {line}, column {column} ({cause})", line=line, column=column, cause=cause)
    )
