"""Makes a clause of each innermost item of the criteria."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from domain.official_text.layout.items import Item
from domain.official_text.limits.findings import Findings, findings_in
from domain.official_text.limits.kinds import kind_of, split_kind
from domain.official_text.limits.scenes import ASSERTS, announced_by
from domain.official_text.limits.subjects import Topic, cleaned, is_measure
from domain.official_text.limits.tables import TABLE, table_findings
from domain.official_text.methods import Method, method_for, with_trials
from domain.official_text.parts import Clause, Limit
from domain.official_text.titles import title_of
from domain.official_text.words.brackets import masked
from domain.official_text.words.characters import BULLET, CELL, folded
from domain.official_text.words.comparisons import FAILS, FORBIDS, MODAL, PASSES

_POINTS_DOWN = re.compile("下列|以下各|如下|下述|左列")
_LISTS_FAILURES = re.compile(
    rf"(?:{FORBIDS}|無)(?:有|發生|出現)?(?:任[何一])?(?:下列|以下|下述|如下)|"
    rf"(?:下列|以下|下述)[^,。]*,?[^,。否]*(?:{FAILS.pattern})"
)
_LISTS_CHOICES = re.compile("之一|任一|擇一|免|不適用|除外")
_Path = tuple[Item, ...]


def clauses_of(chapter: Item, above: _Path, methods: list[Method]) -> Iterator[Clause]:
    """`above` are the items that tell this chapter from another of criteria in the same text."""
    for path in chapter.paths(above):
        if not path[-1].parts and path[-1].words and not any(each.is_aside for each in path):
            yield _clause(path, methods)


def with_parts(chapter: Item) -> Item:
    """Criteria without numbers are one clause for each paragraph, or for each row of their table."""
    if chapter.parts:
        return chapter
    rows = [line for line in chapter.lines if line.startswith(CELL)]
    if rows[1:] and chapter.lines[-len(rows) :] == rows:
        heads = [] if re.search(r"\d|標稱", rows[0]) else rows[:1]
        lead, groups = chapter.lines[: -len(rows)], [[*heads, row] for row in rows[len(heads) :]]
    else:
        lead, groups = [], [[]]
        for line in chapter.lines:
            groups += [[]] if line.startswith(BULLET) else []
            groups[-1].append(line.removeprefix(BULLET))
            if line.endswith(("。", "；")):
                groups.append([])
    parts = [Item(cited=f"({at})", lines=lines) for at, lines in enumerate(filter(None, groups), 1)]
    return replace(chapter, lines=lead, children=parts) if parts[1:] else chapter


def _clause(path: _Path, methods: list[Method]) -> Clause:
    text, found, topic, lead_in = "", Findings(), Topic(), ""
    # The kinds that every word of the clause is for.
    kinds: tuple[str, ...] | None = None
    own = path[-1].words
    for at, item in enumerate(path[:-1]):
        plain, outer = folded(item.words), topic
        topic = _under(plain, topic)
        # A lone heading such as 噴藥機 names a part. Only beside another is it a kind of machine.
        if (
            re.fullmatch("[^式型之]+機:?", plain)
            and at
            and sum(each.words.rstrip("：:").endswith("機") for each in path[at - 1].parts) < 2
        ):
            topic = replace(outer, thing=plain.rstrip(":"))
        lead_in = plain if _POINTS_DOWN.search(plain) else lead_in
        # An item's own requirement is judged once, with the first item under it.
        is_first = all(upper.parts[0] is lower for upper, lower in pairwise(path[at:]))
        if is_first and not _limits_for_each(plain, own) and (asked := _own_requirement(item.words, outer)):
            kinds = _kinds(item.words, outer, []) if kinds is None else kinds
            text = _read(text, asked, found, outer)
    lists_failures = bool(_LISTS_FAILURES.search(lead_in))
    if shared := _limits_for_each(lead_in, own):
        found.limits += [
            replace(limit, spans=((len(text), len(text + own)),), kinds=topic.kinds) for limit in shared
        ]
        text += own
    elif _LISTS_CHOICES.search(lead_in) and not lists_failures:
        found.leave(len(text), len(text + own))
        text += own
    else:
        text = _read(text, own, found, topic, lists_failures)
    kinds = _kinds(own, topic, found.limits) if kinds is None else kinds
    title = title_of(own, found.limits, topic)
    names = [title, *(limit.subject for limit in found.limits), topic.measure, topic.thing]
    method = method_for(names, kinds, methods)
    return Clause(
        number=_number(path),
        text=text,
        headings=tuple(each.words for each in path[:-1] if each.words),
        title=title,
        limits=tuple(with_trials(limit, method, methods) for limit in found.limits),
        kinds=kinds,
        conditions=tuple(found.conditions),
        left_over=tuple(found.left_over),
        method=method.words if method else "",
    )


def _read(text: str, words: str, found: Findings, topic: Topic, lists_failures: bool = False) -> str:
    """Adds the words to the clause's text, and what they say to its findings."""
    text += "\n" * bool(text and CELL in (text[-1], words[0]))
    start, text = len(text), text + words
    for table in TABLE.finditer(text, start):
        *earlier, last = re.split(
            "(?<=[。;,])(?=.{4})", folded(text[start : table.start()]).rstrip(), flags=re.DOTALL
        )
        announced = announced_by(last.rstrip(":。"), topic) or (
            topic.under(last) if re.fullmatch("[^應須不]*:", last) else None
        )
        end = start + len("".join(earlier)) if announced else table.start()
        found.add(findings_in(text, (start, end), topic, lists_failures))
        more = table_findings(text, table.span(), announced or topic)
        found.add(Findings(left_over=[table.span()]) if lists_failures or not more.limits else more)
        start = table.end()
    found.add(findings_in(text, (start, len(text)), topic, lists_failures))
    return text


