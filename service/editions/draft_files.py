"""A draft's files: the definition, its examples and their dossiers, each as text under its name."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

import yaml

from domain.rules.definition import DefinitionError
from domain.rules.problems import InvalidInput
from domain.rules.standard import Standard
from domain.text import message
from service.editions.definition_check import Checked, check
from service.files import documents
from service.files.definitions import EXAMPLES, resolved
from service.files.documents import JSON, YAML, decode, parse_yaml, read_bytes, suffix_of

Texts = Mapping[str, str]
DEFINITION, ITS_EXAMPLES = "definition.yaml", "examples.yaml"


class _TextDumper(yaml.SafeDumper):
    """`parse_yaml` reads every scalar but null as text, so only text that looks like a null needs quotes."""

    yaml_implicit_resolvers = {}  # noqa: RUF012


_NULL = re.compile(f"(?:{'|'.join(documents.YAML_NULLS)})$")
_TextDumper.add_implicit_resolver("tag:yaml.org,2002:null", _NULL, None)


def as_yaml(document: object, on_one_line: bool = False) -> str:
    plain = json.loads(json.dumps(document, default=str), parse_int=str, parse_float=str)
    style = True if on_one_line else None
    return yaml.dump(
        _with_booleans_as_text(plain),
        Dumper=_TextDumper,
        allow_unicode=True,
        sort_keys=False,
        default_flow_style=style,
        width=2**20,
    )


def _with_booleans_as_text(value: object) -> object:
    if isinstance(value, dict):
        return {key: _with_booleans_as_text(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_with_booleans_as_text(each) for each in value]
    return str(value).lower() if isinstance(value, bool) else value


def tidied(files: Texts) -> dict[str, str]:
    """Puts the definition and examples first, normalises line ends, and drops dossiers that are empty."""
    texts = {name: re.sub("\r\n?", "\n", text) for name, text in files.items()}
    fixed = {name: texts.get(name, "") for name in (DEFINITION, ITS_EXAMPLES)}
    return fixed | {name: text for name, text in texts.items() if text.strip()}


def dossier_names(files: Texts) -> list[str]:
    return [name for name in files if name not in (DEFINITION, ITS_EXAMPLES)]


def title_of(files: Texts) -> str:
    """Finds the standard and edition without parsing, since a draft may not parse."""
    found = (
        re.search(rf"^{key}: *['\"]?([\w.-]{{1,32}})", files[DEFINITION], re.MULTILINE)
        for key in ("standard", "edition")
    )
    return " ".join(each[1] if each else "—" for each in found)


def check_texts(files: Texts) -> Checked:
    def read(name: str) -> bytes:
        if name not in files:
            raise documents.unreadable(message("is named by the examples, but is not in the draft"))
        return files[name].encode()

    return check(DEFINITION, ITS_EXAMPLES if files[ITS_EXAMPLES].strip() else None, read)


def files_beside(definition: Path) -> dict[str, str]:
    files = {DEFINITION: decode(read_bytes(definition))}
    if (examples := definition.with_suffix(EXAMPLES)).exists():
        files[ITS_EXAMPLES] = decode(read_bytes(examples))
        for name in parse_yaml(files[ITS_EXAMPLES])["dossiers"].values():
            if isinstance(name, str):
                files[str(name)] = decode(read_bytes(definition.parent / name))
    return tidied(files)


def files_uploaded(sources: Mapping[str, bytes], has_examples: bool) -> dict[str, str]:
    """`sources` are in the order of an upload: the definition, any examples, and then the dossiers."""
    fixed = dict(zip(sources, (DEFINITION, ITS_EXAMPLES)[: 1 + has_examples], strict=False))
    dossiers = (name for name in sources if name not in fixed and suffix_of(name) in JSON + YAML)
    files = {name: decode(sources[name]) for name in dossiers if has_examples}
    for name, ours in fixed.items():
        content, is_json = sources[name], suffix_of(name) in JSON
        files[ours] = as_yaml(documents.parse_document(name, content)) if is_json else decode(content)
    return tidied(files)


def true_to(standard: Standard, files: Texts) -> dict[str, str]:
    """Keeps the author's files and comments, unless the definition differs from the published one."""
    published = json.loads(standard.definition)
    with suppress(InvalidInput, DefinitionError):
        written = resolved(parse_yaml(files.get(DEFINITION, "")))
        if as_yaml({**written, "effective": published["effective"]}) == as_yaml(published):
            return tidied(files)
    return tidied({**files, DEFINITION: as_yaml(published)})


def standard_in(files: Texts) -> Standard | None:
    """The edition that the files define, unless its definition has faults. Its examples are not run."""
    return check_texts({**files, ITS_EXAMPLES: ""}).standard
