"""Reads a standard's official text into its parts."""

import re

from domain.official_text.clauses import clauses_of, with_parts
from domain.official_text.dates import DATE, dates_in
from domain.official_text.layout.chapters import Chapter
from domain.official_text.layout.items import Item
from domain.official_text.layout.lines import lines_of
from domain.official_text.layout.outline import outline_of
from domain.official_text.methods import methods_in, run_length, unused_repeats
from domain.official_text.parts import OfficialText
from domain.official_text.survey import survey_of
from domain.official_text.words.characters import folded, tidied
from domain.rules.problems import InvalidInput, Problem
from domain.text import Message, message

# The institute's standards run to a few thousand characters.
MOST_CHARACTERS = 100_000
MOST_CLAUSES = 200
_CODE = re.compile(r"(?<![A-Za-z])T ?S[ .-]{0,3}(\d{1,4})(?!\d)", re.IGNORECASE)
_TITLE = re.compile(
    r"(?P<machine>.{1,60}?)之?(?:田間作業|田間)?(?:性能)?(?:測[定試]|檢[驗定]|試驗)"
    r"(?:方法|[及與暨]).{0,8}?[基標]準"
)
_ISSUER = re.compile(
    r"(?:行政院)?(?:農業部|農業?委員?會)(?:農業試驗所|農糧署)?|農業試驗所|附件[一二三四五\d]*"
)
_Path = tuple[Item, ...]


def read_official_text(text: str) -> OfficialText:
    if len(text) > MOST_CHARACTERS:
        raise _refused(message("the text is longer than {limit} characters", limit=MOST_CHARACTERS))
    root = outline_of(lines_of(text))
    paths = [path for path in root.paths() if not any(each.is_aside for each in path[:-1])]
    criteria = [(*path[:-1], with_parts(path[-1])) for path in paths if path[-1].chapter is Chapter.CRITERIA]
    if not criteria:
        raise _refused(message("the text has no chapter of criteria (暫行基準), so it is not a standard"))
    if sum(not each[-1].parts for path in criteria for each in path[-1].paths()) > MOST_CLAUSES:
        raise _refused(message("the text has more than {limit} clauses", limit=MOST_CLAUSES))
    # A standard may be quoted inside another document, or have a set of chapters for each kind of machine.
    parents = list(dict.fromkeys(path[-2] for path in criteria))
    has_parts = len(parents) > 1
    clauses = tuple(
        clause
        for path in criteria
        for clause in clauses_of(
            path[-1],
            path[1:-1] if has_parts else (),
            [each for chapter in _chapters([path[-2]], Chapter.METHODS) for each in methods_in(chapter)],
        )
    )
    if not clauses:
        raise _refused(message("the chapter of criteria (暫行基準) is empty"))
    opening = root.lines if has_parts or not _TITLE.match(parents[0].words) else parents[0].lines
    holders = list(dict.fromkeys([root, *parents])) if opening is root.lines else parents
    history = _history(opening, root)
    title, machine = _title(opening)
    methods = _chapters(holders, Chapter.METHODS)
    return OfficialText(
        code=_code(opening, text),
        title=title,
        machine_name=machine,
        dates=dates_in(history),
        source=" ".join(" ".join(history).split()),
        scope=_words(holders, Chapter.SCOPE) or _words(holders, Chapter.BASIS),
        sampling=_words(holders, Chapter.SAMPLING),
        survey=tuple(each for chapter in _chapters(holders, Chapter.SURVEY) for each in survey_of(chapter)),
        methods=tuple(words for chapter in methods for words in _outermost(chapter)),
        run=run_length(
            [each for chapter in (*methods, *(path[-1] for path in criteria)) for each in methods_in(chapter)]
        ),
        clauses=clauses,
        lines=(*map(tidied, root.lines), *(path[-1].line for path in root.paths() if path[1:])),
        notes=tuple(path[-1].whole for path in paths if path[-1].is_aside),
        unused_repeats=unused_repeats([each for chapter in methods for each in methods_in(chapter)], clauses),
    )


def _refused(cause: Message) -> InvalidInput:
    return InvalidInput([Problem(cause)])


def _chapters(parents: list[Item], wanted: Chapter) -> list[Item]:
    return [child for parent in parents for child in parent.children if child.chapter is wanted]


def _words(parents: list[Item], wanted: Chapter) -> str:
    return "\n".join(chapter.whole for chapter in _chapters(parents, wanted))


def _outermost(chapter: Item) -> list[str]:
    return [words for words in (chapter.words, *(child.whole for child in chapter.children)) if words]


def _code(opening: list[str], text: str) -> str:
    """From the opening lines, or else from a running head."""
    heads = [line for line in folded(text).splitlines() if re.match(r"\W*TS[ -]?\d+\W*(?:$|第|\d)", line)]
    joined = re.sub(r"\n(?!\d+[./年])", "", folded("\n".join(opening)))
    found = _CODE.search("\n".join([joined, *heads]))
    return f"TS{found[1]}" if found else ""


def _history(opening: list[str], root: Item) -> list[str]:
    """The lines that give the dates: under the title, or else after the last chapter."""
    start = next((at for at in range(len(opening)) if dates_in(opening[: at + 1][-2:])), None)
    if start is not None:
        return opening[
            start
            if dates_in([opening[start]]) and not re.search(r"[\d./年月]$", opening[start - 1])
            else max(start - 1, 0) :
        ]
    asides = [path[-1] for path in root.paths() if any(each.is_aside for each in path)]
    return [
        line
        for each in asides
        for line in each.lines
        if DATE.search(folded(line)) and re.search("[訂修]|農.{0,3}字", line) and "CNS" not in line
    ]


def _title(opening: list[str]) -> tuple[str, str]:
    """The title, and the name of the machine in it."""
    lines = [tidied(line) for line in opening[:20] if not _ISSUER.fullmatch(tidied(line))]
    lines = [line[: found.start()] if (found := DATE.search(folded(line))) else line for line in lines]
    lines = [line for line in lines if line not in ("中華民國", "民國")]
    words = re.sub(r"(?i)[(（]?(?:編號[:：]?)?[TＴ][SＳ][ .-]{0,3}\d+[)）]?", "", "".join(lines)).strip("• ")
    if found := _TITLE.match(words):
        return found[0], found["machine"]
    title = re.sub("[:：]$", "", words[:60])
    return title, re.sub("(?:性能)?(?:暫行)?[基標]準.*", "", title)
