"""Appendices, captions, notes and lines of history, which stand among a text's items but are none."""

import re

from domain.official_text.layout.items import Item
from domain.official_text.words.characters import folded
from domain.official_text.words.comparisons import MODAL

_APPENDIX = re.compile(
    r"[(<]?(?:附 ?[圖表錄件則記]|[圖表] ?[一二三四五六七八九十\d]|(?:修[正訂])?(?:沿革|紀錄:))"
)
_CAPTION = re.compile(r"[(<]?附? ?[圖表錄件則] ?[一二三四五六七八九十\dA-Z]{0,2}(?:[、: >]|\.\D|\)?$)")
_NOTE = re.compile(r"\(?(?:※|(?:[附備] ?)?[註注] ?[一二三四五\d]?(?:[:、.)]|$)|說明:)")
_HISTORY = re.compile(r"(?:中華民國|民國)? ?\d{2,4} ?[./年-] ?\d{1,2} ?[./月-] ?\d.{0,40}(?:號|[訂修])")


def starts_an_aside(line: str, current: Item, is_finished: bool) -> bool:
    """`is_finished` says whether the current item's last line ended its sentence."""
    if _NOTE.match(line):
        return True
    if line.startswith("表") and re.search("下表|如表|表列", "".join(current.lines[-2:])):
        return False
    if _APPENDIX.match(line):
        return is_finished or bool(_CAPTION.match(line))
    return is_finished and bool(_HISTORY.match(line))


def keep_notes_that_require(root: Item) -> None:
    """Such a note becomes part of the item that it follows, so that it is judged."""
    for item in [path[-1] for path in root.paths()]:
        for note in [child for child in item.children if child.is_aside]:
            if _NOTE.match(words := folded(note.whole)) and MODAL.search(words):
                item.lines += note.whole.split("\n")
                item.children.remove(note)
