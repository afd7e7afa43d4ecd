"""A text's lines without what the page added: page numbers, running heads, markup and blank lines."""

import re
from collections import Counter

from domain.official_text.layout.chapters import chapter_of
from domain.official_text.layout.markers import MARKER
from domain.official_text.layout.rows import with_rows
from domain.official_text.words.characters import BULLET, folded, restored
from domain.official_text.words.units import STARTS_WITH_UNIT

_PAGE = (
    r"[-─~] ?\d{1,3} ?[-─~]"
    r"|第 ?[\d一二三四五六七八九十]{1,3} ?頁(?:[ ,/、(]{0,3}共 ?[\d一二三四五六七八九十]{1,3} ?頁\)?)?"
    r"|共 ?\d{1,3} ?頁[ ,/、]{0,3}第 ?\d{1,3} ?頁"
    r"|(?i:page|p\.|頁次:?|頁碼:?) ?\d{1,3}(?: ?(?:of|/) ?\d{1,3})?"
)
_PAGE_LINE = re.compile(rf"(?:(?P<before>[^,。;]{{0,50}}) )??(?:{_PAGE})(?: (?P<after>[^,。;]{{0,50}}))?")
_LONE_NUMBER = re.compile(r"\d{1,2}(?: ?/ ?\d{1,2})?")
_RULE = re.compile(
    r"[-=_*─|:+ ┌┬┐├┼┤└┴┘━═]{3,}|!\[.*|<!--.*|```.*|\(?(?:以下空白|續下頁|接下頁|續上頁|承上頁|續|完)\)?"
)
_HEADING = re.compile(r"^(?:(?:#{1,6}|>(?! ?\d))[ \t]+)+")
# A dash before a temperature is its sign.
_BULLET = re.compile(r"(?:[-*+][ \t]+(?![\d. ]+(?:[℃°度]|-$))|[•●◆■□▪‧・◎]\s*)+")
# What a running head says: the standard's title or number, or who issued it.
_HEAD = re.compile(r"測定方法[及與暨]|TS[ -]?\d|農業試驗所|農業部|農業委員會|農糧署|農機具?性能測定")
_SENTENCE = re.compile(r"[,。;]|應|須|不得|^\(?[一二三四五六七八九十\d]{1,3}[、).]|:$")


def lines_of(text: str) -> list[str]:
    lines = [_HEADING.sub("", line.strip()) for line in restored(text).splitlines()]
    lines = [_with_one_bullet(line) for line in lines if line and not _RULE.fullmatch(_plain(line))]
    plain = [_plain(line) for line in lines]
    pages = {index for index in range(len(lines)) if _is_page_number(plain, index)}
    furniture = pages | _running_heads(plain, pages)
    kept = [line for index, line in enumerate(lines) if line and index not in furniture]
    return with_rows(
        _with_whole_titles(
            [re.sub(r"^- ?\d{1,2} ?- (?=\D)|(?<=\D) - ?\d{1,2} ?-$", "", line) for line in kept]
        )
    )


def _with_one_bullet(line: str) -> str:
    """A bullet is kept only where it alone marks a new point."""
    if not (bullet := _BULLET.match(line)):
        return line
    words = line[bullet.end() :]
    is_marked = (
        not words or MARKER.match(folded(words)) or chapter_of(words)[0] or re.match(r"附|\d+\.", words)
    )
    return words if is_marked else BULLET + words


def _with_whole_titles(lines: list[str]) -> list[str]:
    joined: list[str] = []
    for line in lines:
        last = "".join(joined[-1:])
        mark = MARKER.match(folded(last)) if len(last) < 16 else None
        if mark and chapter_of(last[mark.end() :] + line)[1] > len(last) - mark.end():
            joined[-1] += line
        else:
            joined.append(line)
    return joined


def _plain(line: str) -> str:
    return " ".join(folded(line).split())


def _is_page_number(lines: list[str], index: int) -> bool:
    line = lines[index]
    if len(line) < 120 and (found := _PAGE_LINE.fullmatch(line)):
        return all(not words or _HEAD.search(words) for words in found.group("before", "after"))
    if re.fullmatch(r"TS ?\d{1,3} ?- ?\d{1,2}", line):
        return index > 0
    if not _LONE_NUMBER.fullmatch(line):
        return False
    # A number that the sentence needs may stand alone too: 不得超過 / 5 / %.
    before, after = "".join(lines[index - 1 : index]), "".join(lines[index + 1 : index + 2])
    has_unit = STARTS_WITH_UNIT.match(after) and not re.match(r"[a-zA-Z][.、)]|TS", after)
    is_awaited = re.search("(?:[於過達在為之至±~]|至少)$", before) and (has_unit or after[:1] in ("。", ","))
    return not (is_awaited or (after[:1] in ("%", "℃") and not before[-1:].isdigit()))


def _running_heads(lines: list[str], pages: set[int]) -> set[int]:
    """A head repeats the title or names the issuer, or is the same words beside two page numbers."""
    body = next(
        (at for at, line in enumerate(lines) if re.search(r"適 ?用 ?範 ?圍|依 ?據|^[一壹]、", line)), 0
    )
    bare = [re.sub(r"[ ()]", "", line) for line in lines]
    counts = Counter(bare)
    beside = Counter(bare[at] for at in range(len(lines)) if {at - 1, at + 1} & pages)
    opening = "".join(bare[:body])
    heads = set()
    for at, line in enumerate(lines):
        if at <= body or len(line) > 70 or _SENTENCE.search(line):
            continue
        is_known = counts[bare[at]] > 1 or bare[at] in opening or {at - 2, at - 1, at + 1, at + 2} & pages
        is_title = "測定方法" in line and re.search(r"TS[ -]?\d", line) and bare[at][:4] in opening
        if (_HEAD.search(line) and is_known) or is_title or (beside[bare[at]] > 1 and len(line) > 5):
            heads.add(at)
    return heads
