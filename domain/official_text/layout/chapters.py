"""The titles that a standard's chapters go by."""

import re
from enum import Enum

from domain.official_text.words.characters import folded


class Chapter(Enum):
    SCOPE = "適用範圍|適用對象|適用機[型種]|範圍"
    BASIS = "(?:法令|訂定)?依據(?:[及與]適用範圍)?"
    SAMPLING = "(?:[採抽取]樣|樣機抽取)(?:方[法式]|規定|數量)?"
    SURVEY = "(?:規格|基本)?(?:調查|查驗|查核)(?:項目|事項|內容)(?:[及與](?:方法|內容))?|(?:規格|一般)調查"
    METHODS = (
        "(?:性能)?(?:測[試定]|試驗|檢[驗測])(?:項目|方法|程序)"
        "(?:[及與暨和、](?:其|測[試定]|試驗)?(?:方法|步驟|條件))?"
    )
    CRITERIA = (
        "(?:性能|測[定試]|暫[行定訂]|合格|判[定斷]|評[定估]|檢[驗定]|審查|驗收|安全|及格){1,3}之?"
        "(?:基準|標準)值?"
        "|基準|標準|(?:性能|合格)(?:要求|條件|判定)"
    )


_TITLES = {
    chapter: re.compile(rf"(?:{chapter.value})(?:如下)?(?:\([^()]{{0,30}}\))?(?::|。?$)")
    for chapter in Chapter
}


def chapter_of(words: str) -> tuple[Chapter | None, int]:
    """The chapter whose title the words start with, and how long the title is."""
    plain = folded(words[:80])
    places = [at for at, char in enumerate(plain) if not char.isspace()]
    bare = "".join(plain[at] for at in places)
    for chapter, title in _TITLES.items():
        if found := title.match(bare):
            return chapter, places[found.end() - 1] + 1
    first, _, rest = plain.strip().partition(" ")
    named = (
        chapter for chapter, title in _TITLES.items() if rest and len(first) > 3 and title.fullmatch(first)
    )
    return (
        (found_by_space, plain.index(first) + len(first))
        if (found_by_space := next(named, None))
        else (None, 0)
    )
