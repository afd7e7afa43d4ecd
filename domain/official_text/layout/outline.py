"""Joins broken lines into a tree of items. A mark counts only where the numbering so far expects it."""

import re

from domain.official_text.layout.asides import keep_notes_that_require, starts_an_aside
from domain.official_text.layout.chapters import Chapter, chapter_of
from domain.official_text.layout.items import Item
from domain.official_text.layout.markers import DOTTED, MARKER, Marker, markers_at
from domain.official_text.words.characters import CELL, folded
from domain.official_text.words.units import STARTS_WITH_UNIT

_DEEPEST = 12
_UNNUMBERED, _DOTTED = "unnumbered", "dotted"
_FINISHED = re.compile(r"(?:[。;:!|]|[^\d]\.)[)」』]? ?$|^$")
# The line before stops where only the rest of its sentence can follow.
_AWAITS = re.compile(r"(?:[第依見如於在為至±~≦≧<>]|(?<![馬雷])達|超過|至少|dB|[前上]述|符合|附[表圖])$")
_REFERENCE = re.compile(r" ?(?:[款項目](?:[之所規,。]|$)|[之及至與或、~,。)]|所[述列定得]|以[上下內]|中之)")
_INLINE = re.compile(rf"(?:(?<=[。;:,、 \t])|(?=[(①-⒛㈠-㈩]|[一壹]、(?:適用|依據)))(?=(?:{MARKER.pattern}))")


def outline_of(lines: list[str]) -> Item:
    """The root's own lines are those before the first item: the title and the dates."""
    outline = _Outline([folded(line) for line in lines])
    for index, line in enumerate(lines):
        outline.add(line, index)
    keep_notes_that_require(outline.open[0])
    return outline.open[0]


