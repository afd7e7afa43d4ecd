"""An amendment as the usual three columns: the amended text, the text in force, and an explanation."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import groupby

from domain.edition_differences import GENERAL, Change, differences
from domain.rules.standard import Standard
from service.editions.points import HEADINGS, TITLE, Point, points_of
from service.wording.language import _

# Words, and whether they are underlined.
Marked = list[tuple[str, bool]]
# A number or a Latin word changes as a whole. Chinese is compared character by character.
_TOKEN = re.compile(r"[0-9]+(?:\.[0-9]+)?|[A-Za-z]+|.", re.DOTALL)
_NUMBER = re.compile(r"(?<![\w.])[0-9]+(?:\.[0-9]+)?")
_FORMULAS = ("holds", "when", "for", "guard", "formula", "count", "values")


@dataclass(frozen=True)
class AmendedPoint:
    key: str
    name: str
    amended: Marked
    in_force: Marked
    # What the comparison shows, and then the author's reason.
    remarks: list[str]
    explanation: str
    is_changed: bool


def amendment_table(old: Standard, new: Standard, explanations: Mapping[str, str]) -> list[AmendedPoint]:
    was, now = ({each.key: each for each in points_of(side)} for side in (old, new))
    changes = {
        f"{each.part}.{each.key}": [change for change in each.changes if change.steps[-1:] != ("en",)]
        for each in differences(old, new)
        if each.part != GENERAL
    }
    rows = []
    for key in _merged(list(was), list(now)):
        before, after = was.get(key), now.get(key)
        remarks = list(_remarks(before, after, changes.get(key, [])))
        in_force, amended = _marked(_text(before), _text(after))
        unchanged = _("The title is unchanged.") if key == TITLE else _("This point is unchanged.")
        point = after or was[key]
        said = [] if key in HEADINGS else remarks or [unchanged]
        rows.append(
            AmendedPoint(key, point.name, amended, in_force, said, explanations.get(key, ""), bool(remarks))
        )
    return rows


def _merged(old: list[str], new: list[str]) -> list[str]:
    """The new order, with each deleted point after the one that it followed."""
    keys = list(new)
    for at, key in enumerate(old):
        if key not in new:
            keys.insert(keys.index(old[at - 1]) + 1, key)
    return keys


def _text(point: Point | None) -> str:
    return point.number + "\n".join(point.lines) if point else ""


def _remarks(before: Point | None, after: Point | None, changes: Sequence[Change]) -> Iterator[str]:
    if not (before and after):
        yield _("This point is added.") if after else _("This point is deleted.")
        return
    if before.number != after.number:
        yield _("This point is renumbered.")
    if before.lines[0] != after.lines[0]:
        yield _("The title is amended.") if after.key == TITLE else _("The wording is amended.")
    elif before.lines != after.lines or changes:
        # Some changes, such as one to a computed column, show in no sentence.
        yield _("The wording is unchanged, but how it is recorded or judged is amended.")
    yield from dict.fromkeys(said for change in changes for said in _figures_changed(change))


def _figures_changed(change: Change) -> Iterator[str]:
    if change.steps and change.steps[-1] in _FORMULAS and change.old and change.new:
        old, new = _NUMBER.findall(change.old), _NUMBER.findall(change.new)
        for kind, start, end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
            if kind == "replace":
                yield _("The figure {old} becomes {new}.", old=old[start:end], new=new[new_start:new_end])


def _marked(old: str, new: str) -> tuple[Marked, Marked]:
    """Underlines what differs on each side. By custom, a point that is wholly new or deleted is not."""
    was, now = _TOKEN.findall(old), _TOKEN.findall(new)
    if old == new or not (old and new):
        return [(old, False)], [(new, False)]
    blocks = SequenceMatcher(None, was, now, autojunk=False).get_matching_blocks()
    same_before = {block.a + step for block in blocks for step in range(block.size)}
    same_after = {block.b + step for block in blocks for step in range(block.size)}
    return _runs(was, same_before), _runs(now, same_after)


def _runs(tokens: list[str], same: set[int]) -> Marked:
    runs = groupby(enumerate(tokens), lambda each: each[0] not in same)
    return [("".join(token for _at, token in run), differs) for differs, run in runs]
