"""Cuts a clause into sentences and phrases."""

import re
from dataclasses import dataclass

from domain.official_text.words.brackets import masked
from domain.official_text.words.characters import folded

# A bracket that holds a limit of its own after another: 3%以下(倒伏田5%以下).
_OWN_LIMIT = re.compile(
    r"(?:(?<=以[上下內])|(?<=[%\d分尺斤秒度)]))\((?![含不即約])[^()\d]{2,20}\d[^()]{0,20}\)(?=[,;。]|$)"
)
_COMPARES = re.compile("以[上下內]|不得|至少")
_BREAK = re.compile(
    r"[。;!•\n]|(?<!\d),|,(?!\d{3}(?!\d))|(?<!\d):|:(?!\d)|(?=並且|而且)|(?<![並而])(?=且)"
    r"|(?=並(?![列聯排行且]))|(?=[但惟])|\.$"
)


@dataclass(frozen=True)
class Phrase:
    start: int
    end: int
    words: str
    # The punctuation after it, if any.
    stop: str


def readable(text: str) -> str:
    """The clause as the rules read it: folded, with asides hidden, and every character in its place."""

    def opened(found: re.Match[str]) -> str:
        return (
            f",{found[0][1:-1]} "
            if _COMPARES.search(found[0]) and not re.match(r"\([於在以]|.*[時下]\)(?<!以下\))", found[0])
            else found[0]
        )

    return masked(_OWN_LIMIT.sub(opened, folded(text)))


def sentences_of(plain: str, start: int, end: int) -> list[list[Phrase]]:
    sentences: list[list[Phrase]] = [[]]
    cuts = [(found.start(), found.end()) for found in _BREAK.finditer(plain, start, end)]
    for cut, following in [*cuts, (end, end)]:
        words, stop = plain[start:cut].rstrip(), plain[cut:following]
        if words:
            sentences[-1].append(Phrase(start, start + len(words), words, stop))
        if stop in ("。", ";", "•") and sentences[-1]:
            sentences.append([])
        start = following
    return [sentence for sentence in sentences if sentence]
