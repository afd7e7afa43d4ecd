"""The survey chapter as one label for each thing to write down."""

import re
from collections.abc import Iterator

from domain.official_text.layout.items import Item
from domain.official_text.limits.subjects import is_measure
from domain.official_text.parts import SurveyItem
from domain.official_text.words.brackets import masked
from domain.official_text.words.characters import folded
from domain.official_text.words.units import UNIT

_SEPARATOR = re.compile(r"[、|×]|以及|(?<![涉遍普埋])及|(?<![參給])(?<!手動)與|(?<![飽混拌緩調總])和|暨")
_LEAD = re.compile(
    r"^(?:(?:並|另|且|應|須|需|同時|分別)*(?:調查|記錄(?!器)|紀錄(?!器)|註明|載明|查核|包[括含]之?)"
    r"|其(?![他餘它])|並|另|含(?![水油雜]))+"
)
_END = re.compile(r"(?:等(?:項目?|資料|事項|規格)?|如下|[.: ])+$")
_BRACKET = re.compile(r"\(([^()]*)\)")
# A heading with its things in brackets: 機體規格(全長、全寬、全高).
_LISTED = re.compile(r"\((?!例?如|若|含)((?:[^()]|\([^()]*\))*[、×](?:[^()]|\([^()]*\))*)\)$")
_NO_LABEL = re.compile(r"(?:調查)?(?:項目|內容)|項次|單位|備註|下列.*|[-\d]+")
# A last word that two labels share, as in 冷卻與潤滑方式.
_SHARED = re.compile("(?<=..)(?:方式|型式|裝置|機構|系統|功能|方法)$")
_NAMES_ITSELF = re.compile(
    "廠牌|型式|型號|編號|規格|材質|種類|構造|尺寸|名稱|品種|形狀|.[長寬高徑距重機器箱桶]$"
)
_NO_OWNER = re.compile("^(?:各|每|所|可|適用|使用)|標稱")


def survey_of(chapter: Item) -> tuple[SurveyItem, ...]:
    found: list[SurveyItem] = []
    for path in chapter.paths():
        if any(each.is_aside for each in path):
            continue
        item, groups = path[-1], [name for above in path[1:-1] if (name := _group(above.words))]
        if not item.parts or re.search(":.", folded(item.words)) or item.words.endswith("。"):
            found += _items(item.words, groups)
    return tuple(dict.fromkeys(found))


def _group(words: str) -> str:
    name = _END.sub("", re.split("[:,。]", masked(folded(words)))[0])
    return _BRACKET.sub("", folded(words)[: len(name)])


def _items(words: str, groups: list[str]) -> Iterator[SurveyItem]:
    plain = folded(words)
    heading: list[str] = []
    for run in re.finditer(r"[^,;。:•\n]+:?", masked(plain)):
        text = plain[run.start() : run.end()]
        if text.endswith(":") and run.end() < len(plain):
            heading = [_group(text)]
            continue
        names = [name for each in _split(text) if (name := _END.sub("", _LEAD.sub("", each.strip())))]
        owner: list[str] = []
        for at, name in enumerate(names):
            cut = masked(name).rfind("之")
            if cut > 0 and names[at + 1 :] and not _NO_OWNER.search(name[:cut]) and "之" not in names[at + 1]:
                owner, name = [_BRACKET.sub("", name[:cut])], name[cut + 1 :]
            elif cut > 0:
                owner = []
            if listed := _LISTED.search(name):
                yield from _items(listed[1], [*groups, *heading, *owner, name[: listed.start()]])
                continue
            units = [inner for inner in _BRACKET.findall(name) if re.fullmatch(UNIT, inner)]
            if (label := _END.sub("", _BRACKET.sub("", name))) and not _NO_LABEL.fullmatch(label):
                yield SurveyItem(
                    label, "／".join(dict.fromkeys([*groups, *heading, *owner])), "".join(units[:1])
                )


def _split(text: str) -> list[str]:
    """Splits a list, and gives back the word that two of its members share."""
    text = _END.sub("", text)
    cuts = list(_SEPARATOR.finditer(masked(text)))
    starts, ends = [0, *(cut.end() for cut in cuts)], [*(cut.start() for cut in cuts), len(text)]
    names = [text[start:end] for start, end in zip(starts, ends, strict=True)]
    for at, cut in enumerate(cuts):
        left, right = names[at].rpartition("之")[2], names[at + 1]
        is_bare = len(left) == 2 and not is_measure(left) and not _NAMES_ITSELF.search(left)
        if cut[0] != "、" and is_bare and (shared := _SHARED.search(right)):
            names[at] += shared[0]
        elif right in ("時間", "範圍") and (shared := _SHARED.search(left)):
            names[at + 1] = left[: shared.start()] + right
        elif right in ("寬", "高") and re.fullmatch("[全總][長寬]", left):
            names[at + 1] = left[0] + right
        elif len(left) == 1 and len(right) > 1 and left in "行前左上內進":
            names[at] += right[1:]
    return names
