"""Decides whether a figure is a limit or a condition of the test, and whether its sentence turns it round."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from domain.official_text.bounds import Bound
from domain.official_text.comparisons import BEFORE, FAILS, FORBIDS, MODAL, PASSES
from domain.official_text.phrases import Phrase
from domain.official_text.units import dimension


class Role(Enum):
    LIMIT = auto()
    # It describes a failure: 超過5%者為不合格, 不得有超過5%之情形.
    FAILURE = auto()
    CONDITION = auto()
    UNSURE = auto()


# Things that the tester chooses or finds, and the machine does not achieve.
_CIRCUMSTANCE = re.compile(
    "(?:坡度|風速|氣溫|室溫|外氣溫度|環境溫度|[初始]含水率|土壤(?:含水率|硬度|水分)|株高|草[長高]"
    "|載重|負載|雨量|枝徑|連續(?:作業|運轉))$"
)
_OF_THE_TEST = re.compile(
    "^(?:供試(?!機)|試區|試驗(?:田|場地|面積|區|用|材料)|樣[本品]數|取樣|重複)|"
    "(?:試驗|測試|測定|重複)(?:次數)?$"
)
_QUALIFIES = re.compile("[之的者時後前下]|坡[地面道]|斜坡|田[區間]|路面|環境|條件|情況|狀態")
_CASE = re.compile("(?:[之的]?(?:情形|情況|現象|情事|狀況)(?:發生)?|者)?$")
_DEFINES = re.compile(
    "視為|視同|計為|列為|算作|稱為|即為|係指|是指|不計|不列入|不予計|計入|^則?[得免]|放寬|重[測做新]"
    "|為準|定義"
)
FORBIDDEN_CASE = re.compile(
    rf"(?:{FORBIDS}|^且?(?:應|須)?無(?![人段線負載])|應無|須無|沒有)(?:有|出現|發生|產生|造成|使|讓|導致)?"
)
JOINS = re.compile(r"(?:\(▒+\))?(?:、|以及|及|與|和|而|或者?)")


@dataclass(frozen=True)
class Place:
    """A bound in its sentence."""

    bound: Bound
    phrase: Phrase
    # The words before it, back to the last limit, and those after it that are not the next of a list.
    head: str
    tail: str
    # The rest of the phrase, and the phrases that follow in the sentence.
    rest: str
    later: tuple[Phrase, ...]


def role_of(place: Place) -> Role:
    bound = place.bound
    if bound.quantity.is_cited or not bound.is_compared or _OF_THE_TEST.search(place.head):
        return Role.CONDITION
    if bound.has_modal:
        return _under_own_modal(place)
    if FORBIDDEN_CASE.search(place.head):
        is_whole = _CASE.match(place.tail) and len(FORBIDDEN_CASE.findall(place.head)) == 1
        return Role.FAILURE if is_whole and bound.after != "內" else Role.UNSURE
    if MODAL.search(place.head):
        return _under_earlier_modal(place)
    return _without_modal(place)


def _under_own_modal(place: Place) -> Role:
    bound, tail = place.bound, place.tail
    if bound.counts_parts:
        return (
            Role.UNSURE
            if bound.negations and not _CASE.match(tail) and bound.lead[-1] not in BEFORE
            else Role.LIMIT
        )
    if not tail or PASSES.fullmatch(tail):
        return Role.LIMIT
    if bound.lead[-1] in ("在", "於", "以"):
        if _QUALIFIES.match(tail) and not re.match("[之的]?(?:時間|距離|範圍)", tail):
            return Role.CONDITION
        if bound.negations or (bound.is_declared and "時間" not in bound.basis):
            return Role.UNSURE
    return Role.LIMIT


def _under_earlier_modal(place: Place) -> Role:
    """As in 應能連續作業4小時以上, or 應能在坡度15度以上之坡地停駐."""
    is_circumstance = re.search("[在於以]", place.head) and _CIRCUMSTANCE.search(place.head)
    if _QUALIFIES.match(place.tail) or (is_circumstance and place.tail) or re.match("[應須不]", place.tail):
        return Role.CONDITION
    if place.bound.is_declared and place.tail:
        return Role.UNSURE
    return Role.LIMIT


def _without_modal(place: Place) -> Role:
    bound, tail = place.bound, place.tail
    following = place.rest
    for phrase in place.later:
        if MODAL.search(phrase.words) and not FAILS.search(phrase.words):
            break
        following += "," + phrase.words
    is_last = not re.sub("者|時|[之的]情[形況]", "", tail.split("即")[0].split("則")[0]) or bool(
        FAILS.search(tail[:8])
    )
    if (fails := FAILS.search(following)) and "否則" not in following[: fails.start()]:
        if PASSES.search(following[: fails.start()].removesuffix("不")) and not re.match(
            ".{0,6}$", following[: fails.start()]
        ):
            return Role.LIMIT if is_last or PASSES.fullmatch(tail) else Role.CONDITION
        # Only 或 makes each of several cases a failure by itself.
        is_alone = not re.search("且|並|同時", place.phrase.words + following[: fails.start()])
        is_direct = (
            not re.search(r"\d", following[: fails.start()])
            or place.rest.startswith(("或", "、"))
            or following.startswith(",或")
        )
        return Role.FAILURE if is_last and is_alone and is_direct and bound.after != "內" else Role.UNSURE
    if PASSES.fullmatch(tail) or (
        tail in ("者", "時") and place.later and PASSES.fullmatch(place.later[0].words)
    ):
        return Role.LIMIT
    if (
        bound.counts_parts
        and (bound.lead[0] in BEFORE or not place.head)
        and not re.search("[者時]|機型", tail)
        and not MODAL.search(tail)
    ):
        return Role.LIMIT
    if _DEFINES.search(place.head + tail) or (place.later and _DEFINES.search(place.later[0].words)):
        return Role.CONDITION
    if tail and not re.fullmatch("為原則|為宜|為佳", tail):
        is_prompt = dimension(bound.quantity.unit) == "時間" and re.fullmatch(
            "(?:自動|完全)?(?:停止|靜止|完成|停機|切斷)\\D{0,6}", tail
        )
        return Role.LIMIT if is_prompt else Role.CONDITION
    if place.later and _opens_a_condition(place):
        return Role.CONDITION
    is_loose = bound.is_interval and not bound.lead and not bound.after and bound.quantity.spread is None
    if is_loose and place.later:
        return Role.CONDITION
    is_bare_excess = not bound.negations and any(
        word in ("超過", "超出", "逾", "未", "不足") for word in bound.lead
    )
    return Role.UNSURE if is_bare_excess else Role.LIMIT


def _opens_a_condition(place: Place) -> bool:
    """As in 於坡度15度以上，應能停駐, and the first half of 含水率25%以上且…時."""
    opens = re.match("[且並]?(?:[在於當若如倘經]|以(?!.*為[上下]?限))", place.phrase.words)
    has_own_subject = re.search("[時後下中之其].{2}", place.head) and not _CIRCUMSTANCE.search(place.head)
    following = place.later[0]
    runs_on = not place.phrase.stop and re.search("[時者]$|之(?:田區|條件下|情況下)$", following.words)
    if runs_on and not MODAL.search(following.words):
        return True
    if place.bound.negations and not opens:
        return False
    return bool(
        (opens and place.head and not has_own_subject)
        or _CIRCUMSTANCE.search(place.head)
        or following.words.startswith("則")
        or (JOINS.match(place.rest) and place.phrase.is_setting)
    )
