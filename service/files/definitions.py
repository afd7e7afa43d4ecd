"""The editions that ship with the program, and any definition file."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import domain
from domain.rules.definition import build_standard, resolve
from domain.rules.standard import Standard
from service.files.documents import read_document

BUNDLED = Path(domain.__file__).parent / "standards"
EXAMPLES = ".examples.yaml"


def read_definition(path: Path) -> Standard:
    return build_standard(resolve(read_document(path), _templates()))


def read_examples(definition: Path) -> Any | None:
    """The examples beside a definition, with the dossier files that they name read in."""
    path = definition.with_suffix(EXAMPLES)
    if not path.exists():
        return None
    document = read_document(path)
    if isinstance(document, dict) and isinstance(document.get("dossiers"), dict):
        for name, dossier in document["dossiers"].items():
            if isinstance(dossier, str):
                document["dossiers"][name] = read_document(path.parent / dossier)
    return document


def bundled_files(code: str = "*") -> list[Path]:
    return sorted(path for path in BUNDLED.glob(f"{code}/*.yaml") if not path.name.endswith(EXAMPLES))


def bundled_codes() -> list[str]:
    return sorted({path.parent.name.upper() for path in bundled_files()}, key=lambda code: (len(code), code))


@cache
def bundled_editions(code: str) -> tuple[Standard, ...]:
    return tuple(in_order(map(read_definition, bundled_files(code.lower()))))


def bundled_standards() -> list[Standard]:
    return [standard for code in bundled_codes() for standard in bundled_editions(code)]


def in_order(editions: Iterable[Standard]) -> list[Standard]:
    return sorted(editions, key=lambda standard: (standard.effective, standard.edition))


@cache
def _templates() -> Any:
    return read_document(BUNDLED / "shared.yaml")
