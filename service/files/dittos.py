"""Fills in 同上 and 〃 in an office's list, across its subtitles, repeated headings and struck rows."""

from collections.abc import Collection, Mapping

from domain.rules.readers.typed_text import DITTO, Unreadable, folded, quoted
from domain.text import message
from service.files.lines import Line

_MARKS = {*DITTO, "同前", "仝上", "〞", "々", "''"}


def is_ditto(cell: object) -> bool:
    return folded(str(cell)).strip("()。.") in _MARKS


class Dittos:
    """The values that a mark could repeat, by position. `asked` are the positions whose value matters."""

    def __init__(self, asked: Collection[int], fewest: int) -> None:
        self._asked, self._fewest = asked, fewest
        self._above: dict[int, list[object]] = {}

    def filled_in(self, line: Line, cells: Mapping[int, object]) -> dict[int, object]:
        filled = {at: self._repeated(at, cell) if is_ditto(cell) else cell for at, cell in cells.items()}
        struck = {at: cell for at, cell in line.struck.items() if at not in cells}
        is_item = sum(at in self._asked for at in cells) >= self._fewest
        if is_item:
            # A blank cell is not repeated, but a remark reaches past one.
            kept = {at: each for at, each in self._above.items() if at in struck or at not in self._asked}
            self._above = kept | {at: [cell] for at, cell in filled.items()}
        # A mark below a subtitle or a struck value may mean that one, or the one before it.
        for at, cell in (struck if is_item else struck | filled).items():
            if not is_ditto(cell) and cell not in self._above.setdefault(at, []):
                self._above[at].append(cell)
        return filled

    def _repeated(self, at: int, mark: object) -> object:
        above = self._above.get(at, [])
        if len(above) == 1 or at not in self._asked:
            return above[-1] if above else mark
        if not above:
            return Unreadable(message("“{value}” has nothing above it to repeat", value=quoted(mark)))
        choices = [quoted(each) for each in above[:4] if isinstance(each, str)]
        return Unreadable(
            message(
                "“{value}” could repeat any of {choices}; write it out", value=quoted(mark), choices=choices
            )
        )