def _under(heading: str, topic: Topic) -> Topic:
    name = re.split(rf"[:,。\n]|{MODAL.pattern}|依下|如下", masked(heading))[0]
    if not _POINTS_DOWN.search(name):
        topic = topic.under(heading[: len(name)])
    announced = announced_by(re.split("[,。;:]", heading.rstrip(":。"))[-1], topic)
    return replace(topic, comparison=announced.comparison) if announced else topic


def _own_requirement(words: str, topic: Topic) -> str:
    """What an item asks for besides the items under it, without the words that only lead up to those."""
    plain = re.sub(f",(?:{PASSES.pattern})$", "", masked(folded(words)).rstrip(":。"))
    last = re.split("[,。;:]", plain)[-1]
    if announced_by(last, topic) or _LISTS_FAILURES.search(plain):
        lead_in = (
            re.search("[^,。;:]*(?:下列|以下|下述|如下).*", plain) if _LISTS_FAILURES.search(plain) else None
        )
        words = words[: lead_in.start() if lead_in else len(plain) - len(last)]
    phrases = re.split("[,。;:]", masked(folded(words)).rstrip(",:。"))
    asserts = any(
        MODAL.search(each) or (ASSERTS.search(each) and len(each) > 8 and not kind_of(each))
        for each in phrases
    )
    is_sentence = phrases[1:] and words.endswith("。")
    if asserts or is_sentence or CELL in words or findings_in(words, (0, len(words)), topic).limits:
        return words if folded(words)[-1] in ",。;:|" else words + "："
    return ""


def _limits_for_each(lead_in: str, own: str) -> list[Limit]:
    """下列各項均不得超過5% sets one limit on each item that only names a measure."""
    name = folded(own).rstrip("。;,")
    if not lead_in or not is_measure(name) or re.search(r"[\d,。]", name) or MODAL.search(name):
        return []
    found = findings_in(lead_in, (0, len(lead_in)), Topic())
    is_for_each = not found.left_over and all(_POINTS_DOWN.search(limit.subject) for limit in found.limits)
    return [replace(limit, subject=cleaned(name)) for limit in found.limits] if is_for_each else []


def _number(path: _Path) -> str:
    number = ""
    for cited in (item.cited for item in path):
        if (
            number[-1:].isalnum()
            and cited[:1].isalpha() + cited[:1].isdecimal()
            and number[-1].isascii() == cited.isascii()
        ):
            number += "." if cited.isascii() else "、"
        number = cited if "." in cited else number + cited
    return number or "1"


def _kinds(words: str, topic: Topic, limits: list[Limit]) -> tuple[str, ...]:
    """A kind that opens the clause holds for all of it, unless the clause goes on to something else."""
    plain = folded(words).rstrip("。;")
    first = re.split(rf"[:,]|{MODAL.pattern}", plain)[0]
    kind = kind_of(first) or split_kind(first)[0]
    goes_on = re.search(
        "[;。]|[式型者][,:]?(?:則|應|須|需|不)|其[他餘]|各[機型式]|所有|,[^,]{1,6}[式型](?!之前)",
        plain[len(first) + 1 :],
    )
    if goes_on or any(kind not in limit.kinds for limit in limits):
        return topic.kinds
    return topic.of_kind(kind).kinds
