"""Decides whether a figure is a limit or a condition of the test, and whether its sentence turns it round."""

import re
from enum import Enum, auto

from domain.official_text.limits.places import IDLE, Place
from domain.official_text.words.comparisons import BEFORE, FAILS, FORBIDS, MODAL, OBLIGES, PASSES


class Role(Enum):
    LIMIT = auto()
    # It describes a failure: 超過5%者為不合格, 不得有超過5%之情形.
    FAILURE = auto()
    CONDITION = auto()
    # Nothing is proposed, and the words are left to the tester.
    UNSURE = auto()


# Things that the tester chooses or finds, and the machine does not achieve.
CIRCUMSTANCES = (
    "坡度|風速|氣溫|室溫|外氣溫度|環境溫度|[初始]含水率|土壤(?:含水率|硬度|水分)|株高|草[長高]|載重"
    "|負載|雨量|枝徑"
    "|連續(?:作業|運轉)"
)
_CIRCUMSTANCE = re.compile(f"(?:{CIRCUMSTANCES})$")
_OF_THE_TEST = re.compile(
    "^(?:供試(?!機)|試區|試驗(?:田|場地|區|用|材料))[^時後下]{0,6}"
    "(?:面積|[長寬高坡]度|含水率|[數重]量|直徑|株高)$"
    "|^(?:樣[本品]數|取樣.?|試驗面積|(?:試驗|測試)次數)$|重[複覆](?:試驗|次數)?$"
)
# Either found or achieved. Before another requirement, and without 應, nothing tells which.
_MAY_BE_GIVEN = re.compile("(?:含水率|[直粒口]徑|排氣量|馬力|功率|壓力|溫度)$")
_QUALIFIES = re.compile("[之的者時後前下]|坡[地面道]|斜坡|田[區間]|路面|環境|條件|情況|狀態")
_CASE = re.compile("[之的]?(?:情形|情況|現象|情事|狀況)(?:發生)?$")
_DEFINES = re.compile(
    "視為|視同|計為|列為|算作|稱為|即為|係指|是指|不計|不列入|不予計|計入|^則?[得免]|重[測做新]|定義"
)
_REACTS = re.compile(rf"則|即|[^\d且並]{{0,8}}(?:{OBLIGES})能?(?:即|立即|自動|發出|亮|鳴|[啟作]動|切斷|停)")
_EXCUSES = re.compile("(?:不需|不須|無須|無需|毋須|不必|免)要?$")
# 較標稱值低5%以上 compares twice.
_RELATIVE = re.compile("(?:較|(?<![量速積分])比(?![率例重])).{2,12}[高低大小多少快慢]出?$")
_CAUSES = "有|出現|發生|產生|造成|使(?!用)|讓|導致"
FORBIDDEN_CASE = re.compile(
    f"(?:{FORBIDS}|防止|以免|以防|沒有|[應須]?無(?![人段線負載]|.{{1,4}}率))(?:{_CAUSES})?"
)


def role_of(place: Place) -> Role:
    bound = place.bound
    if place.opens_with_a_share and bound.comparison() == ">=":
        return Role.LIMIT
    if bound.quantity.is_cited or not bound.is_compared or _OF_THE_TEST.search(place.head):
        return Role.CONDITION
    if _EXCUSES.search(place.head) or _RELATIVE.search(place.head + bound.basis):
        return Role.UNSURE
    if bound.has_modal:
        return _under_own_modal(place)
    if FORBIDDEN_CASE.search(place.head):
        return _under_a_prohibition(place)
    if re.search("[不未非沒勿莫].?$", place.head) and bound.lead and not bound.after:
        return Role.UNSURE
    return _under_earlier_modal(place) if MODAL.search(place.head) else _without_modal(place)


def role_after(last: tuple[Place, Role] | None, place: Place, role: Role) -> Role:
    """Corrects a role by the figures beside it: a prohibition runs on, and an alternative is no limit."""
    bound = place.bound
    if last and last[0].phrase == place.phrase and last[0].opens_with_a_share:
        return Role.CONDITION
    if last and not bound.has_modal:
        earlier, was = last
        is_same_phrase = earlier.phrase == place.phrase
        # The 5℃ of 應於30分鐘內降至5℃以下 only says what is timed.
        if is_same_phrase and earlier.tail and was is Role.LIMIT:
            return Role.CONDITION
        is_forbidden = was is Role.FAILURE or earlier.bound.negations or FORBIDDEN_CASE.search(earlier.head)
        if is_forbidden and role is not Role.FAILURE and not bound.negations:
            # 不得高於30℃或低於10℃ forbids both.
            if place.head.startswith("或") or (was is Role.FAILURE and place.head.startswith("、")):
                return Role.FAILURE if IDLE.fullmatch(place.tail) else Role.UNSURE
            is_apart = not is_same_phrase and len(place.head.lstrip("且並")) > 1
            if not (bound.after or is_apart) or (was is not Role.LIMIT and is_same_phrase):
                return Role.UNSURE
    is_alternative = (
        re.match(r"(?:\(▒+\))?或", place.rest)
        or (last and place.head.startswith("或"))
        or any(each.words.startswith("或") for each in place.later[:1])
    )
    return Role.UNSURE if is_alternative and role is Role.LIMIT and not bound.negations else role


