"""Finds what casts doubt on a row of past reports: its own cells, and the titles and notes around it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from domain.report_numbers import numbers_cited
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import quoted
from domain.text import message
from service.files.office_tables import Item, shown
from service.past_reports.doubts import about_the_report, casts_doubt, is_doubtful_title

# These are read for their meaning, and not searched for words.
_READ_WHOLE = ("verdict", "status", "revoked_on", "superseded_by")


@dataclass(frozen=True)
class Doubt:
    # What the table says. The record keeps it, so that a second run knows it was settled.
    words: str
    problem: Problem


def doubt_from(item: Item, words: str, column: str = "") -> Doubt:
    cause = message("“{value}” suggests that this is no valid pass", value=quoted(words))
    return Doubt(words, item.problem(cause, column))


def remark_of(item: Item, at: int) -> str:
    heading, text = item.headings.get(at, ""), shown(item.cells[at])
    return text if heading in ("", "備註") else f"{heading}：{text}"


def doubts_in_cells(item: Item, number: int, is_vouched_for: bool = False) -> Iterator[Doubt]:
    columns = {at: column for column, at in item.positions.items()}
    for at, cell in sorted(item.cells.items()):
        column, text = columns.get(at, ""), shown(cell)
        words = about_the_report(text) if column == "standard" else text
        heading = "" if column else item.headings.get(at, "")
        if column not in _READ_WHOLE and casts_doubt(words, number, heading, is_vouched_for):
            yield doubt_from(item, text if column else remark_of(item, at), column)
    for text in item.line.comments.values():
        if casts_doubt(text, number, "", is_vouched_for):
            yield doubt_from(item, text)


class Surroundings:
    """Follows a table from top to bottom, and keeps what its other lines say of each report."""

    def __init__(self, titles: dict[str, list[str]]) -> None:
        self._titles, self._subtitles = titles, list[str]()
        self._last: Item | None = None
        self._last_report = ""
        self._of_place: dict[str, list[str]] = {}
        self._of_number: dict[int, list[str]] = {}

    def pass_report(self, item: Item) -> None:
        self._enter(item)
        titles = [*self._titles[item.tab], *self._subtitles]
        self._of_place[item.place] = list(filter(is_doubtful_title, titles))
        self._last_report = item.place

    def pass_other(self, item: Item, text: str, is_remark: bool) -> None:
        """`is_remark` marks a line that only continues the remarks of the row above."""
        above = self._enter(item)
        follows_report = above is not None and above.place == self._last_report
        if is_remark and follows_report:
            self._of_place[self._last_report] += [text] * casts_doubt(text, 0)
            return
        self._subtitles = [text] if follows_report else [*self._subtitles, text]
        for number in numbers_cited(text) if casts_doubt(text, 0) else ():
            self._of_number.setdefault(number, []).append(text)

    def doubts(self, item: Item, number: int) -> Sequence[Doubt]:
        return [
            doubt_from(item, each) for each in (*self._of_place[item.place], *self._of_number.get(number, ()))
        ]

    def _enter(self, item: Item) -> Item | None:
        above, self._last = self._last, item
        if above and above.tab != item.tab:
            self._subtitles = []
            return None
        return above
