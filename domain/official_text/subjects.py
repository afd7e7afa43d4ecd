"""Names what a limit measures, and the kind of machine that it is for."""

import re
from dataclasses import dataclass, replace

from domain.official_text.comparisons import MODAL

_MEASURE = re.compile(
    r"(?:[率度量力數值比差距徑長寬高深重溫壓速積角幅程音耗隙圍性流阻損失]|時間|距離|尺寸|噪音|振動"
    r"|大小|比例|水分|間隔|半徑|續航"
    r"|溫[升昇]|[壓溫]降|扭矩|轉矩|偏移|位移|負荷|含量|合計|之和|壽命|效能|[A-Za-z]{2}|者)$"
)
DEVIATION = re.compile(
    r"(?:誤差|偏差|差異|偏離|相差|差距|差值|變動|波動|變化|偏移|溫差|之差|公差|精度)"
    r"(?:量|率|值|範圍|幅度|百分比)?$"
)
_KIND_END = r"機型|機種|[^方模形]式(?:[^之的,]{0,5}?機(?![械體身構台])(?:[型種])?)?|型(?![式號錄])|品種"
_KIND = re.compile(
    rf"(?:(?:若|如|倘)(?:為|屬|係|採用?)|屬於?|對於|至於)(?P<said>.{{2,20}}?)(?:者|時|則|(?=其)|$)"
    rf"|(?P<named>.{{1,24}}?(?:{_KIND_END}))(?:者|(?!.{{0,3}}[時後]$))"
    r"|(?P<such>[^\d]{2,24}?)者(?![之的耳手])(?<!操作者)(?<!駕駛者)(?<!使用者)(?<!作業者)(?<!兩者)(?<!二者)"
)
_MACHINE = re.compile(r"(?:以|具|使用|採用|裝設|配備|附).{2,20}之.{0,6}機|.{1,10}(?<![該本主])機")
_OPENING = re.compile(
    r"^(?:並且|而且|以及|其中|另外|此外|同時|但是?|惟|且|並|而|及|與|或|另|又|則|其(?![他餘])"
    r"|[該本]機(?![械體])具?|供試機|實測(?!值)|測得|[之的、: ])+"
)
_CLOSING = re.compile(r"(?:[均皆都則亦之的、: ]|(?<=..)(?:之?測定|試驗|測試)(?:結果)?|方面|部分)+$")
_SETTING = re.compile(
    r"^.*(?:(?<![小同工即瞬定計])時(?![間速數])|情[況形]下|條件下|狀[態況]下|"
    r"(?:試驗|作業|過程|測試)中)(?=.{2})"
)
_EACH = re.compile(r"^(?:每次|各次)(?:試驗|測試|測定)?之?")
_UNIT_IN_BRACKETS = re.compile(r"\((?:[A-Za-z%℃/²³°. -]+|[^()]{1,4}/[^()]{1,4})\)")


@dataclass(frozen=True)
class Topic:
    """What the words so far are about. A limit without a subject of its own takes it from here."""

    measure: str = ""
    # A heading that is no measure, such as 車體.
    thing: str = ""
    kinds: tuple[str, ...] = ()
    # When or where it is measured, such as 空車時.
    setting: str = ""

    def under(self, heading: str) -> "Topic":
        kind, rest = split_kind(heading)
        if not kind and _MACHINE.fullmatch(rest):
            kind, rest = rest, ""
        topic = replace(self, kinds=(*self.kinds, kind)) if kind else self
        if is_measure(name := cleaned(rest)):
            return replace(topic, measure=name)
        return replace(topic, thing=name) if name else topic


def is_measure(words: str) -> bool:
    return bool(_MEASURE.search(re.sub(r"\([^()]*\)$", "", words)))


def cleaned(words: str) -> str:
    words = _CLOSING.sub(
        "",
        _OPENING.sub("", _UNIT_IN_BRACKETS.sub("", words[-120:]).replace("平均", "平\0")).replace(
            "平\0", "平均\0"
        ),
    )
    return _EACH.sub("", words.replace("\0", ""))


def split_kind(words: str) -> tuple[str, str]:
    """Splits 電動機型電池續航力 into the kind that it starts with and the rest."""
    words = _OPENING.sub("", words)
    found = _KIND.match(words)
    kind = found and (found["said"] or found["named"] or (found["such"] and found["such"] + "者"))
    if not found or not kind or MODAL.search(kind) or re.search("比|以[上下內]者|之.*之", found[0]):
        return "", words
    if found["such"] and not re.match(
        "具|採|使用|以|附|裝|配|有|無|未|非|屬|其[他餘]|.*[式型用動]$", found["such"]
    ):
        return "", words
    return re.sub("^[於在]", "", kind), words[found.end() :]


def kind_of(phrase: str) -> str:
    """The kind, if the phrase only names one: 若為鋤草專用中耕機, 以直流馬達為動力源之撒佈機."""
    kind, rest = split_kind(phrase)
    if kind and not cleaned(rest):
        return kind
    return phrase if _MACHINE.fullmatch(phrase) and not MODAL.search(phrase) else ""


def named(words: str, topic: Topic) -> tuple[str, Topic]:
    """The label for a limit whose own subject is `words`, and the topic that it leaves for the next."""
    kind, rest = split_kind(words)
    if "若為" in rest[1:]:
        kind, rest = split_kind(rest[rest.index("若為") :])
    topic = replace(topic, kinds=(*topic.kinds, kind)) if kind and kind not in topic.kinds else topic
    name, setting = cleaned(rest), topic.setting
    if (found := _SETTING.match(name)) and not name.endswith("者"):
        name, setting = cleaned(name[found.end() :]), found[0]
    if re.fullmatch("平均值?|最[大小高低]值|合計|總和|實測值", name) and topic.measure:
        return topic.measure + name.replace("實測值", ""), topic
    if re.fullmatch("最[長寬高]|[長寬高]度?|重量比|比[率例]|誤差|偏差|變異係數|標準差|數量|時間|距離", name):
        owner = topic.thing or topic.measure
        return (owner if owner.endswith(name) else owner + name), topic
    if is_measure(name) or not topic.measure:
        topic = replace(topic, measure=name) if is_measure(name) else topic
        return name or topic.thing, replace(topic, setting=setting)
    return qualified(topic.measure, name or setting), topic


def qualified(name: str, setting: str) -> str:
    return f"{name}({setting})" if setting and setting not in name else name


def members(subject: str, count: int | None = None) -> list[str]:
    """The several things that a subject lists: `count` of them, or else as many as are each a measure."""
    names = re.split("、|以及|[及與和](?!$)", subject)
    if len(names) < 2 or re.search(
        "合計|[之總]和|之[差比]|間之|差$|差[異距值]$|距離$|者|\\(", subject if count is None else ""
    ):
        return [subject]
    if count is None and not all(len(name) > 1 and is_measure(name) for name in names):
        return [subject]
    owner, _, shared = names[-1].partition("之")
    is_shared = count or all(name[-1:] == owner[-1:] or is_measure(owner) for name in names[:-1])
    if shared and is_shared and not any("之" in name for name in names[:-1]):
        names = [f"{name}之{shared}" for name in (*names[:-1], owner)]
    return names if count in (None, len(names)) else [subject]