def _under_own_modal(place: Place) -> Role:
    bound, tail = place.bound, place.tail
    if not tail or _CASE.match(tail) or PASSES.fullmatch(tail):
        return Role.LIMIT
    if place.counts_parts:
        # 不得有5公分以上之裂縫 limits the cracks' length, not their number.
        return (
            Role.LIMIT
            if not bound.negations or place.dimension == "數量" or bound.quantity.unit == "%"
            else Role.UNSURE
        )
    if re.match("[之的]?(?:時間|距離|範圍)", tail):
        return Role.LIMIT
    is_placed = bool({"在", "於", "以"} & set(bound.lead)) or re.match("[在於以]", place.head)
    if re.match("[時後者]", tail) or (is_placed and _QUALIFIES.match(tail)):
        return Role.CONDITION
    if is_placed and not IDLE.fullmatch(tail):
        # 應於60℃以上自動停機 says when, and is no limit. A time, a distance or a count is one.
        is_measured = (
            "時間" in bound.basis if bound.is_declared else place.dimension in ("時間", "距離", "數量")
        )
        return Role.LIMIT if is_measured and not bound.negations else Role.UNSURE
    return Role.LIMIT


def _under_a_prohibition(place: Place) -> Role:
    """As in 不得有軸承溫度超過70℃之情形."""
    case, *others = FORBIDDEN_CASE.finditer(place.head)
    if others or place.bound.after == "內" or place.bound.negations:
        return Role.UNSURE
    if _CASE.match(place.tail):
        return Role.FAILURE
    is_caused = re.search(f"(?:{_CAUSES}|避免|防止)$", case[0]) and not re.search(
        "[、及與使]", place.head[case.end() :]
    )
    is_excess = any(word in BEFORE for word in place.bound.lead)
    return Role.FAILURE if is_caused and is_excess and not place.tail else Role.UNSURE


def _under_earlier_modal(place: Place) -> Role:
    """As in 應能連續作業4小時以上, or 應能在坡度15度以上之坡地停駐."""
    if place.counts_parts or place.sizes_a_part or place.is_deadline:
        return Role.LIMIT
    if not IDLE.fullmatch(place.tail) or place.tail in ("時", "者"):
        return Role.CONDITION
    is_strict = any(BEFORE.get(word) in ("<", ">") for word in place.bound.lead) and not place.bound.negations
    return Role.UNSURE if is_strict and not re.search("使|維持|保持|控制|確保", place.head) else Role.LIMIT


def _without_modal(place: Place) -> Role:
    bound, tail = place.bound, place.tail
    if verdict := _by_verdict(place):
        return verdict
    if place.is_deadline:
        return Role.LIMIT
    is_count = place.counts_parts and (bound.lead[0] in BEFORE or not place.head)
    if (is_count and not re.search(f"[者時]|機型|{MODAL.pattern}", tail)) or re.match(
        "均?(?:成功|正常)", tail
    ):
        return Role.LIMIT
    if any(
        _DEFINES.search(words) for words in (place.head + tail, *(each.words for each in place.later[:1]))
    ):
        return Role.CONDITION
    if tail and not re.fullmatch("為(?:原則|宜|佳)", tail):
        may_be_deadline = place.dimension == "時間" and bound.after and not re.search("[測者之時後]", tail)
        return Role.UNSURE if may_be_deadline and not MODAL.search(tail) else Role.CONDITION
    if place.later and _opens_a_condition(place):
        return Role.CONDITION
    is_followed = any(
        MODAL.search(each.words) and not re.match("[且並而]", each.words) for each in place.later[:1]
    )
    if is_followed and not bound.negations and not bound.basis and _MAY_BE_GIVEN.search(place.head):
        return Role.UNSURE
    is_excess = {"超過", "超出", "逾", "未", "不足"} & set(bound.lead)
    return Role.UNSURE if is_excess and bound.comparison()[-1:] != "=" else Role.LIMIT


def _by_verdict(place: Place) -> Role | None:
    """Where the sentence goes on to say that such a reading passes, or fails."""
    following = place.rest
    for phrase in place.later:
        if MODAL.search(phrase.words) and not FAILS.search(phrase.words):
            break
        following += "," + phrase.words
    if re.match(f"[時]?(?:{PASSES.pattern})", following):
        return Role.LIMIT
    fails = FAILS.search(following)
    between = following[: fails.start()] if fails else ""
    if not fails or re.search("否則|違者|(?:未達|超過|超出|不足)者", between):
        return None
    if PASSES.search(between):
        return Role.UNSURE
    # Only 或 makes each of several cases a failure by itself.
    is_alone = not re.search("且|並|同時|及", place.phrase.words + between)
    is_direct = not re.search(r"\d", between) or re.match(",?[或、]", between)
    is_last = IDLE.fullmatch(place.tail) or re.fullmatch("[者時].{0,4}", between)
    return Role.FAILURE if is_alone and is_direct and is_last and place.bound.after != "內" else Role.UNSURE


def _opens_a_condition(place: Place) -> bool:
    """As in 於坡度15度以上，應能停駐, and the first half of 含水率25%以上且…時."""
    bound, following = place.bound, place.later[0].words
    opens = re.match("[且並]?(?:[在於當若如倘經]|以(?!.*為[上下]?限))", place.phrase.words)
    runs_on = not place.phrase.stop or re.match("或|且", following) or re.match("[、及或]", place.rest)
    scene = place.rest if place.rest else following
    if runs_on and re.search("[時者]$|之(?:田區|條件下|情況下)$", scene) and not MODAL.search(scene):
        return True
    if bound.negations and not opens:
        return False
    is_circumstance = _CIRCUMSTANCE.search(place.head)
    has_own_subject = re.search("[時後下中之其].{2}", place.head) and not is_circumstance
    is_loose_range = bound.quantity.upper is not None and not bound.lead and not bound.after
    # What follows is what must happen then: 溫度高於60℃，應自動停機.
    is_trigger = not bound.after.endswith("內") and _REACTS.match(following)
    return bool(
        (opens and place.head and not has_own_subject) or is_circumstance or is_loose_range or is_trigger
    )
