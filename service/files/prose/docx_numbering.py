"""Counts Word's automatic list numbers, which a .docx file does not store as text."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from service.files.prose.typography import list_number

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
# The first sign of each of Word's formats. Any other is written in digits.
_FORMATS = {
    "一": "taiwaneseCounting taiwaneseCountingThousand taiwaneseDigital chineseCounting "
    "chineseCountingThousand japaneseCounting ideographDigital koreanDigital2",
    "壹": "ideographLegalTraditional chineseLegalSimplified japaneseLegal",
    "甲": "ideographTraditional",
    "子": "ideographZodiac",
    "①": "decimalEnclosedCircle decimalEnclosedCircleChinese",
    "㈠": "ideographEnclosedCircle",
    "⑴": "decimalEnclosedParen",
    "a": "lowerLetter",
    "A": "upperLetter",
    "i": "lowerRoman",
    "I": "upperRoman",
}
_FIRST_SIGNS = {name: sign for sign, names in _FORMATS.items() for name in names.split()}


def setting(element: Element | None, *path: str) -> str | None:
    """The value of a property, "" if it is only switched on, or None if it is not set."""
    found = None if element is None else element.find("/".join(W + name for name in path))
    return None if found is None else found.get(W + "val", "")


class Styles:
    def __init__(self, root: Element) -> None:
        self._by_id = {style.get(W + "styleId"): style for style in root.iter(W + "style")}

    def chain(self, name: str | None) -> Iterator[Element]:
        """A style, and then those that it is based on."""
        for _depth in range(20):
            if name is None or (style := self._by_id.get(name)) is None:
                return
            yield style
            name = setting(style, "basedOn")


class Numbering:
    def __init__(self, root: Element, styles: Styles) -> None:
        self._styles = styles
        self._lists = {each.get(W + "numId"): each for each in root.iter(W + "num")}
        self._designs = {each.get(W + "abstractNumId"): each for each in root.iter(W + "abstractNum")}
        # Lists of one design count on together, unless a list sets its own start.
        self._counts: dict[str | None, dict[int, int]] = {}
        self._restarted: set[tuple[str | None, int]] = set()

    def mark_of(self, paragraph: Element) -> str:
        """Counts the paragraph, and returns its number as Word shows it."""
        holders = [paragraph, *self._styles.chain(setting(paragraph, "pPr", "pStyle"))]
        list_id, said = (
            next(filter(None, (setting(each, "pPr", "numPr", name) for each in holders)), None)
            for name in ("numId", "ilvl")
        )
        design_id, levels, starts = self._design(list_id)
        names = {each.get(W + "styleId") for each in holders[1:]}
        linked = (at for at, level in levels.items() if setting(level, "pStyle") in names)
        depth = int(said) if said else next(linked, 0)
        if (level := levels.get(depth)) is None or setting(level, "numFmt") == "bullet":
            return ""
        counts = self._counts.setdefault(design_id, {})
        first = {at: starts.get(at, int(setting(each, "start") or 1)) for at, each in levels.items()}
        if depth in starts and (list_id, depth) not in self._restarted:
            self._restarted.add((list_id, depth))
            counts.pop(depth, None)
        counts[depth] = counts.get(depth, first[depth] - 1) + 1
        for deeper in [at for at in counts if at > depth and setting(levels.get(at), "lvlRestart") != "0"]:
            del counts[deeper]

        def sign(found: re.Match[str]) -> str:
            at = int(found[1]) - 1
            form = "" if setting(level, "isLgl") is not None else setting(levels.get(at), "numFmt") or ""
            count = counts.setdefault(at, first.get(at, 1))
            return "" if form == "none" else list_number(_FIRST_SIGNS.get(form, "1"), count)

        return re.sub(r"%(\d)", sign, (setting(level, "lvlText") or "")[:40])

    def _design(self, list_id: str | None) -> tuple[str | None, dict[int, Element], dict[int, int]]:
        """A list's design, its levels, and the starts that it sets for itself."""
        if list_id is None or (own := self._lists.get(list_id)) is None:
            return None, {}, {}
        design_id = setting(own, "abstractNumId")
        for style in self._styles.chain(setting(self._designs.get(design_id), "numStyleLink")):
            design_id = setting(self._lists.get(setting(style, "pPr", "numPr", "numId")), "abstractNumId")
            break
        holders = [each for each in (self._designs.get(design_id), own) if each is not None]
        levels = {int(level.get(W + "ilvl", 0)): level for each in holders for level in each.iter(W + "lvl")}
        starts = {
            int(each.get(W + "ilvl", 0)): int(start)
            for each in own.iter(W + "lvlOverride")
            if (start := setting(each, "startOverride"))
        }
        return design_id, levels, starts