class _Outline:
    def __init__(self, plain: list[str]) -> None:
        self.plain = plain
        # The item being read, and those that it stands under.
        self.open = [Item()]
        self.index = 0

    def add(self, line: str, index: int) -> None:
        self.index, plain = index, self.plain[index]
        start = self._open_at(line, 0) or self._open_unmarked(line)
        for found in () if line.startswith(CELL) else _INLINE.finditer(plain):
            at = found.start()
            if at and at >= start and (end := self._open_at(line, at, line[start:at])):
                start = end
        if line[start:].strip():
            self.open[-1].lines.append(line[start:].strip())

    def _open_at(self, line: str, at: int, pending: str = "") -> int:
        """Opens the item that is marked at this place, if there is one. Returns where its words start."""
        plain = self.plain[self.index]
        before = folded((pending.strip() or "".join(self.open[-1].lines[-1:]))[-12:])
        for marker in [*self._dotted(at, before), *markers_at(plain, at)]:
            chapter, length = chapter_of(line[marker.end : marker.end + 80])
            if depth := self._depth_for(marker, chapter, before, at):
                if pending.strip():
                    self.open[-1].lines.append(pending.strip())
                item = Item(marker.style, marker.ordinal, marker.cited, line[at : marker.end].strip())
                if chapter and not any(each.chapter for each in self.open[:depth]):
                    item.chapter, item.title = chapter, line[marker.end : marker.end + length]
                self._open(item, depth)
                return marker.end + len(item.title)
        return 0

    def _open(self, item: Item, depth: int) -> None:
        del self.open[min(depth, _DEEPEST) :]
        self.open[-1].children.append(item)
        self.open.append(item)

    def _depth_for(self, marker: Marker, chapter: Chapter | None, before: str, at: int) -> int:
        """How deep the marked item stands, or 0 if the mark is only part of a sentence."""
        plain = self.plain[self.index]
        levels = list(enumerate(self.open))[:0:-1]
        alike = [(depth, each) for depth, each in levels if each.style == marker.style]
        for depth, each in alike:
            if chapter and each.chapter and marker.ordinal > each.ordinal:
                return depth
        is_finished = bool(_FINISHED.search(before))
        follows = next((depth for depth, each in alike if each.ordinal + 1 == marker.ordinal), 0)
        refers = _REFERENCE.match(plain, marker.end) and not (follows and plain[marker.end] in "與及至")
        if not is_finished and not chapter and (refers or _AWAITS.search(before)):
            return 0
        if marker.style == _DOTTED:
            above = marker.cited.rpartition(".")[0]
            return next(
                depth + 1
                for depth, each in levels
                if above in (each.cited, str(each.ordinal)) and ("." in above or each.style != _DOTTED)
            )
        is_decimal = re.fullmatch(r"\d[.、]\d", plain[max(marker.end - 2, 0) : marker.end + 1])
        if is_decimal and not (is_finished and (before[-1:] != ":" if follows else not alike)):
            return 0
        if at and not (chapter and not levels) and not self._may_be_inline(marker, before, at):
            return 0
        if follows:
            return follows
        if marker.ordinal == 1:
            is_doubtful = at or is_decimal or (not is_finished and marker.style in ("(1)", "(a)", "(A)"))
            return len(self.open) if not is_doubtful or chapter or self._has_second(marker) else 0
        return 0 if at or is_decimal else self._depth_out_of_order(marker, is_finished or bool(chapter))

    def _depth_out_of_order(self, marker: Marker, is_finished: bool) -> int:
        """Real texts skip a number, repeat one, or change style within a list."""
        levels = list(enumerate(self.open))[:0:-1]
        is_letter = marker.style.strip("()").isascii() and marker.style.strip("()").isalpha()
        for depth, each in levels:
            is_near = 0 <= marker.ordinal - each.ordinal <= 2
            if each.style == marker.style and (is_near or (is_finished and not is_letter)):
                return depth
        current = self.open[-1]
        is_restyled = marker.style[0] == current.style[:1] == "1" and marker.ordinal == current.ordinal + 1
        if is_letter or not (is_finished or is_restyled):
            return 0
        return next((depth for depth, each in levels if each.ordinal + 1 == marker.ordinal), len(self.open))

    def _may_be_inline(self, marker: Marker, before: str, at: int) -> bool:
        plain = self.plain[self.index]
        if _REFERENCE.match(plain, marker.end):
            return False
        is_enclosed = plain[at] == "(" or marker.end - at == 1
        is_set_off = _FINISHED.search(before) or plain[at - 1].isspace()
        return bool(
            is_set_off or (is_enclosed and (marker.ordinal == 1 or self.open[-1].style == marker.style))
        )

    def _has_second(self, first: Marker) -> bool:
        """Whether a second mark of the same series comes soon."""
        text = "\n".join(
            each[:600]
            for each in (self.plain[self.index][first.end :], *self.plain[self.index + 1 : self.index + 15])
        )
        for found in MARKER.finditer(text):
            for marker in markers_at(text, found.start()):
                is_apart = found[0][0] == "(" or len(found[0]) == 1 or text[found.start() - 1] in "\n。;, \t"
                if marker.style == first.style and marker.ordinal <= 2 and is_apart:
                    return marker.ordinal == 2
        return False

    def _dotted(self, at: int, before: str) -> list[Marker]:
        """5.1 marks an item only under item 5, and 5.2 only after 5.1."""
        plain = self.plain[self.index]
        if not (found := DOTTED.match(plain, at)):
            return []
        *above, last = re.findall(r"\d+", found[0])
        has_unit = STARTS_WITH_UNIT.match(plain, found.end())
        if has_unit and len(above) == 1 and not (_FINISHED.search(before) and plain[found.end()].isspace()):
            return []
        for each in self.open[:0:-1]:
            own = each.cited if each.style == _DOTTED else str(each.ordinal)
            earlier = each.parts[-1] if each.parts else Item(_DOTTED)
            if (
                own == ".".join(above)
                and earlier.style == _DOTTED
                and 0 < int(last) - earlier.ordinal <= 1 + bool(each.parts)
            ):
                return [Marker(_DOTTED, int(last), f"{own}.{last}", found.end())]
        return []

    def _open_unmarked(self, line: str) -> int:
        """Opens a chapter without a number, an appendix or a note."""
        plain, current = self.plain[self.index], self.open[-1]
        before = folded("".join(current.lines[-1:]))
        is_finished = bool(_FINISHED.search(before[-12:]))
        chapter, length = chapter_of(line)
        inside = next((each for each in self.open if each.chapter), None)
        if chapter and (is_finished or length > 4) and self._may_start(chapter, inside, before):
            depth = self.open.index(inside) if inside else len(self.open)
            self._open(Item(_UNNUMBERED, chapter=chapter, title=line[:length]), depth)
            return length
        if inside and not _AWAITS.search(before[-12:]) and starts_an_aside(plain, current, is_finished):
            self._open(
                Item(is_aside=True),
                next((at for at, each in enumerate(self.open) if each.is_aside), len(self.open)),
            )
        return 0

    def _may_start(self, chapter: Chapter, inside: Item | None, before: str) -> bool:
        if inside is None:
            # The title's own last words may have a line to themselves.
            return not re.search("[及與暨行]$", before)
        order = list(Chapter)
        is_later = inside.chapter is not None and order.index(chapter) > order.index(inside.chapter)
        return is_later and (inside.style == _UNNUMBERED or self.plain[self.index].startswith("暫行基準"))
