"""A short name for a clause."""

import re

from domain.official_text.limits.kinds import kind_of, split_kind
from domain.official_text.limits.subjects import Topic, cleaned
from domain.official_text.parts import Limit
from domain.official_text.words.characters import CELL, HAN, folded
from domain.official_text.words.comparisons import FORBIDS, HAS, MODAL

_LONGEST = 16
_ANY_MACHINE = re.compile(r".{0,1}|每.{1,3}|機[械具體件]|本?機|各部.?|.*[時後中]")
_FILLER = re.compile(
    rf"^(?:{MODAL.pattern}|能夠?|可|{HAS}|發生|出現|即)+|(?:之|等)?(?:功能|情形|現象|情事|規定)(?:發生)?$"
)


def title_of(words: str, limits: list[Limit], topic: Topic) -> str:
    if words.startswith(CELL) and words.count("\n") < 2:
        words = (
            next(
                (cell for cell in words.split("\n")[-1].split(CELL) if re.match(f"[{HAN}]{{2}}", cell)), words
            )
            + ":"
        )
    plain = re.sub(r"\([^()]*\)", "", folded(words[:300]))
    label = re.match(r"[^:,。;|]{2,24}(?=:)", plain)
    is_qualifier = label and any(f"（{label[0]}）" in limit.subject for limit in limits)
    if label and not is_qualifier and not MODAL.search(label[0]) and not kind_of(label[0]):
        return cleaned(label[0]) or label[0]
    if re.match("[於在經]?連續", plain) and re.search("故障|異常|不得", plain):
        return "連續作業"
    subjects = list(dict.fromkeys(re.sub("（.*）", "", limit.subject) for limit in limits))
    names = ["、".join(subjects), *subjects[:1], *(each.rpartition("之")[2] for each in subjects[:1])]
    names += [*_names_in(plain), topic.measure, topic.thing, plain]
    longer = next(filter(None, names), words)
    return next((name for name in names if 1 < len(name) <= _LONGEST), longer[: _LONGEST - 1] + "…")


def _names_in(plain: str) -> list[str]:
    """What the first requirement is about, and else what it asks for, each time more briefly."""
    phrases = re.split("[,;。:\n]", plain)
    phrase = split_kind(next((each for each in phrases if MODAL.search(each)), phrases[0]))[1]
    if not (modal := MODAL.search(phrase)):
        return [_FILLER.sub("", phrase), phrase.rpartition("之")[2]]
    about, asked = cleaned(phrase[: modal.start()]), _FILLER.sub("", phrase[modal.end() :])
    if re.fullmatch(FORBIDS, modal[0]):
        asked = ("無" if re.match("有|發生|出現", phrase[modal.end() :]) else "不") + asked
    names = [asked, re.split("[、並及或]", asked)[0], asked.rpartition("之")[2]]
    return (
        names if _ANY_MACHINE.fullmatch(about) else [about + asked, about, about.rpartition("之")[2], *names]
    )
