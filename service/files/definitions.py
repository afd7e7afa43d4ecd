"""Loads definition files: the editions that ship with the program, and any others."""

import json
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

import domain
from domain.edition import natural_order
from domain.rules.definition import build_standard, resolve
from domain.rules.standard import Standard
from service.files.documents import read_bytes, read_document
from service.files.illustrations import embed_pictures

BUNDLED = Path(domain.__file__).parent / "standards"
EXAMPLES = ".examples.yaml"
LAYOUT = ".report.yaml"
# Where the manual's examples are in a wheel, and in a checkout.
_EXAMPLE_FOLDERS = (Path(__file__).with_name("examples"), BUNDLED.parents[1] / "docs" / "example")


def read_definition(path: Path) -> Standard:
    definition = resolved(read_document(path))
    embed_pictures(definition, lambda name: read_bytes(path.parent / name))
    return standard_from(definition)


def resolved(document: object) -> dict[str, object]:
    return resolve(document, shared_parts())


def standard_from(definition: Mapping[str, object]) -> Standard:
    """Builds a standard through JSON, so that it equals the one that is later read from the log."""
    return build_standard(json.loads(json.dumps(definition)))


def bundled_files(code: str = "*") -> list[Path]:
    found = (path for path in BUNDLED.glob(f"{code}/*.yaml") if not path.name.endswith((EXAMPLES, LAYOUT)))
    return sorted(found, key=lambda path: (path.parent.name, natural_order(path.stem)))


def example_folder() -> Path:
    return next(filter(Path.is_dir, _EXAMPLE_FOLDERS), _EXAMPLE_FOLDERS[0])


def example_files() -> dict[str, Path]:
    """The manual's definitions by name. A YAML file with no examples beside it is a dossier."""
    found = sorted(example_folder().glob("*.yaml"))
    return {path.stem: path for path in found if path.with_suffix(EXAMPLES).exists()}


def bundled_codes() -> list[str]:
    return sorted({path.parent.name.upper() for path in bundled_files()}, key=lambda code: (len(code), code))


@cache
def bundled_editions(code: str) -> tuple[Standard, ...]:
    return tuple(in_order(map(read_definition, bundled_files(code.lower()))))


def bundled_standards() -> list[Standard]:
    return [standard for code in bundled_codes() for standard in bundled_editions(code)]


def in_order(editions: Iterable[Standard]) -> list[Standard]:
    return sorted(editions, key=lambda standard: (standard.effective, natural_order(standard.edition)))


@cache
def shared_parts() -> dict[str, dict[str, object]]:
    # The JSON round trip drops line numbers, which would be mistaken for lines of the author's definition.
    templates: dict[str, dict[str, object]] = json.loads(json.dumps(read_document(BUNDLED / "shared.yaml")))
    return templates
