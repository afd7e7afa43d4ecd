"""Fits an official text's words into a definition's labels and wording."""

import re
from collections.abc import Iterable
from typing import Any

from domain.rules.definition.schema import LONGEST_WORDING
from domain.rules.readers.headings import squeezed

Part = dict[str, Any]
_LONGEST_LABEL = 60


def shortened(words: str, longest: int = LONGEST_WORDING) -> str:
    return words if len(words) <= longest else words[: longest - 1] + "…"


def both(zh: str, en: str) -> Part:
    return {"zh": zh, "en": en}


def for_kinds(label: str, kinds: Iterable[str]) -> str:
    further = "、".join(kind for kind in kinds if kind not in label)
    return f"{label}（{further}）" if further else label


def unused_label(label: str, parts: Part, qualifier: str = "") -> str:
    """A label that none of `parts` has, since a workbook finds a sheet or a column by its label."""
    labels = (each["label"] for each in parts.values() if each and "label" in each)
    taken = {squeezed(each if isinstance(each, str) else each["zh"]) for each in labels}
    label = shortened(label, _LONGEST_LABEL)
    tries = [label, for_kinds(label, [qualifier]), *(f"{label}（{n}）" for n in range(2, len(taken) + 3))]
    return next(each for each in tries if squeezed(each) not in taken)


def method_title(method: str) -> str:
    """The name before a method's colon, as in （一）作業能力：…, or blank."""
    found = re.match(
        r"(?:[(（]?[\d一二三四五六七八九十]+[)）、.]\s*)?([^：:，。；\n]{2,24})(?:[：:\n]|$)", method
    )
    return found[1].strip() if found else ""
