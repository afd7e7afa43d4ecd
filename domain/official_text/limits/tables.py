"""Reads a table of limits. A cell takes its subject, kind and unit from the heads of its row and column."""

import re
from dataclasses import dataclass, replace

from domain.official_text.limits.findings import Findings, findings_in
from domain.official_text.limits.kinds import kind_of
from domain.official_text.limits.labels import statistic_of
from domain.official_text.limits.quantities import DECLARED, quantities_in
from domain.official_text.limits.subjects import Topic, cleaned, is_measure, qualified
from domain.official_text.parts import Span
from domain.official_text.words.characters import CELL, folded
from domain.official_text.words.units import UNIT

TABLE = re.compile(rf"(?m)^{CELL}.*(?:\n{CELL}.*)*")
_NAMES_NOTHING = re.compile(".{0,4}(?:基準|標準|規定|要求|限值|限度|[上下]限|數值|容許值|合格值|界限)值?|")
_OF_CONDITIONS = re.compile("條件|備註|方法|說明|項次|編號|序號|單位|次數$")
_OF_KINDS = re.compile("機[型種]|型式|類型|動力|馬力|功率|排氣量|口徑|容量|級別")
_DIRECTIONS = {
    "不得?(?:超過|[高大]於)|以[下內]|上限|最大容許|≦": "<=",
    "不得?[低小少]於|以上|下限|至少|≧": ">=",
}
_EMPTY = re.compile("[-─/ ]*|不適用|免測")


@dataclass(frozen=True)
class _Cell:
    words: str = ""
    span: Span = (0, 0)

    @property
    def has_figure(self) -> bool:
        return bool(quantities_in(re.sub(r"\(.*\)", "", self.words)) or DECLARED.search(self.words))


def table_findings(text: str, span: Span, topic: Topic) -> Findings:
    plain, found = folded(text), Findings()
    rows = [
        [_Cell(cell[0], cell.span()) for cell in re.compile(r"[^|\n]+").finditer(plain, *row.span())]
        for row in re.compile(".+").finditer(plain, *span)
    ]
    has_heads = len(rows) > 1 and not any(
        re.search(r"以[上下內]$|不得|[應須≦≧]", each.words) for each in rows[0][1:]
    )
    heads = rows.pop(0) if has_heads else [_Cell()] * len(rows[0])
    of_limits = [at for at, head in enumerate(heads) if at and not _OF_CONDITIONS.search(head.words)]
    first = next(
        (at for at in of_limits if any(cell.has_figure for row in rows for cell in row[at : at + 1])),
        len(heads) - 1,
    )
    if has_heads and _OF_CONDITIONS.search(heads[0].words) and first == 1:
        first = 2
    for row in rows:
        if len(row) != len(heads):
            found.leave(row[0].span[0], row[-1].span[1]) if row else None
            continue
        pairs = list(zip(heads, row, strict=True))
        labels = [
            (head.words, cell.words) for head, cell in pairs[:first] if not _OF_CONDITIONS.search(head.words)
        ]
        unit = "".join(cell.words for head, cell in pairs if head.words == "單位")
        for at, (head, cell) in enumerate(pairs[first:], first):
            if _EMPTY.fullmatch(cell.words) or (
                at not in of_limits and not re.search("不得|[應須]", cell.words)
            ):
                continue
            more = _cell_findings(cell, [*labels, ("", head.words)], unit, topic)
            found.limits += more.limits
            if more.left_over or not more.limits:
                found.leave(row[0].span[0] if at == first else cell.span[0], cell.span[1])
    return found


def _cell_findings(cell: _Cell, labels: list[tuple[str, str]], unit: str, topic: Topic) -> Findings:
    """Each label comes with the head of its own column, which may say that it is a kind."""
    settings = []
    for head, label in labels:
        if stated := re.search(rf"\(({UNIT})(?:,?以[上下內])?\)", label):
            unit = stated[1]
        name = cleaned(label)
        if kind := (name if _OF_KINDS.search(head) else kind_of(name)):
            topic = topic.of_kind(kind)
            continue
        for words, comparison in _DIRECTIONS.items():
            if not re.search(r"\d", name) and re.search(words, label):
                topic, name = replace(topic, comparison=comparison), re.sub(words, "", name)
        if is_measure(name) and not _NAMES_NOTHING.fullmatch(name):
            topic = replace(topic, measure=name)
        elif not _NAMES_NOTHING.fullmatch(name):
            settings.append(name)
    subject = topic.measure or "".join(settings[-1:]) or topic.thing
    subject = qualified(subject, "、".join(each for each in settings if each != subject))
    found = findings_in(cell.words, (0, len(cell.words)), replace(topic, measure=subject, unit=None))
    found.limits = [
        replace(limit, spans=(cell.span,), unit=limit.unit or unit, statistic=statistic_of(limit.subject))
        for limit in found.limits
    ]
    return found
