"""`Bound`, a figure with the words around it that compare something with it."""

import re
from dataclasses import dataclass, replace

from domain.official_text.limits.quantities import DECLARED, Quantity, quantities_in
from domain.official_text.words.brackets import HIDDEN
from domain.official_text.words.comparisons import (
    AFTER,
    BEFORE,
    FORBIDS,
    HAS,
    LINKS,
    MODAL,
    OBLIGES,
    OPPOSITE,
    WEAK,
    any_of,
)
from domain.official_text.words.units import PER, dimension

_ASIDE = rf"(?:\({HIDDEN}+\))?"
_INCLUSION = r"(?:\(不?包?含(?:本數)?\))?"
_AFTER = re.compile(
    rf" ?{_ASIDE}{_INCLUSION}"
    rf"(?:(?:之|的)?(?:誤差|容許|公差)?(?:範圍|區間))?[或及]?\(?含?(?P<word>{any_of(AFTER)}|之?間)"
    rf"(?:(?<=[上下])\)(?<=\(..\))|(?<=\(含..)\))?{_INCLUSION}|(?: ?{_ASIDE}\(不?包?含(?:本數)?\))|之?範圍"
)
_WORD = rf"(?:{any_of([*BEFORE, *WEAK, *LINKS])})"
# What may stand between the subject and the figure: 均不得超過, 應至少達到, 至少設置.
_LEAD_WORD = re.compile(
    rf"{FORBIDS}|{OBLIGES}|{any_of([*BEFORE, *WEAK, *LINKS])}|{HAS}|分別|依序|一律|能夠?"
    rf"|[均皆都亦也則仍各可要不未無宜得 ]|\(含\)"
)
_LEAD = re.compile(rf"(?:{_LEAD_WORD.pattern})+$")
_RATE = re.compile(rf"(?:{PER}|時速)$")
# Nouns that end in a character which could be taken for a word of the lead.
_NOUN_END = re.compile("平均|性能|功能|機具|刀具|裝置|行為|作為|極限|界限|雷達|馬達|飽滿|裝滿|所有|所需|含有")
_NEGATION = re.compile(rf"{FORBIDS}|[不未無]")
_NAMES_A_LEVEL = re.compile("(?:[室氣]溫|(?:環境|周圍|外氣|設定)溫度|設定值|規定|標準|限值|所[定訂])之?$")
_DECLARED_NAME = re.compile(
    rf"(?:(?!以[上下內]|[之範]?內|為[上下]?限|{MODAL.pattern}|或以)[^,;。、|且時者\d(]|時(?=[間數速])"
    rf"|(?<=小)時){{0,16}}"
)


@dataclass(frozen=True)
class Bound:
    quantity: Quantity
    start: int
    end: int
    # The words that lead up to the figure, and the word after it.
    lead: tuple[str, ...] = ()
    after: str = ""
    # What the figure is a share of, or is centred on: 廠商標稱值, 總作業時間, 設定溫度.
    basis: str = ""
    rate: str = ""
    # True for (含) and False for (不含).
    is_inclusive: bool | None = None

    @property
    def is_declared(self) -> bool:
        return bool(DECLARED.search(self.basis))

    @property
    def has_modal(self) -> bool:
        return any(MODAL.fullmatch(word) for word in self.lead)

    @property
    def negations(self) -> int:
        return sum(bool(_NEGATION.fullmatch(word)) for word in self.lead)

    @property
    def is_interval(self) -> bool:
        return self.quantity.upper is not None or self.quantity.spread is not None

    @property
    def is_weak(self) -> bool:
        """Whether no word but one such as 達 gives the direction."""
        return not self.after and not any(word in BEFORE for word in self.lead)

    @property
    def is_compared(self) -> bool:
        return not self.is_weak or self.is_interval or bool(WEAK.keys() & self.lead or self._extreme)

    @property
    def _extreme(self) -> str:
        """應為0 and 應為100% can be missed on one side only."""
        if self.lead[-1:] != ("為",) or not self.has_modal or self.negations or self.basis:
            return ""
        if self.quantity.value == 0 and dimension(self.quantity.unit) not in ("溫度", "角度"):
            return "<="
        return ">=" if self.quantity.value == 100 and self.quantity.unit == "%" else ""

    def comparison(self, is_inverted: bool = False) -> str:
        """Empty if the words give no direction, or two."""
        strong = [BEFORE[word] for word in self.lead if word in BEFORE]
        weak = [WEAK[word] for word in self.lead if word in WEAK]
        after = AFTER.get(self.after, "")
        said = strong[-1] if strong else after or "".join(weak[-1:]) or self._extreme
        if not said or (strong and after and after[0] != said[0] and not self.negations):
            return ""
        if (self.negations + is_inverted) % 2:
            said = OPPOSITE[said]
        # Under a negation, 5%(含)以上 still describes what is forbidden.
        if self.is_inclusive is None or ((self.negations or is_inverted) and not strong):
            return said
        if is_inverted:
            return said[0] + ("" if self.is_inclusive else "=")
        return said[0] + ("=" if self.is_inclusive else "")


