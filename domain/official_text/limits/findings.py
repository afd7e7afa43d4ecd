"""Reads a clause's words, phrase by phrase, into limits, conditions and what is left over."""

import re
from dataclasses import dataclass, field, replace

from domain.official_text.limits.bounds import bounds_in
from domain.official_text.limits.labels import label_for, statistic_of
from domain.official_text.limits.lists import Member, spread_over_lists, with_comparison_of
from domain.official_text.limits.phrases import Phrase, readable, sentences_of
from domain.official_text.limits.places import IDLE, Place
from domain.official_text.limits.roles import FORBIDDEN_CASE, Role, role_after, role_of
from domain.official_text.limits.scenes import ASSERTS, scene_of
from domain.official_text.limits.subjects import Topic, cleaned, members, qualified, split_rate
from domain.official_text.limits.thresholds import limits_of
from domain.official_text.parts import Limit, Span
from domain.official_text.words.characters import folded
from domain.official_text.words.comparisons import HAS, MODAL, OBLIGES, is_perverse

# No real clause is near this long. A longer one is left whole to the tester, as reading it would be slow.
_LONGEST = 3000
_JOINS = re.compile(r"(?:\(▒+\))?(?:、|以及|及|與|和|而|或者?)")


@dataclass
class Findings:
    limits: list[Limit] = field(default_factory=list)
    conditions: list[Span] = field(default_factory=list)
    left_over: list[Span] = field(default_factory=list)

    def add(self, more: "Findings") -> None:
        self.limits += more.limits
        self.conditions += more.conditions
        self.left_over += more.left_over

    def leave(self, start: int, end: int) -> None:
        if self.left_over and start - self.left_over[-1][1] <= 1:
            start = self.left_over.pop()[0]
        self.left_over.append((start, end))


def findings_in(text: str, span: Span, topic: Topic, lists_failures: bool = False) -> Findings:
    """`lists_failures` is for an item under a heading such as 有下列情形之一者為不合格."""
    if len(text) > _LONGEST:
        return Findings(left_over=[span] if span[0] < span[1] else [])
    reading = _Reading(text, topic, lists_failures)
    for sentence in sentences_of(reading.plain, *span):
        reading.read(sentence)
    return reading.found


