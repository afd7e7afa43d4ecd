"""Every report by its number and by its machine, for looking up the names on a sheet of claims."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher, get_close_matches
from functools import cache
from typing import NamedTuple

from domain.machine_identity import (
    brand_key,
    lookalike_key,
    model_key,
    models_named,
    search_key,
    without_any_kind,
)
from domain.rules.results import Outcome
from projections.rows import RegisterRow

# Two brands of two characters that share one, such as 大同 and 大地, are not alike.
_MODELS_ALIKE, _BRANDS_ALIKE = 0.8, 0.6


class Name(NamedTuple):
    """As the claim gives it. Either may be blank, and the model may start with the brand."""

    brand: str
    model: str


class MachineIndex:
    def __init__(
        self, reports: Sequence[RegisterRow], kinds_of: Callable[[RegisterRow], tuple[str, ...]]
    ) -> None:
        self.by_number = {row.number: row for row in reports}
        self._kinds_of, self._read = kinds_of, cache(models_named)
        self._by_brand = defaultdict[str, list[RegisterRow]](list)
        self._passes = defaultdict[str, list[RegisterRow]](list)
        for row in reports:
            self._by_brand[brand_key(row.brand)].append(row)
            for key in self._lookalikes(row.model, row) if row.verdict == Outcome.PASS else ():
                self._passes[key].append(row)
        # A long sheet names the same few machines again and again.
        self.named, self.passes_like = cache(self._named), cache(self._passes_like)

    def agrees(self, name: Name, report: RegisterRow) -> bool:
        """Whether all that the claim gives is the report's. A report for several models covers each."""
        if name.brand and brand_key(name.brand) != brand_key(report.brand):
            return False
        if not name.model or model_key(name.model) == model_key(report.model):
            return True
        claimed = self._models(name.model, report)
        return bool(claimed) and claimed <= self._models(report.model, report)

    def resembles(self, name: Name, report: RegisterRow) -> bool:
        own = self._lookalikes(report.model, report)
        return _are_alike(name.brand, report.brand) and (
            not name.model
            or any(
                get_close_matches(each, own, 1, _MODELS_ALIKE)
                for each in self._lookalikes(name.model, report)
            )
        )

    def brands_with_model(self, name: Name) -> list[str]:
        rows = self._passes.get(lookalike_key(without_any_kind(name.model)), ())
        return list(dict.fromkeys(row.brand for row in rows))

    def _named(self, name: Name) -> list[RegisterRow]:
        return [
            row for brand in self._brands(name) for row in self._by_brand[brand] if self.agrees(name, row)
        ]

    def _passes_like(self, name: Name) -> list[list[RegisterRow]]:
        """The passes with a like model from a like brand, by model, the most similar first."""
        brand = name.brand or next(iter(self._brands(name)), "")
        typed = sorted(models_named(without_any_kind(name.model), brand, ()))
        close = (
            key
            for each in typed
            for key in get_close_matches(lookalike_key(each), self._passes, 10, _MODELS_ALIKE)
        )
        groups, seen = list[list[RegisterRow]](), set[int]()
        for key in close:
            groups.append(
                [row for row in self._passes[key] if row.number not in seen and _are_alike(brand, row.brand)]
            )
            seen.update(row.number for row in groups[-1])
        return groups

    def _brands(self, name: Name) -> list[str]:
        """The claim's brand if it is on record, or else those that its model starts with."""
        if name.brand:
            return [key for key in [brand_key(name.brand)] if key in self._by_brand]
        whole = models_named(name.model, "", ())
        return [
            key
            for key in self._by_brand
            if search_key(name.model).startswith(key) and models_named(name.model, key, ()) != whole
        ]

    def _models(self, text: str, report: RegisterRow) -> set[str]:
        return self._read(text, report.brand, self._kinds_of(report))

    def _lookalikes(self, text: str, report: RegisterRow) -> set[str]:
        return {lookalike_key(each) for each in self._models(without_any_kind(text), report)}


def _are_alike(typed: str, own: str) -> bool:
    """A blank brand is like any."""
    typed, own = brand_key(typed), brand_key(own)
    return typed in own or own in typed or SequenceMatcher(None, typed, own).ratio() >= _BRANDS_ALIKE
