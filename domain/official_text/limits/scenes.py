"""Phrases that require nothing, and only set the scene: a heading, a kind, a test condition, a subject."""

import re
from dataclasses import replace

from domain.official_text.limits.bounds import lead_of
from domain.official_text.limits.kinds import kind_of, split_kind
from domain.official_text.limits.phrases import Phrase
from domain.official_text.limits.roles import CIRCUMSTANCES
from domain.official_text.limits.subjects import Topic, cleaned, is_measure
from domain.official_text.words.comparisons import BEFORE, MODAL, OPPOSITE

# Words that state a requirement even without 應 or 不得.
ASSERTS = re.compile(
    rf"{MODAL.pattern}|無(?![人段線作負載風]|.{{1,4}}率)|正常(?![作運使操條情狀])|良好|平穩|順[暢利]"
    rf"|牢固|確實|[具設備裝附]有|具備|裝設(?!.*[者型]$)"
    r"|(?<![性功電熱])能(?![力量源耗])|(?<![許認])可(?![食用溶動調])"
)
_DEFINES = re.compile("者?(?:即|均)?(?:視為|計為|列為|算作|稱為|係指|是指|不計|不列入)(?!不?合格)")
_OPENS = re.compile(r"(?:[但惟]|其中)?(?:[在於當若如倘經]|針對|每.{0,4}\d|(?:以|依|按|使用|處理).*\d)")
_CLOSES = re.compile(
    r"(?:(?<![小工])時|[後前中者]|(?<!以)下|期間|[之的](?:田區|場地|路面|坡[地面道]|環境|條件|樣[本品])"
    r"|(?:停留|靜置|運轉|放置|貯[放藏]|施加|熄火)[\d.]+(?:分鐘|小時|[秒日天])|重[複覆].{1,2}次|判定"
    r"|[供測]試|測定|量測|試驗"
    r"|檢查|拆檢|試畢|而言|結果|為準|計算?)$"
)
_JOINS_ON = re.compile("(?:[且並及]|其中)?(?:[應須需]符合)?")
_POINTS_ON = re.compile(
    "(?:應|須|需|必須)?(?:均|同時|分別)?(?:符合|達到?|合於|依)?(?:下列|以下|如下)[^應須,]{0,6}$"
)


def scene_of(
    phrase: Phrase, words: str, later: tuple[Phrase, ...], topic: Topic, kinds: tuple[str, ...]
) -> Topic | None:
    """The topic after a phrase without limits, or None if the phrase may require something."""
    if not later:
        return None
    afresh = topic if topic.unit is None else replace(topic, kinds=kinds)
    if phrase.stop == ":" and (announced := announced_by(words, afresh)):
        return announced
    if kind := kind_of(words):
        return afresh.of_kind(kind)
    if _DEFINES.search(phrase.words) and not MODAL.search(phrase.words):
        return topic
    if MODAL.search(phrase.words):
        return None
    if phrase.stop == ":":
        return afresh.under(words)
    if ASSERTS.search(phrase.words) and not is_measure(phrase.words):
        return None
    is_subject = MODAL.match(later[0].words.lstrip("均皆則")) or later[0].words.startswith("其")
    if words.endswith("者") and topic.measure and not re.search("占|之\\d|[比率]", later[0].words):
        return afresh.of_kind(cleaned(words))
    if words.endswith("者") and is_subject:
        return replace(topic, measure=cleaned(words) + "之比率", thing="", unit=None)
    if (
        _OPENS.match(phrase.words)
        or re.match(rf".{{0,4}}(?:{CIRCUMSTANCES})\D{{0,3}}\d", phrase.words)
        or _CLOSES.search(re.sub(r"\(▒*\)$", "", phrase.words))
    ):
        kind, rest = split_kind(words)
        if about := re.match("(.{2,12}?)(?:依|按|以)", rest) if topic.unit is None else None:
            topic = topic.under(about[1]) if is_measure(about[1]) else topic
        setting = cleaned(rest).lstrip("於在")
        return replace(afresh.of_kind(kind) if kind else topic, setting=setting if len(setting) < 24 else "")
    if is_measure(phrase.words) and not re.search("無|[具設備]有|具備|^[並且]", phrase.words):
        return topic.under(words)
    if is_subject and "之" in words:
        thing = cleaned(words).rpartition("之")[2] if later[0].words.startswith("其") else cleaned(words)
        return replace(topic, thing=thing, measure="")
    return None


def announced_by(words: str, topic: Topic) -> Topic | None:
    """The topic after words that lead up to a list: 應符合下列規定, 噪音不得超過下列數值."""
    if words and _JOINS_ON.fullmatch(words):
        return topic
    pointer = _POINTS_ON.search(words) or re.search(
        "(?:[應須需]?(?:符合|依|合於)|[應須需]?如)?(?:下表|表列).{0,6}$", words
    )
    before = words[: pointer.start()] if pointer else words
    lead = lead_of(before)
    name = before.removesuffix("".join(lead))
    said = [BEFORE[word] for word in lead if word in BEFORE]
    if not (pointer or said) or MODAL.search(name):
        return None
    is_negated = sum(word[0] in "不未" and word not in BEFORE for word in lead) % 2
    comparison = "".join(OPPOSITE[each] if is_negated else each for each in said[-1:])
    return replace(
        topic.under(re.sub("(?:應|須|需)?(?:符合|依)$", "", name)), comparison=comparison, unit=None
    )
