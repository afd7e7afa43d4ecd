"""Names what a limit measures, in words fit for the head of a column."""

import re
from dataclasses import dataclass, replace

from domain.official_text.limits.kinds import OPENING, kind_of, split_kind
from domain.official_text.words.units import PER, dimension

_MEASURE = re.compile(
    r"(?:[率度量力數值比差距徑長寬高深重溫壓速積角幅程音耗隙圍性流阻損失移降升昇]|時間|距離|尺寸|振動"
    r"|大小|比例|水分|間隔|續航"
    r"|[扭轉力]矩|負荷|合計|[之總]和|壽命|效能|差異|濃度|電能|離地|[A-Za-z]{2})$"
)
DEVIATION = re.compile(
    r"(?:誤差|偏差|差異|偏離|相差|差距|差值|變動|波動|變化|偏移|溫差|之差|公差)"
    r"(?:量|率|值|範圍|幅度|百分比|之?絕對值)?(?:\(.*\))?$"
)
_CLOSING = re.compile(
    r"(?:(?<!平)均|[皆都則亦若之的、: ]|均?一次|(?<=..)(?:之?測定|試驗|測試)(?:結果)?|方面)+$"
)
# When or where something is measured, before its name.
_SETTING = re.compile(
    r"^(?:.*(?:(?<![小同工即瞬定計一需耗費用])時(?![間速數刻])|情[況形]下|條件下|狀[態況]下|"
    r"(?:試驗|作業|過程|測試)中)|[於在].{2,12}?(?:[內下]其?|之))(?=.{2})"
)
_SETTING_AFTER = re.compile(r"[於在].{2,12}[時下]$|(?:空|滿|無|全)(?:車|載|負[載荷])時?$")
_IS_SETTING = re.compile(
    "(?:[時下後前田地側輪檔次批機面背端向]|土壤?|作物|田區|平均|空車|[空滿]載|負[載荷])$|^[於在]"
)
_EACH = re.compile(r"^(?:每次|各次|任何?一次|單次|各批)(?:試驗|測試|測定)?之?")
# After a mean, these words turn to the single figures that it is the mean of.
_ANY_ONE = re.compile(
    "(?:任何?|每|各|單|個別)一?(?:[次批回趟點處株區]|試區|測點|樣本)?之?(?:測定值|實測值|值)?"
)
_ASIDE = re.compile(r"\((?:[^()]|\([^()]*\))*\)")
# These say which figure is taken, or which side of a thing. They need the name that came before.
_FIGURE_OF = re.compile("平均值?|最[大小低淺深短快慢]值?|最高值|合計|總和|標準差|變異係數")
_SIDE_OF = re.compile("最[長寬高]|[長寬高厚]度?|重量比?|比[率例]|誤差|偏差|數量|時間|時數|距離|面積")


@dataclass(frozen=True)
class Topic:
    """What the words so far are about. A limit without a subject of its own takes it from here."""

    measure: str = ""
    # A heading that is no measure, such as 車體.
    thing: str = ""
    kinds: tuple[str, ...] = ()
    # When or where it is measured, such as 空車時.
    setting: str = ""
    # The unit of the last limit on `measure`, and its comparison, for a figure that repeats neither.
    unit: str | None = None
    last_comparison: str = ""
    # What a heading says of every figure under it: 不得超過下列數值.
    comparison: str = ""

    def under(self, heading: str) -> "Topic":
        kind, rest = (whole, "") if (whole := kind_of(heading)) else split_kind(heading)
        topic = self.of_kind(kind)
        if is_measure(name := cleaned(rest)):
            return replace(topic, measure=name, unit=None)
        if self.measure and name and len(name) <= 6:
            return replace(topic, setting=name)
        return replace(topic, thing=name, measure="") if name else topic

    def of_kind(self, kind: str) -> "Topic":
        return replace(self, kinds=(*self.kinds, kind)) if kind and kind not in self.kinds else self


def is_measure(words: str) -> bool:
    return bool(_MEASURE.search(_ASIDE.sub("", words[-120:])))


def is_setting(words: str) -> bool:
    return bool(_IS_SETTING.search(words))


def cleaned(words: str) -> str:
    return _EACH.sub("", _CLOSING.sub("", OPENING.sub("", _ASIDE.sub("", words[-120:]))))


