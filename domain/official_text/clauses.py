"""Makes a clause of each innermost item of the criteria."""

import re
from collections.abc import Iterator
from dataclasses import replace

from domain.official_text.brackets import masked
from domain.official_text.characters import folded, tidied
from domain.official_text.comparisons import FAILS, FORBIDS, MODAL
from domain.official_text.findings import Findings, findings_in
from domain.official_text.items import Item
from domain.official_text.methods import Method, method_for
from domain.official_text.parts import Clause, Limit, Statistic
from domain.official_text.subjects import Topic, cleaned, kind_of, split_kind

_LONGEST_TITLE = 16
_POINTS_DOWN = re.compile("下列|以下各|如下|下述|左列")
_ONLY_POINTS_DOWN = re.compile(
    r"(?:[^,。;]*[,:])?[^,。;]*(?:符合|達到?|合於|依|如|滿足)(?:下列|以下|下述|下)[^,。;\d]{0,10}[:。]?"
)
_LISTS_FAILURES = re.compile(
    rf"(?:{FORBIDS}|無)[^,。]{{0,4}}(?:下列|以下|下述)|(?:下列|以下|下述).*(?:{FAILS.pattern})"
)
_LISTS_CHOICES = re.compile("之一|任一|擇一|免|不適用|除外")


def clauses_of(chapter: Item, above: tuple[Item, ...], methods: list[Method]) -> Iterator[Clause]:
    """`above` are the items that tell this chapter from another of criteria in the same text."""
    if not chapter.parts:
        chapter = _by_paragraph(chapter)
    for path in chapter.paths(above):
        if not path[-1].parts and path[-1].words and not any(each.is_aside for each in path):
            yield _clause(path, methods)


def _by_paragraph(chapter: Item) -> Item:
    """Criteria without numbers are one clause for each paragraph."""
    paragraphs = re.findall(r"(?s).+?(?:。\n|$)", "\n".join(chapter.lines))
    parts = [Item(cited=f"({at})", lines=words.split("\n")) for at, words in enumerate(paragraphs, 1)]
    return replace(chapter, lines=[], children=parts) if len(parts) > 1 else chapter


def _clause(path: tuple[Item, ...], methods: list[Method]) -> Clause:
    text, found, topic = "", Findings(), Topic()
    # The kinds that every word of the clause is for.
    kinds: tuple[str, ...] | None = None
    lead_in = ""
    for at, item in enumerate(path[:-1]):
        words, is_first = (
            item.words,
            all(upper.parts[0] is lower for upper, lower in zip(path[at:], path[at + 1 :], strict=False)),
        )
        plain = folded(words)
        topic = _under(plain, topic)
        lead_in = plain if _POINTS_DOWN.search(plain) else lead_in
        # An item's own requirement is judged once, with the first item under it.
        if is_first and _requires(plain, topic):
            kinds = topic.kinds if kinds is None else kinds
            text = _read(text, words, found, topic)
    own = path[-1].words
    lists_failures = bool(_LISTS_FAILURES.search(lead_in))
    if _LISTS_CHOICES.search(lead_in) and not lists_failures:
        found.left_over.append((len(text), len(text) + len(own)))
        text += own
    else:
        text = _read(text, own, found, topic, lists_failures)
    headings = tuple(each.words for each in path[:-1] if each.words)
    kinds = _kinds(own, topic, found.limits) if kinds is None else kinds
    title = _title(own, found.limits, topic)
    names = [title, *(limit.subject for limit in found.limits), topic.measure, topic.thing]
    method = method_for(names, kinds, methods)
    return Clause(
        number=_number(path),
        text=text,
        headings=headings,
        title=title,
        limits=tuple(_with_trials(limit, method, methods) for limit in found.limits),
        kinds=kinds,
        conditions=tuple(found.conditions),
        left_over=tuple(found.left_over),
        method=method.words if method else "",
    )


