"""Reads a clause's words, phrase by phrase, into limits, conditions and what is left over."""

import re
from dataclasses import dataclass, field, replace

from domain.official_text.bounds import Bound, bounds_in
from domain.official_text.characters import folded
from domain.official_text.comparisons import FAILS, MODAL, PASSES, is_perverse
from domain.official_text.lists import spread_over_lists
from domain.official_text.parts import Limit, Span, Statistic
from domain.official_text.phrases import Phrase, readable, sentences_of
from domain.official_text.roles import FORBIDDEN_CASE, JOINS, Place, Role, role_of
from domain.official_text.subjects import Topic, cleaned, is_measure, kind_of, members, named, qualified
from domain.official_text.thresholds import limits_of
from domain.official_text.units import dimension

# Words after a limit that add no requirement.
_IDLE = re.compile(
    rf"(?:\(▒+\))?(?:[之的]?(?:情形|情況|現象|情事|範圍內?|標準|水準|要求)(?:發生)?|為原則|者|時|即可"
    rf"|{PASSES.pattern}"
    rf"|(?:者|時)?(?:否則|即|則|均)?(?:判定|視|認定|判|評定)?[為屬]?(?:{FAILS.pattern}))?"
)
_INTRODUCES = re.compile(
    "(?:應|須|需|必須)?(?:均|同時)?(?:符合|達到?|合於|依)?(?:下列|以下|如下|下表|如下?表)[^應須,]{0,6}$"
)


@dataclass
class Findings:
    limits: list[Limit] = field(default_factory=list)
    conditions: list[Span] = field(default_factory=list)
    left_over: list[Span] = field(default_factory=list)


def findings_in(text: str, span: Span, topic: Topic, lists_failures: bool = False) -> Findings:
    """`lists_failures` is for an item under a heading such as 有下列情形之一者為不合格."""
    reading = _Reading(text, topic, lists_failures)
    for sentence in sentences_of(reading.plain, *span):
        reading.read(sentence)
    return reading.found