class _Reading:
    def __init__(self, text: str, topic: Topic, lists_failures: bool) -> None:
        self.words, self.plain = folded(text), readable(text)
        self.topic, self.lists_failures = topic, lists_failures
        # The kinds that hold for the whole clause. One that a sentence names holds until the next is named.
        self.kinds, self.comparison = topic.kinds, topic.comparison
        self.found = Findings()
        # The sentence's last figure that was no condition, and what it turned out to be.
        self.last: tuple[Place, Role] | None = None

    def read(self, sentence: list[Phrase]) -> None:
        self.last = None
        if self.topic.unit is not None:
            self.topic = replace(self.topic, setting="")
        # Phrases that set the scene. They are left over only with a requirement that is.
        waiting: list[Phrase] = []
        for at, phrase in enumerate(sentence):
            later, count = tuple(sentence[at + 1 : at + 13]), len(self.found.limits)
            is_whole = self._read_phrase(phrase, later)
            if len(self.found.limits) == count:
                if self.last and self.last[1] is not Role.UNSURE and IDLE.fullmatch(phrase.words):
                    continue
                words = self.words[phrase.start : phrase.end]
                if is_whole and (scene := scene_of(phrase, words, later, self.topic, self.kinds)):
                    self.topic = scene
                    waiting.append(phrase)
                    continue
                is_whole = False
            if not is_whole:
                self.found.leave((waiting or [phrase])[0].start, phrase.end)
            waiting = []
        if waiting:
            self.found.leave(waiting[0].start, waiting[-1].end)
        self.topic = replace(self.topic, kinds=self.kinds)
        if sentence[-1].stop == "。":
            self.topic = replace(self.topic, comparison=self.comparison, last_comparison="")

    def _read_phrase(self, phrase: Phrase, later: tuple[Phrase, ...]) -> bool:
        """Whether the limits that it finds say all that the phrase requires."""
        bounds, listed = spread_over_lists(
            bounds_in(self.plain, phrase.start, phrase.end), self.plain, phrase
        )
        floor, is_whole, last = phrase.start, True, None
        for bound in bounds:
            rest = self.plain[bound.end : phrase.end]
            runs_on = _JOINS.match(rest) or (
                bound.after
                and any(
                    each.start == bound.end and each.quantity.unit == bound.quantity.unit for each in bounds
                )
            )
            tail = "" if runs_on else re.sub(r"^\(▒+\)", "", rest)
            head = self.plain[floor : max(bound.start, floor)]
            bound_as_meant = bound if tail else with_comparison_of(self.topic, bound, head)
            place = Place(bound_as_meant, phrase, head, tail, rest, later)
            if (role := self._role(place)) is Role.CONDITION:
                if bound.quantity.value is not None or bound.quantity.spread is not None:
                    self.found.conditions.append((bound.quantity.start, bound.quantity.end))
                continue
            limits = [] if role is Role.UNSURE else self._limits(place, floor, role, listed.get(bound))
            self.found.limits += limits
            is_whole &= bool(limits) and self._is_whole(place, role)
            floor, last = bound.end, place
            self.last = place, role if limits else Role.UNSURE
        return is_whole and (last is None or bool(last.tail or IDLE.fullmatch(last.rest)))

    def _role(self, place: Place) -> Role:
        role = role_of(place)
        ends_a_case = (
            self.lists_failures and place.bound.is_compared and place.rest == "者" and not place.later
        )
        if role is Role.CONDITION and not ends_a_case:
            return role
        # 與標稱值相比，不得低於10% is a margin, and may be read either way.
        if not place.head and self.plain.endswith(("相比,", "相較,", "比較,"), 0, place.phrase.start):
            return Role.UNSURE
        if self.lists_failures:
            is_plain = (
                not place.bound.has_modal
                and IDLE.fullmatch(place.tail)
                and not re.search("且|並", self.plain)
            )
            return Role.FAILURE if is_plain else Role.UNSURE
        return role_after(self.last, place, role)

    def _limits(self, place: Place, floor: int, role: Role, listed: Member | None) -> list[Limit]:
        bound = place.bound
        start, end = listed[0] if listed else (floor, max(bound.start, floor))
        words = self.words[start:end]
        if role is Role.FAILURE and (case := FORBIDDEN_CASE.search(words)):
            words = re.split("或|、", words[: case.start()] + words[case.end() :])[-1]
        if listed:
            names = members(cleaned(words) or self.topic.measure, listed[2])
            if len(names) != listed[2]:
                return []
            words = names[listed[1]]
        subject, topic = label_for(words, place, self.topic, self.kinds)
        if self._leaves_the_kinds(subject, topic):
            topic = replace(topic, kinds=self.kinds)
        bound = replace(bound, rate=bound.rate or split_rate(words)[1])
        spans = tuple(span for span in ((start, end), (bound.start, bound.end)) if span[0] < span[1])
        limits = [
            replace(limit, spans=spans, kinds=topic.kinds, statistic=statistic_of(name))
            for name in members(subject)
            for limit in limits_of(bound, name, role is Role.FAILURE)
        ]
        is_stated = (
            (bound.has_modal and role is Role.LIMIT and not bound.is_weak)
            or bound.is_interval
            or self._closes_a_range(limits)
        )
        if not is_stated and any(is_perverse(each.subject, each.comparison) for each in limits):
            return []
        limits = [self._told_apart(self._like_its_other_end(limit), topic.setting) for limit in limits]
        is_simple = limits and role is Role.LIMIT and not bound.is_interval and not bound.basis
        self.topic = replace(topic, last_comparison=limits[0].comparison if is_simple else "")
        return limits

    def _leaves_the_kinds(self, subject: str, topic: Topic) -> bool:
        """After 引擎式…，電動式…, a new subject is for every kind again."""
        earlier = self.found.limits[-2:]
        has_changed = len({each.kinds for each in earlier}) == 2 and earlier[0].subject == earlier[1].subject
        is_new = all(each.subject != subject for each in self.found.limits)
        return has_changed and is_new and topic.kinds == earlier[1].kinds

    def _closes_a_range(self, limits: list[Limit]) -> bool:
        return any(
            each.subject == last.subject and each.comparison[0] != last.comparison[0]
            for each in limits
            for last in self.found.limits[-1:]
        )

    def _like_its_other_end(self, limit: Limit) -> Limit:
        """標稱值之90%以上、110%以下 names the basis once."""
        if not self._closes_a_range([limit]) or limit.of_declared or limit.share_of:
            return limit
        other = self.found.limits[-1]
        if other.unit.partition("/")[0] != limit.unit or (other.of_declared and other.value == 100):
            return limit
        return replace(limit, unit=other.unit, of_declared=other.of_declared, share_of=other.share_of)

    def _told_apart(self, limit: Limit, setting: str) -> Limit:
        """Two limits on one side of one subject are for two readings, such as empty and loaded."""

        def side(each: Limit) -> object:
            return each.subject, each.kinds, each.comparison[0], each.of_declared

        if side(limit) in map(side, self.found.limits):
            return replace(limit, subject=qualified(limit.subject, setting))
        return limit

    def _is_whole(self, place: Place, role: Role) -> bool:
        if role is Role.FAILURE and re.search("或|、", place.head.lstrip("或、")):
            return False
        # A listed figure that nothing compares may be a requirement too: 完整率90%、破損率3%以下.
        if re.search(r"率[\d.]+%[、及][^之時]*$", place.head):
            return False
        # The words of a subject may hold a requirement of their own: 應設護罩其間隙…
        own = place.head if MODAL.search(place.head) else place.head.rpartition("之")[2]
        if re.fullmatch(rf"[^、及無]*(?:{OBLIGES}|[能可])(?!{HAS}|採用|使用)[^、及其之]{{1,6}}", own):
            own = ""
        if role is Role.LIMIT and not own.endswith("者") and ASSERTS.search(own):
            return False
        asides = " ".join(re.findall(r"\([^()]*\)", self.words[place.phrase.start : place.phrase.end]))
        if MODAL.search(asides) or re.search("免|除外|但", asides) or _holds_a_figure(place, self.words):
            return False
        if place.opens_with_a_share:
            return True
        is_named = place.counts_parts or place.dimension == "時間"
        named_tail = place.tail.rpartition("之")[2] if place.counts_parts else place.tail
        return bool(IDLE.fullmatch(place.tail) or (is_named and not re.search("[、及與或不]", named_tail)))


def _holds_a_figure(place: Place, words: str) -> bool:
    """A bracket after a limit may vary it. One in its subject only defines that."""
    return bool(re.match(r"\([^()]*\d[^()]*(?:以[上下內]|放寬)", words[place.bound.end : place.phrase.end]))