def named(words: str, unit: str, topic: Topic) -> tuple[str, Topic]:
    """The label for a limit whose own subject is `words`, and the topic that it leaves for the next."""
    name, setting = _without_setting(cleaned(words))
    carried = topic.measure if topic.unit is None or _are_alike(topic.unit, unit) else ""
    owner = carried or topic.thing
    is_each = _EACH.match(OPENING.sub("", words)) and not name
    if carried and (is_each or ("平均" in carried and _ANY_ONE.fullmatch(name))):
        return "各次" + carried.replace("平均值", "").replace("平均", ""), topic
    if name.endswith("者"):
        return name + ("之比率" if unit == "%" else "之" + (dimension(unit) or "測定值")), topic
    if owner and (_FIGURE_OF.fullmatch(name) or (_SIDE_OF.fullmatch(name) and "性能" not in owner)):
        owner = re.sub("平均值?", "", owner if _FIGURE_OF.fullmatch(name) else topic.thing or owner)
        return owner if owner.endswith((name, "續航力")) else owner + name, topic
    if not name or name == "實測值":
        return qualified(topic.measure or topic.thing, setting or _load(topic.setting)), topic
    is_qualifier = _IS_SETTING.search(name) or (len(name) <= 4 and not re.search("傷|株|粒|果|莢|葉$", name))
    if carried and not is_measure(name) and is_qualifier:
        return _with_other_case(carried, name), topic
    if not is_measure(name) and not re.search("每", name):
        name += {"數量": "數" if name.endswith(unit) else "數量", "容量": "量", "重量": "量"}.get(
            dimension(unit), dimension(unit)
        )
    return qualified(name, _load(setting)), replace(topic, measure=name, setting=setting or topic.setting)


def _with_other_case(measure: str, case: str) -> str:
    """After 冷機起動次數, 熱機 takes the place of 冷機. A case that the measure does not name is added."""
    size = len(case)
    if 1 < size < len(measure) - 1:
        if measure[size - 1] == case[-1]:
            return case + measure[size:]
        if measure[-1] == case[-1] and is_measure(measure[:-size]):
            return measure[:-size] + case
    return qualified(measure, case)


def _load(setting: str) -> str:
    """A short setting that tells readings apart, such as 空車時 or 水田. Others need not crowd a label."""
    return setting if re.fullmatch("(?:空車|[空滿]載|[無全]負[載荷])時?|[^時後中下前]{1,6}", setting) else ""


def _without_setting(name: str) -> tuple[str, str]:
    if name.endswith("者"):
        return name, ""
    if (found := _SETTING_AFTER.search(name)) and is_measure(name[: found.start()]):
        return name[: found.start()], found[0].lstrip("於在")
    if found := _SETTING.match(name):
        return cleaned(name[found.end() :]), found[0].rstrip("之其").lstrip("於在")
    return name, ""


def _are_alike(unit: str, other: str) -> bool:
    return unit == other or (bool(dimension(unit)) and dimension(unit) == dimension(other))


def split_rate(words: str) -> tuple[str, str]:
    """Splits 漏水量每分鐘 into the name and the rate, which belongs with the unit."""
    found = re.search(f"{PER}$", words)
    return (words[: found.start()], found[0]) if found else (words, "")


def qualified(name: str, setting: str) -> str:
    return f"{name}（{setting}）" if name and setting and setting not in name else name


def members(subject: str, count: int | None = None) -> list[str]:
    """The several things that a subject lists: `count` of them, or else as many as are each a measure."""
    names = re.split("、|以及|(?<![飽混拌總之])[及與和](?!$)", subject)
    if count is None:
        names = _with_shared_end(names)
        is_one = re.search("合計|[之總]和|之[差比]|間之|差$|差[異距值]$|距離$|者|（|與.*之", subject)
        if is_one or not all(len(name) > 1 and is_measure(name) for name in names):
            return [subject]
    owner, _, shared = names[-1].partition("之")
    if shared and (count or is_measure(owner)) and not any("之" in name for name in names[:-1]):
        names = [f"{name}之{shared}" for name in (*names[:-1], owner)]
    return names if count in (None, len(names)) else [subject]


def _with_shared_end(names: list[str]) -> list[str]:
    """最大與最小施用量 are two readings."""
    if len(names) == 2 and re.fullmatch("最[大小高低]", names[0]) and re.match("最[大小高低].", names[1]):
        return [names[0] + names[1][2:], names[1]]
    return names