def bounds_in(text: str, start: int, end: int) -> list[Bound]:
    """Each figure of a phrase, whether or not anything is compared with it."""
    phrase = text[start:end]
    figures = quantities_in(phrase)
    bounds: list[Bound] = []
    for figure in sorted([*figures, *_declared_values(phrase, figures)], key=lambda each: each.start):
        floor = bounds[-1].end if bounds else 0
        if figure.start >= floor:
            bounds.append(_bound(phrase, figure, floor))
    return [_moved(bound, start) for bound in bounds]


def _moved(bound: Bound, by: int) -> Bound:
    quantity = replace(bound.quantity, start=bound.quantity.start + by, end=bound.quantity.end + by)
    return replace(bound, quantity=quantity, start=bound.start + by, end=bound.end + by)


def _declared_values(phrase: str, figures: list[Quantity]) -> list[Quantity]:
    """The declared value where it is itself the figure, with no percentage of it after."""
    values = []
    for found in DECLARED.finditer(phrase):
        name = _DECLARED_NAME.match(phrase, found.end())
        end = name.end() if name else found.end()
        has_figure = any(
            found.end() <= each.start and re.fullmatch(_ASIDE + "之?", phrase[end : each.start])
            for each in figures
        )
        if not has_figure and (
            lead_of(phrase[: found.start()].removesuffix("其")) or _AFTER.match(phrase, end)
        ):
            values.append(Quantity(found.start(), end, None))
    return values


def _bound(phrase: str, figure: Quantity, floor: int) -> Bound:
    floor = max(floor, figure.start - 60)
    before = phrase[floor : figure.start]
    rate = found[0] if (found := _RATE.search(before)) else ""
    before = before.removesuffix(rate)
    lead, basis = lead_of(before), ""
    if figure.value is None and figure.spread is None:
        before = before.removesuffix("其")
        lead, basis = lead_of(before), phrase[figure.start : figure.end]
    elif (
        not lead
        and (least := re.search(r"(至少|最多)([應須需]?[可能]?[^\d之的每標]{1,4})$", before))
        and figure.unit != "%"
    ):
        lead = least.groups()
    elif not lead and (
        figure.unit in ("%", "倍")
        or figure.value is None
        or DECLARED.search(before)
        or _NAMES_A_LEVEL.search(before)
    ):
        before, basis = _before_basis(before, figure)
        lead = lead_of(before)
    after = _AFTER.match(phrase, figure.end)
    # The 最長 of 最長350公分以下 names what is measured.
    if (
        lead
        and lead[0] in WEAK
        and before.lstrip("且但") == "".join(lead)
        and lead[0][0] == "最"
        and (after or BEFORE.keys() & lead)
    ):
        lead = lead[1:]
    start, end = floor + len(before) - len("".join(lead)), after.end() if after else figure.end
    inclusion = re.search(r"\((不?)包?含", phrase[start:end])
    word = (after["word"] or "") if after else ""
    return Bound(figure, start, end, lead, word, basis, rate, not inclusion[1] if inclusion else None)


def lead_of(before: str) -> tuple[str, ...]:
    if not (found := _LEAD.search(before[-20:])):
        return ()
    start = len(before) - len(found[0])
    if _NOUN_END.match(before, max(start - 1, 0)) or (start and before.startswith("裝置", start)):
        start += 2 if before.startswith("裝置", start) else 1
    return tuple(_LEAD_WORD.findall(before, start))


def _before_basis(before: str, figure: Quantity) -> tuple[str, str]:
    """Splits 不得高於總作業時間之 into the words up to its comparing word, and the basis."""
    is_share = before.endswith(("之", "的")) or figure.value is None or figure.unit == "倍"
    for word in reversed(list(re.finditer(_WORD, before))):
        head, basis = before[: word.end()], before[word.end() :]
        is_comparing = word[0] in BEFORE or word[0] == "占" or MODAL.search("".join(lead_of(head)))
        is_linking = word[0] in ("在", "達", "達到", "為", "介於") and (is_share or DECLARED.match(basis))
        if MODAL.search(basis):
            break
        if (
            basis
            and lead_of(head)
            and (is_comparing or is_linking)
            and word[0] not in ("最高", "最大", "最低", "最小", "滿", "以")
        ):
            return head, basis
    if (
        (declared := DECLARED.search(before))
        and (is_share or before.endswith("值"))
        and not MODAL.search(before, declared.end())
    ):
        return before[: declared.start()], before[declared.start() :]
    return before, ""
