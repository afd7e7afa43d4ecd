"""Parses JSON and YAML without losing a digit, and without letting a repeated key hide a value."""

import codecs
import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from pathlib import Path, PurePath
from typing import Any

import yaml

from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.rows import MOST_ROWS
from domain.rules.readers.typed_text import quoted
from domain.text import Message, message
from service.files.encodings import decode_legacy

LARGEST_FILE_MB = 10
DEEPEST_NESTING = 20
# Checked before parsing, since 10 MB of tiny values would take long and fill the memory.
_MOST_VALUES = 200_000
_JSON_STRING = r'"(?:[^"\\]++|\\.)*+"'
JSON, YAML = (".json",), (".yaml", ".yml")
YAML_NULLS = ("", "~", "null", "Null", "NULL")
YAML_PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def unreadable(cause: Message) -> InvalidInput:
    return InvalidInput([Problem(cause)])


class Placed(str):
    """Text from a YAML file, which remembers its line."""

    line: int


def suffix_of(name: str) -> str:
    return PurePath(name).suffix.lower()


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return within_limit(file.read(LARGEST_FILE_MB * 2**20 + 1))
    except OSError as error:
        raise unreadable(message("the file cannot be opened: {cause}", cause=error.strerror)) from None


def within_limit(content: bytes, largest_mb: int = LARGEST_FILE_MB) -> bytes:
    if len(content) > largest_mb * 2**20:
        raise unreadable(message("the file is larger than {limit} MB", limit=largest_mb))
    return content


def read_document(path: Path) -> Any:
    return parse_document(path.name, read_bytes(path))


def parse_document(name: str, content: bytes) -> Any:
    if suffix_of(name) not in JSON + YAML:
        raise wrong_suffix(JSON + YAML)
    return (parse_json if suffix_of(name) in JSON else parse_yaml)(decode(within_limit(content)))


def wrong_suffix(wanted: tuple[str, ...]) -> InvalidInput:
    return unreadable(message("the file's name must end in one of {suffixes}", suffixes=wanted))


def decode(content: bytes) -> str:
    return decoded_as(content)[0]


def decoded_as(content: bytes) -> tuple[str, str]:
    """Returns the text, and the name of its encoding if that had to be guessed."""
    marked = [encoding for mark, encoding in BYTE_ORDER_MARKS.items() if content.startswith(mark)]
    if not marked and b"\0" in content[:200]:
        marked = ["utf-16-le" if content.index(b"\0") % 2 else "utf-16-be"]
    with suppress(UnicodeDecodeError):
        return content.decode(marked[0] if marked else "utf-8-sig"), ""
    if not marked and (guessed := decode_legacy(content)):
        return guessed
    raise unreadable(
        message("the file is not text in UTF-8, UTF-16, Big5, GBK or Windows-1252; save it as UTF-8")
    )


def parse_json(text: str) -> Any:
    """Reads decimals as Decimal. NaN and huge numbers stay text, so that the error later names their cell."""
    if text.count(",") > _MOST_VALUES and re.sub(_JSON_STRING, "", text).count(",") > _MOST_VALUES:
        raise _too_many()
    try:
        document = json.loads(
            text, parse_float=_decimal, parse_int=_integer, parse_constant=str, object_pairs_hook=_unique
        )
    except json.JSONDecodeError as error:
        # Deep nesting may give this error or a RecursionError, depending on the Python. Report both alike.
        read = re.sub(_JSON_STRING, "", text[: error.pos])
        if sum(map(read.count, "[{")) - sum(map(read.count, "]}")) > DEEPEST_NESTING:
            raise _too_deep() from None
        raise _malformed(error.lineno, error.colno, error.msg) from None
    except RecursionError:
        raise _too_deep() from None
    _limit_nesting(document, 0)
    return document