def _read(text: str, words: str, found: Findings, topic: Topic, lists_failures: bool = False) -> str:
    """Adds the words to the clause's text, and what they say to its findings."""
    more = findings_in(text + words, (len(text), len(text) + len(words)), topic, lists_failures)
    found.limits += more.limits
    found.conditions += more.conditions
    found.left_over += more.left_over
    return text + words


def _under(heading: str, topic: Topic) -> Topic:
    name = re.split(rf"[:,。]|{MODAL.pattern}|依下|如下", masked(heading))[0]
    return topic.under(heading[: len(name)]) if not _POINTS_DOWN.search(name) else topic


def _requires(heading: str, topic: Topic) -> bool:
    if (
        _ONLY_POINTS_DOWN.fullmatch(heading)
        and len(MODAL.findall(heading)) <= 1
        and not re.search(r"以[上下內][,且]", heading)
    ):
        return False
    says_more = re.search("[:,].{4,}。", heading)
    return bool(MODAL.search(heading) or says_more or findings_in(heading, (0, len(heading)), topic).limits)


def _number(path: tuple[Item, ...]) -> str:
    number = ""
    for item in path:
        if "." in item.cited:
            number = item.cited
        else:
            number += (
                "." if number[-1:].isalnum() and number[-1:].isascii() and item.cited[:1].isalnum() else ""
            ) + item.cited
    return number or "1"


def _kinds(words: str, topic: Topic, limits: list[Limit]) -> tuple[str, ...]:
    """A kind that opens the clause holds for all of it, unless the clause goes on to something else."""
    plain = folded(words).rstrip("。")
    first = re.split(rf"[:,]|{MODAL.pattern}", plain)[0]
    kind = kind_of(first) or split_kind(first)[0]
    goes_on = re.search("[;。]|[式型者][,:]?(?:則|應|須|需|不)|其[他餘]", plain[len(first) + 1 :])
    if not kind or goes_on or any(kind not in limit.kinds for limit in limits):
        return topic.kinds
    return (*topic.kinds, kind)


def _title(words: str, limits: list[Limit], topic: Topic) -> str:
    plain = masked(folded(words))
    label = re.match(r"[^:,。;]{2,24}(?=:)", plain)
    if label and not MODAL.search(label[0]) and not kind_of(label[0]):
        return re.sub(r"\(.*\)", "", label[0])
    if re.match("[於在經]?連續(?:作業|運轉)", plain) and "故障" in plain:
        return "連續作業"
    subjects = list(dict.fromkeys(re.sub(r"\(.*\)", "", limit.subject) for limit in limits))
    for name in ("、".join(subjects), *subjects[:1]):
        if 0 < len(name) <= _LONGEST_TITLE:
            return name
    phrases = re.split(
        "[,;。:]", re.sub(r"\(▒*\)", "", tidied(folded(words)) if "「" in words or "『" in words else plain)
    )
    phrase = next((each for each in phrases if MODAL.search(each)), phrases[0])
    before = MODAL.split(phrase)[0]
    name = cleaned(split_kind(before)[1])
    name = (
        name if len(name) > 2 and not re.fullmatch("每次.*|機械.*", name) else cleaned(split_kind(phrase)[1])
    )
    name = subjects[0].rpartition("之")[2] if subjects else name or topic.measure or topic.thing or words
    return name if len(name) <= _LONGEST_TITLE else name[: _LONGEST_TITLE - 1] + "…"


def _with_trials(limit: Limit, of_clause: Method | None, methods: list[Method]) -> Limit:
    method = method_for([limit.subject], limit.kinds, methods) or of_clause
    if method is None or "故障" in limit.subject:
        return limit
    statistic = (
        Statistic.MEAN
        if method.takes_the_mean and not re.search("最[少小低]|每次|各次", limit.subject)
        else limit.statistic
    )
    return replace(limit, trials=method.trials, statistic=statistic)
