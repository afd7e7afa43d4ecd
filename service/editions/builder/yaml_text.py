"""Changes a YAML text to hold a new value, and leaves every other line, comment and quote as it was."""

import re
import textwrap
from contextlib import suppress
from itertools import pairwise
from json import dumps
from typing import Any

import yaml

from domain.rules.problems import InvalidInput
from service.editions.draft_files import as_yaml
from service.files.documents import YAML_PARSER, parse_yaml

_WIDEST = 110


def rewritten(text: str, wanted: object) -> str:
    """If the text is laid out in a way that cannot be followed, it is written afresh."""
    with suppress(yaml.YAMLError, InvalidInput, IndexError, ValueError):
        patched = _patched(text.removesuffix("\n") + "\n", wanted)
        if _is_same(parse_yaml(patched), wanted):
            return patched
    return block(wanted)


def block(value: Any, indent: int = 0) -> str:
    """Lays out a mapping or a list as the bundled editions are laid out."""
    lines = []
    for key, each in value.items() if isinstance(value, dict) else (("", each) for each in value):
        start = " " * indent + (f"{_inline(key)}:" if key else "-")
        if key == "data" and isinstance(each, str) and each.endswith("\n"):
            lines += [f"{start} |\n", textwrap.indent(each, " " * (indent + 2))]
        elif not (each and isinstance(each, dict | list)):
            lines.append(f"{start} {_plain(each) if isinstance(each, str) else _inline(each)}\n")
        elif isinstance(each, dict) and (indent > 4 or "zh" in each) and len(start + _inline(each)) < _WIDEST:
            lines.append(f"{start} {_inline(each)}\n")
        elif key:
            lines += [f"{start}\n", block(each, indent + 2)]
        else:
            lines.append(f"{start} {block(each, indent + 2).lstrip()}")
    return "".join(lines)


def _is_same(one: object, other: object) -> bool:
    """Order counts."""
    return dumps(one) == dumps(other)


def _composed(text: str) -> yaml.CollectionNode:
    node = yaml.compose(text, YAML_PARSER)
    if not isinstance(node, yaml.CollectionNode):
        raise yaml.YAMLError
    return node


def _patched(text: str, new: Any) -> str:
    """`text` is one mapping or list, at any indentation."""
    node, old = _composed(text), parse_yaml(text)
    if node.flow_style:
        return _in_place(text, node, old, new)
    (head, chunks, tail), indent = _chunks(text, node), node.start_mark.column
    if isinstance(new, dict):
        written = dict(zip(old, chunks, strict=True))
        gap = "\n" if chunks[-1].startswith("\n") else ""
        written[next(iter(old))] = gap + chunks[0]
        parts = [
            _entry(written[key], key, old[key], value) if key in old else gap + block({key: value}, indent)
            for key, value in new.items()
        ]
        return head + "".join(parts).removeprefix(gap) + tail
    spare = list(zip(old, chunks, strict=True))
    same = [_taken(spare, value) for value in new]
    parts = [
        chunk or (_item(spare.pop(0)[1], value, indent) if spare else block([value], indent))
        for chunk, value in zip(same, new, strict=True)
    ]
    return head + "".join(parts) + tail


def _taken(spare: list[tuple[object, str]], value: object) -> str:
    at = next((at for at, (old, _) in enumerate(spare) if _is_same(old, value)), None)
    return "" if at is None else spare.pop(at)[1]


def _chunks(text: str, node: yaml.Node) -> tuple[str, list[str], str]:
    """Cuts the text into entries, each with the comments and blank lines above it."""
    lines, indent = re.findall(".*\n", text), node.start_mark.column
    firsts = [(each[0] if isinstance(each, tuple) else each).start_mark.line for each in node.value]
    cuts = []
    for at in (*firsts, len(lines)):
        while isinstance(node, yaml.SequenceNode) and at < len(lines) and lines[at][indent:][:1] != "-":
            at -= 1
        while at and re.fullmatch(rf"\s*| {{0,{indent}}}#.*\n", lines[at - 1]):
            at -= 1
        cuts.append(at)
    # A comment that opens the file is about the whole of it.
    cuts[0] = cuts[0] if indent else firsts[0]
    chunks = ["".join(lines[start:end]) for start, end in pairwise(cuts)]
    return "".join(lines[: cuts[0]]), chunks, "".join(lines[cuts[-1] :])


def _entry(chunk: str, key: str, old: object, new: object) -> str:
    if _is_same(old, new):
        return chunk
    [(name, node)], lines = _composed(chunk).value, re.findall(".*\n", chunk)
    at, is_block = name.start_mark.line, isinstance(node, yaml.CollectionNode) and not node.flow_style
    if is_block and new and type(old) is type(new):
        return "".join(lines[: at + 1]) + _patched("".join(lines[at + 1 :]), new)
    grows = isinstance(new, dict | list) and len(_inline(new)) > max(_WIDEST, len(_inline(old)) * 3 // 2)
    if is_block or grows or old is None or getattr(node, "style", "") in ("|", ">"):
        return "".join(lines[:at]) + block({key: new}, name.start_mark.column)
    return _in_place(chunk, node, old, new, is_in_brackets=False)


def _item(chunk: str, new: object, indent: int) -> str:
    """Without its dash, an item is a document of its own."""
    bare = re.sub(rf"(?m)^( {{{indent}}})-", r"\1 ", chunk, count=1)
    if not (new and isinstance(new, dict) and isinstance(parse_yaml(bare), dict)):
        return block([new], indent)
    return re.sub(rf"(?m)^( {{{indent}}}) (?= *[^#\s])", r"\1-", _patched(bare, new), count=1)


def _in_place(text: str, node: yaml.Node, old: Any, new: Any, is_in_brackets: bool = True) -> str:
    """Replaces the smallest part that differs, on the lines where it stands."""
    if _is_same(old, new):
        return text
    if isinstance(old, dict) and isinstance(new, dict) and list(old) == list(new):
        for key, (_, inner) in reversed(list(zip(old, node.value, strict=True))):
            text = _in_place(text, inner, old[key], new[key])
        return text
    words = _inline(new) if is_in_brackets or not isinstance(new, str) else _plain(new)
    return text[: node.start_mark.index] + words + text[node.end_mark.index :]


def _inline(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_inline(key)}: {_inline(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return _one_line(value, as_yaml([value], on_one_line=True)[1:-2])


def _plain(value: str) -> str:
    return _one_line(value, as_yaml({"a": value, "b": []}).removeprefix("a: ").removesuffix("\nb: []\n"))


def _one_line(value: object, written: str) -> str:
    """JSON's quotes are YAML's too, and keep a line break on one line."""
    if written.isprintable() and not written.startswith(("'", '"')):
        return written
    quoted = dumps(value, ensure_ascii=False)
    return re.sub("[\x85\u2028\u2029]", lambda each: f"\\u{ord(each[0]):04x}", quoted)
