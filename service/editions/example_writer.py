"""Adds an example to a draft's examples, leaving the author's comments and layout as they are."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import count

import yaml

from domain.rules.example_proposals import examples_document, propose_for
from domain.rules.problems import InvalidInput
from domain.rules.standard import Standard
from domain.text import message
from service.editions.draft_files import ITS_EXAMPLES, Texts, as_yaml
from service.files.documents import parse_yaml, unreadable
from service.wording.language import say


def proposed_examples_text(standard: Standard) -> str:
    """An examples file with all that can be proposed. Its comments say what was left out."""
    proposed = [propose_for(standard, name) for name in standard.criteria]
    notes = (" ".join(say(note).split()) for each in proposed for note in each.left_out)
    document = examples_document(example for each in proposed for example in each.examples)
    return "".join(f"# {note}\n" for note in notes) + as_yaml(document)


def with_example(files: Texts, criterion: str, name: str, outcome: str, dossier: str) -> dict[str, str]:
    """Returns the files with one more example. If the draft already has this dossier, it is reused."""
    text = files[ITS_EXAMPLES]
    document = _mapping(parse_yaml(text))
    dossiers, examples = _mapping(document.get("dossiers")), _mapping(document.get("examples"))
    known = (key for key, file in dossiers.items() if isinstance(file, str) and files.get(file) == dossier)
    if (key := next(known, None)) is None:
        keys = (f"readings-{number}" for number in count(1))
        key = next(each for each in keys if each not in dossiers and f"{each}.yaml" not in files)
        files, dossiers[key] = {**files, f"{key}.yaml": dossier}, f"{key}.yaml"
        text = _appended(text, ("dossiers",), f"{key}: {key}.yaml")
    example, earlier = {"name": name, "from": key, "outcome": outcome}, examples.get(criterion) or []
    if not isinstance(earlier, list):
        raise _examples_are_faulty()
    text = _appended(text, ("examples", criterion), f"- {as_yaml(example, on_one_line=True).strip()}")
    wanted = {**document, "dossiers": dossiers, "examples": {**examples, criterion: [*earlier, example]}}
    with suppress(InvalidInput):
        if parse_yaml(text) == wanted:
            return {**files, ITS_EXAMPLES: text}
    # Adding a line failed, as it does in YAML written with brackets, so write the whole file again.
    return {**files, ITS_EXAMPLES: as_yaml(wanted)}


def _mapping(part: object) -> dict[str, object]:
    if not isinstance(part, Mapping | None):
        raise _examples_are_faulty()
    return dict(part or {})


def _examples_are_faulty() -> InvalidInput:
    return unreadable(message("Mend the faults in the examples first."))


def _appended(text: str, keys: tuple[str, ...], line: str) -> str:
    """Adds a line at the end of the block at the path `keys`, creating any keys that are missing."""
    try:
        node = yaml.compose(text, yaml.BaseLoader)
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
    added = [*(f"{key}:" for key in missing), line]
    lines[at:at] = [" " * (indent + 2 * depth) + each for depth, each in enumerate(added)]
    return "\n".join(lines) + "\n"


def _last_line(node: yaml.Node) -> int:
    """Returns the line of a node's last value. A block's `end_mark` would include the comments after it."""
    if isinstance(node, yaml.CollectionNode) and not node.flow_style:
        return _last_line(node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1])
    return int(node.end_mark.line - (node.end_mark.column == 0))
