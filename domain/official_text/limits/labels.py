"""Gives a bound its subject, its kind and its statistic, from its own words and from those before."""

import re
from dataclasses import replace

from domain.official_text.limits.kinds import kind_of, split_kind
from domain.official_text.limits.places import IDLE, Place
from domain.official_text.limits.subjects import Topic, cleaned, is_measure, named, split_rate
from domain.official_text.parts import Statistic
from domain.official_text.words.comparisons import HAS, MODAL
from domain.official_text.words.units import dimension


def label_for(words: str, place: Place, topic: Topic, kinds: tuple[str, ...]) -> tuple[str, Topic]:
    """A kind that the words name replaces any that an earlier limit named, and adds to `kinds`."""
    unit = place.bound.quantity.unit
    words = re.sub(rf"(?:{MODAL.pattern})(?:能夠?|可)?|[在於]$", "", words)
    if "若為" in words[1:]:
        words = words[words.index("若為") :]
    kind, words = (
        (whole, "") if (whole := kind_of(words)) and (topic.measure or topic.thing) else split_kind(words)
    )
    may_count = (unit == "%" or dimension(unit) == "數量") and place.bound.quantity.spread is None
    if words.endswith("者") and not kind and topic.measure and not may_count:
        kind, words = cleaned(words), ""
    if kind:
        topic = (topic if topic.unit is None else replace(topic, kinds=kinds)).of_kind(kind)
    subject, topic = named(_completed(split_rate(words)[0], place), unit, topic)
    return subject or dimension(unit) or "測定值", replace(topic, unit=unit)


def _completed(words: str, place: Place) -> str:
    """The subject, with the words after the figure where those name it: 應於45秒以內靜止."""
    measure = dimension(place.bound.quantity.unit)
    if IDLE.fullmatch(place.tail):
        return words
    after = re.split("[,、(]|及", place.tail)[0]
    if place.opens_with_a_share or (
        place.counts_parts and place.bound.quantity.unit == "%" and not is_measure(after)
    ):
        return MODAL.sub("", place.tail).lstrip("之的") + "者"
    if place.sizes_a_part:
        return after.lstrip("之的") + re.split(f"{HAS}|採用|使用", words)[-1]
    if place.counts_parts:
        after = after.rpartition("之")[2].lstrip("的")
        return after if is_measure(after) else after + (measure or "數量")
    if place.is_deadline or (measure in ("時間", "距離", "數量") and not is_measure(words)):
        noun = "次數" if place.bound.quantity.unit == "次" else measure
        return re.split("[後中]", words)[-1] + MODAL.sub("", after).lstrip("處") + noun
    return words


def statistic_of(subject: str) -> Statistic:
    is_mean = "平均" in subject and not re.search("與平均|平均.*(?:者|之偏差)", subject)
    return Statistic.MEAN if is_mean else Statistic.EACH
