"""Adds and removes a draft's examples, leaving the author's comments and layout as they are."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import count
from typing import Any

import yaml

from domain.rules.example_proposals import ProposedExample, examples_document, propose_for
from domain.rules.problems import InvalidInput
from domain.rules.standard import Standard
from domain.text import message
from service.editions.draft_files import ITS_EXAMPLES, Texts, as_yaml
from service.files.documents import YAML_PARSER, parse_yaml, unreadable
from service.wording.language import say

# A criterion, and an example's place among its examples, from 0.
ExamplePlace = tuple[str, int]


def proposed_examples_text(standard: Standard) -> str:
    """An examples file with all that can be proposed. Its comments say what was left out."""
    proposed = [propose_for(standard, name) for name in standard.criteria]
    notes = (" ".join(say(note).split()) for each in proposed for note in each.left_out)
    document = examples_document(example for each in proposed for example in each.examples)
    return "".join(f"# {note}\n" for note in notes) + as_yaml(document)


def with_example(files: Texts, criterion: str, name: str, outcome: str, dossier: str) -> dict[str, str]:
    """Returns the files with one more example. If the draft already has this dossier, it is reused."""
    dossiers = examples_in(files)["dossiers"]
    known = (key for key, file in dossiers.items() if isinstance(file, str) and files.get(file) == dossier)
    if (key := next(known, None)) is None:
        keys = (f"readings-{number}" for number in count(1))
        key = next(each for each in keys if each not in dossiers and f"{each}.yaml" not in files)
        files = {**files, f"{key}.yaml": dossier}
    example = {"name": name, "from": key, "outcome": outcome}
    return _edited(files, {key: f"{key}.yaml"}, {criterion: [example]}, ())


def with_proposals(
    files: Texts, added: Iterable[ProposedExample], removed: Collection[ExamplePlace] = ()
) -> dict[str, str]:
    document = examples_document(added)
    return _edited(files, document["dossiers"] if document["examples"] else {}, document["examples"], removed)


def with_dossier(files: Texts, key: str, dossier: object) -> dict[str, str]:
    """Replaces a dossier that is written inside the examples' file."""
    document = examples_in(files)
    document["dossiers"][key] = dossier
    return {**files, ITS_EXAMPLES: as_yaml(document)}


def examples_in(files: Texts) -> dict[str, dict[str, Any]]:
    """The `dossiers` and `examples` of a draft, as they are written."""
    document = _mapping(parse_yaml(files[ITS_EXAMPLES]))
    found = {part: _mapping(document.get(part)) for part in ("dossiers", "examples")}
    if not all(isinstance(each, list | None) for each in found["examples"].values()):
        raise examples_are_faulty()
    return {**document, **found}


def examples_are_faulty() -> InvalidInput:
    return unreadable(message("Mend the faults in the examples first."))


def _edited(
    files: Texts,
    dossiers: Mapping[str, object],
    added: Mapping[str, Sequence[object]],
    removed: Collection[ExamplePlace],
) -> dict[str, str]:
    wanted, text = examples_in(files), _without(files[ITS_EXAMPLES], removed)
    for key in dossiers.keys() - wanted["dossiers"].keys():
        wanted["dossiers"][key] = dossiers[key]
        text = _appended(text, ("dossiers",), [as_yaml({key: dossiers[key]}, on_one_line=True).strip()[1:-1]])
    examples = wanted["examples"]
    for criterion in {criterion for criterion, _ in removed}:
        left = [each for at, each in enumerate(examples[criterion]) if (criterion, at) not in removed]
        examples[criterion] = left
        if not left:
            del examples[criterion]
    for criterion, new in added.items():
        examples[criterion] = [*(examples.get(criterion) or ()), *new]
        lines = [f"- {as_yaml(each, on_one_line=True).strip()}" for each in new]
        text = _appended(text, ("examples", criterion), lines)
    with suppress(InvalidInput):
        if as_yaml(parse_yaml(text)) == as_yaml(wanted):
            return {**files, ITS_EXAMPLES: text}
    # Editing by line failed, as it does in YAML written with brackets, so write the whole file again.
    return {**files, ITS_EXAMPLES: as_yaml(wanted)}


def _mapping(part: object) -> dict[str, Any]:
    if not isinstance(part, Mapping | None):
        raise examples_are_faulty()
    return dict(part or {})


def _without(text: str, removed: Collection[ExamplePlace]) -> str:
    """Deletes the lines of some examples, and the name of a criterion that then has none."""
    gone: set[int] = set()
    document = yaml.compose(text, YAML_PARSER) if removed else None
    parts = document.value if document else ()
    for criterion, listed in next((node.value for key, node in parts if key.value == "examples"), ()):
        nodes = [node for at, node in enumerate(listed.value) if (criterion.value, at) in removed]
        gone.update(line for node in nodes for line in range(node.start_mark.line, _last_line(node) + 1))
        if nodes and len(nodes) == len(listed.value):
            gone.add(criterion.start_mark.line)
    return "\n".join(line for at, line in enumerate(text.split("\n")) if at not in gone)


def _appended(text: str, keys: tuple[str, ...], new_lines: Sequence[str]) -> str:
    """Adds lines at the end of the block at the path `keys`, creating any keys that are missing."""
    try:
        node = yaml.compose(text, YAML_PARSER)
    except yaml.YAMLError:
        return text
    lines, missing = text.removesuffix("\n").split("\n") if text else [], list(keys)
    at, indent = len(lines), 0
    while missing and isinstance(node, yaml.MappingNode):
        found = [(key, value) for key, value in node.value if key.value == missing[0]]
        if not found:
            break
        ((key, node),) = found
        at = _last_line(node) + 1
        is_block = isinstance(node, yaml.CollectionNode)
        indent = node.start_mark.column if is_block else key.start_mark.column + 2
        del missing[0]
    headings = [" " * (indent + 2 * depth) + f"{key}:" for depth, key in enumerate(missing)]
    lines[at:at] = [*headings, *(" " * (indent + 2 * len(missing)) + each for each in new_lines)]
    return "\n".join(lines) + "\n"


def _last_line(node: yaml.Node) -> int:
    """Returns the line of a node's last value. A block's `end_mark` would include the comments after it."""
    if isinstance(node, yaml.CollectionNode) and not node.flow_style:
        return _last_line(node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1])
    return int(node.end_mark.line - (node.end_mark.column == 0))