class _Reading:
    def __init__(self, text: str, topic: Topic, lists_failures: bool) -> None:
        self.words, self.plain = folded(text), readable(text)
        self.topic, self.lists_failures = topic, lists_failures
        # The kinds that hold for the whole clause. One that a sentence names holds until the next is named.
        self.kinds = topic.kinds
        self.found = Findings()
        self.last: Role | None = None

    def read(self, sentence: list[Phrase]) -> None:
        self.topic, self.last = replace(self.topic, kinds=self.kinds, setting=""), None
        # Phrases that set the scene. They are left over only with a requirement that is.
        waiting: list[Phrase] = []
        for at, phrase in enumerate(sentence):
            later = tuple(sentence[at + 1 :][:12])
            count = len(self.found.limits)
            is_whole = self._read_phrase(phrase, later)
            if len(self.found.limits) == count and (
                is_whole := self._sets_the_scene(phrase, later, not at and not self.found.limits)
            ):
                waiting += [phrase] if later or not self.found.limits else []
                continue
            if not is_whole:
                self._leave(waiting[0].start if waiting else phrase.start, phrase.end)
            waiting = []
        if waiting and not _INTRODUCES.search(waiting[-1].words):
            self._leave(waiting[0].start, waiting[-1].end)

    def _leave(self, start: int, end: int) -> None:
        left = self.found.left_over
        if left and start - left[-1][1] <= 1:
            start = left.pop()[0]
        left.append((start, end))

    def _sets_the_scene(self, phrase: Phrase, later: tuple[Phrase, ...], is_first: bool) -> bool:
        """Takes a heading, a kind or a subject from a phrase that has no limit."""
        words = self.words[phrase.start : phrase.end]
        if self.last in (Role.LIMIT, Role.FAILURE) and _IDLE.fullmatch(phrase.words):
            return True
        if (found := _INTRODUCES.search(words)) and not MODAL.search(words[: found.start()]):
            self.topic = self.topic.under(words[: found.start()])
            return True
        if MODAL.search(phrase.words) or not later:
            return False
        if kind := kind_of(words):
            self.topic = replace(self.topic, kinds=(*self.kinds, kind))
        elif phrase.stop == ":":
            self.topic = replace(self.topic, kinds=self.kinds).under(words)
        elif phrase.is_setting:
            self.topic = replace(self.topic, setting=cleaned(words) if len(words) < 12 else "")
        elif is_measure(phrase.words) and not re.search("無|[具設備]有|具備", phrase.words):
            self.topic = self.topic.under(words)
        elif re.match("其|則", later[0].words) and not re.search("無|[具設備]有|具備", phrase.words):
            self.topic = replace(self.topic, thing=cleaned(words).rpartition("之")[2], measure="")
        else:
            return False
        return True

    def _read_phrase(self, phrase: Phrase, later: tuple[Phrase, ...]) -> bool:
        """Whether the limits that it finds say all that the phrase requires."""
        bounds = bounds_in(self.plain, phrase.start, phrase.end)
        bounds, listed = spread_over_lists(bounds, self.plain, phrase)
        floor, is_whole, earlier = phrase.start, True, None
        for bound in bounds:
            rest = self.plain[bound.end : phrase.end]
            tail = (
                ""
                if JOINS.match(rest) or _runs_into_next(bound, bounds, self.plain)
                else re.sub(r"^\(▒+\)", "", rest)
            )
            place = Place(bound, phrase, self.plain[floor : max(bound.start, floor)], tail, rest, later)
            role = self._role(place, earlier)
            limits = (
                self._limits(place, floor, role, listed.get(bound))
                if role in (Role.LIMIT, Role.FAILURE)
                else []
            )
            if limits:
                self.found.limits += limits
                is_whole &= self._is_whole(place, role)
                floor, earlier, self.last = bound.end, place, role
            elif role is Role.CONDITION:
                if bound.quantity.value is not None or bound.quantity.spread is not None:
                    self.found.conditions.append((bound.quantity.start, bound.quantity.end))
            else:
                is_whole, floor, earlier = False, bound.end, place
                self.last = Role.UNSURE
        return is_whole and (earlier is None or bool(earlier.tail) or bool(_IDLE.fullmatch(earlier.rest)))

    def _role(self, place: Place, earlier: Place | None) -> Role:
        role, bound = role_of(place), place.bound
        if role is Role.CONDITION:
            return role
        if self.lists_failures:
            is_plain = not bound.has_modal and not place.tail and not re.search("且|並", self.plain)
            return Role.FAILURE if is_plain else Role.UNSURE
        is_forbidden = earlier and (
            self.last is Role.FAILURE or earlier.bound.negations or FORBIDDEN_CASE.search(earlier.head)
        )
        if is_forbidden and not bound.has_modal and not bound.negations and role is not Role.FAILURE:
            # 不得高於30℃或低於10℃ forbids both.
            if place.head.startswith("或") or (self.last is Role.FAILURE and place.head.startswith("、")):
                return Role.FAILURE
            return role if bound.after and self.last is Role.LIMIT else Role.UNSURE
        is_alternative = re.match(r"(?:\(▒+\))?或", place.rest) or (self.last and place.head.startswith("或"))
        is_alternative = is_alternative or any(each.words.startswith("或") for each in place.later[:1])
        return Role.UNSURE if is_alternative and role is Role.LIMIT and not bound.negations else role

    def _limits(
        self, place: Place, floor: int, role: Role, listed: tuple[Span, int, int] | None
    ) -> list[Limit]:
        bound = place.bound
        start, end = listed[0] if listed else (floor, max(bound.start, floor))
        words = self.words[start:end]
        if cases := list(FORBIDDEN_CASE.finditer(words)) if role is Role.FAILURE else []:
            words = re.split("或|、", words[: cases[0].start()] + words[cases[0].end() :])[-1]
        if listed:
            names = members(cleaned(words) or self.topic.measure, listed[2])
            if len(names) != listed[2]:
                return []
            words = names[listed[1]]
        is_own_kind = named(words, replace(self.topic, kinds=()))[1].kinds
        subject, self.topic = named(
            self._completed(words, place),
            replace(self.topic, kinds=self.kinds) if is_own_kind and self.found.limits else self.topic,
        )
        subject = subject or dimension(bound.quantity.unit) or "測定值"
        if any(each.subject == subject and each.kinds == self.topic.kinds for each in self.found.limits):
            subject = qualified(subject, self.topic.setting)
        spans = tuple(span for span in ((start, end), (bound.start, bound.end)) if span[0] < span[1])
        limits = [
            replace(limit, spans=spans, kinds=self.topic.kinds, statistic=_statistic(name))
            for name in members(subject)
            for limit in limits_of(bound, name, role is Role.FAILURE)
        ]
        is_stated = (bound.has_modal and role is Role.LIMIT) or len(limits) > 1
        return (
            []
            if not is_stated and any(is_perverse(each.subject, each.comparison) for each in limits)
            else limits
        )

    def _completed(self, words: str, place: Place) -> str:
        """The subject, with the words after the figure where those name it: 應於45秒以內靜止."""
        bound = place.bound
        measure = dimension(bound.quantity.unit)
        words = re.sub(rf"(?:{MODAL.pattern})(?:能夠?|可)?|[在於]$", "", words)
        if place.tail and not _IDLE.fullmatch(place.tail):
            after = re.split("[,、(]|及", place.tail)[0].lstrip("之的")
            if bound.counts_parts:
                return after if is_measure(after) else after + measure
            if measure == "時間" and not is_measure(words):
                return words.rpartition("後")[2] + after + measure
        return (
            words
            if is_measure(cleaned(words))
            or self.topic.measure
            or not cleaned(words)
            or kind_of(words)
            or measure == "數量"
            else words + measure
        )

    def _is_whole(self, place: Place, role: Role) -> bool:
        bound = place.bound
        if role is Role.FAILURE and re.search("或|、", place.head.lstrip("或、")):
            return False
        if role is Role.LIMIT and (MODAL.search(place.head) or re.search("無(?![人段線負載])", place.head)):
            return False
        aside = re.match(r"\((▒+)\)", place.rest)
        said = self.words[bound.end : bound.end + aside.end()] if aside else ""
        if MODAL.search(
            said + " ".join(re.findall(r"\(.*?\)", self.words[place.phrase.start : bound.start]))
        ) or re.search("免|除外|但", said):
            return False
        is_named = bound.counts_parts or dimension(bound.quantity.unit) == "時間"
        return bool(_IDLE.fullmatch(place.tail)) or (
            is_named and not re.search("[、及與或]|應|須|不", place.tail)
        )


def _runs_into_next(bound: Bound, bounds: list[Bound], plain: str) -> bool:
    """As in 10%以上20%以下."""
    return bool(bound.after) and any(each.start == bound.end and each.is_compared for each in bounds)


def _statistic(subject: str) -> Statistic:
    return (
        Statistic.MEAN
        if re.search("平均", subject) and not re.search("與平均|平均.*(?:者|之偏差)", subject)
        else Statistic.EACH
    )