def parse_yaml(text: str) -> Any:
    """Every scalar but null stays text: YAML's own guesses turn 1.50 into 1.5 and 9:00 into 540."""
    if sum(map(text.count, "\n,")) > _MOST_VALUES:
        raise _too_many()
    try:
        events = yaml.parse(text, YAML_PARSER)
        starts = (event for event in events if isinstance(event, yaml.NodeEvent))
        documents = [_yaml_node(start, events, 0) for start in starts]
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        line, column = (mark.line + 1, mark.column + 1) if mark else (1, 1)
        raise _malformed(line, column, _yaml_advice(text, error)) from None
    except yaml.YAMLError:
        raise unreadable(message("holds a control character")) from None
    if len(documents) > 1:
        raise unreadable(message("the file holds more than one document"))
    return next(iter(documents), None)


def _yaml_advice(text: str, error: yaml.MarkedYAMLError) -> Message:
    """Turns the YAML parser's error into advice on its usual cause."""
    said = f"{error.context} {error.problem}"
    opened = error.context_mark.line + 1 if error.context_mark else 1
    line = "".join(text.split("\n")[error.problem_mark.line :][:1]) if error.problem_mark else ""
    if "\t" in line[: len(line) - len(line.lstrip())] or line.lstrip(" ").startswith("\u3000"):
        return message("indent with plain spaces, not with tabs or wide spaces")
    if "depth" in said:
        return message("nested too deeply")
    if "quoted scalar" in said:
        return message("the quotation that starts on line {line} is not closed", line=opened)
    if "flow" in said:
        return message(
            "close the bracket from line {line}; in it, a text with a comma or a bracket needs quotes",
            line=opened,
        )
    if "simple key" in said:
        return message("line {line} needs a plain colon and a space after its key", line=opened)
    if "any token" in said or "alias" in said:
        return message("a text that starts with a sign needs quotes")
    return message("check the indentation; a text with a colon in it needs quotes")


def _yaml_node(start: Any, events: Iterator[yaml.Event], depth: int) -> object:
    line = start.start_mark.line + 1
    # An alias can unfold a small file into a huge document.
    if isinstance(start, yaml.AliasEvent):
        raise unreadable(message("line {line}: YAML aliases are not read", line=line))
    if isinstance(start, yaml.ScalarEvent):
        text = Placed(start.value)
        text.line = line
        return None if not start.style and text in YAML_NULLS else text
    if depth > DEEPEST_NESTING:
        raise _too_deep()
    items = []
    while not isinstance(event := next(events), yaml.CollectionEndEvent):
        items.append(_yaml_node(event, events, depth + 1))
        if len(items) > MOST_ROWS:
            raise unreadable(message("a sheet has more than {limit} rows", limit=MOST_ROWS))
    if isinstance(start, yaml.SequenceStartEvent):
        return items
    keys = [key for key in items[::2] if isinstance(key, str)]
    if len(keys) < len(items[::2]):
        raise unreadable(message("line {line}: a key must be plain text", line=line))
    return _unique(zip(keys, items[1::2], strict=True))


def _decimal(text: str) -> Decimal | str:
    try:
        return Decimal(text)
    except InvalidOperation:
        return text


def _integer(text: str) -> int | str:
    return int(text) if len(text) < 40 else text


def _unique(pairs: Iterable[tuple[str, object]]) -> dict[str, object]:
    mapping: dict[str, object] = {}
    for key, value in pairs:
        if key in mapping:
            cause = message("the key “{key}” is given twice", key=quoted(key))
            if isinstance(key, Placed):
                cause = message("line {line}: {cause}", line=key.line, cause=cause)
            raise unreadable(cause)
        mapping[key] = value
    return mapping


def _limit_nesting(value: object, depth: int) -> None:
    if depth > DEEPEST_NESTING:
        raise _too_deep()
    for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        _limit_nesting(inner, depth + 1)


def _too_many() -> InvalidInput:
    return unreadable(message("the document has more than {limit} values", limit=_MOST_VALUES))


def _too_deep() -> InvalidInput:
    return unreadable(message("the document is nested more than {limit} deep", limit=DEEPEST_NESTING))


def _malformed(line: int, column: int, cause: object) -> InvalidInput:
    return unreadable(
        message("malformed at line {line}, column {column} ({cause})", line=line, column=column, cause=cause)
    )
