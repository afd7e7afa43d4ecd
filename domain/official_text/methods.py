"""What the methods say of a clause: which one tests it, how many times, and how long the run lasts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from domain.official_text.layout.items import Item
from domain.official_text.limits.quantities import quantities_in
from domain.official_text.parts import Clause, Limit, RunLength, Statistic
from domain.official_text.words.characters import HAN, folded
from domain.official_text.words.numerals import PLAIN, number
from domain.official_text.words.units import dimension

_TRIALS = re.compile(
    rf"(?:重[複覆復]|反[複覆]|[共各]?[做作]|進行|實施|施行|測[定試]|試驗|量測|共|各)"
    rf"(?:試驗|測[定試]|進行|作業|操作)?({PLAIN})(?:次|回|批|趟)"
    rf"|({PLAIN})(?:次?重[複覆]|個?試區|次試驗)|試區({PLAIN})處"
    r"|(?<![第\d十])([2-9二三四五])批(?=[,。;]|$)"
)
_MEAN = re.compile("(?:取|求|計算)其?平均")
_RUN = re.compile(r"連續.{0,4}(?:作業|運轉|運作)|耐久|連續\D{2,4}[\d.]+(?:小時|公頃)")
# Too common in titles and methods to tell one from another.
_COMMON = re.compile("試驗|測定|測試|性能|作業(?![能速深寬])|平均|之")


@dataclass(frozen=True)
class Method:
    words: str
    # Its own title, and those of the items above it.
    title: str
    context: str

    @property
    def trials(self) -> int | None:
        """None unless it gives one count."""
        counts = {number("".join(found)) for found in _TRIALS.findall(folded(self.words))}
        count = counts.pop() if len(counts) == 1 else None
        return int(count) if count and count == int(count) and count <= 100 else None

    @property
    def takes_the_mean(self) -> bool:
        return any(
            _MEAN.search(self.words, found.end(), found.end() + 8)
            for found in _TRIALS.finditer(folded(self.words))
        )


def methods_in(chapter: Item) -> list[Method]:
    return [
        Method(path[-1].words, _title(path[-1].words), "".join(_title(each.words) for each in path[:-1]))
        for path in chapter.paths()
        if path[-1].words
        and not path[-1].words.endswith(("：", ":"))
        and not any(each.is_aside for each in path)
    ]


def _title(words: str) -> str:
    title, colon, _ = folded(words[:40]).partition(":")
    return title if colon or len(words) < 16 else ""


def method_for(names: list[str], kinds: tuple[str, ...], methods: list[Method]) -> Method | None:
    """The method that names the first of `names` that any does, best in its title and for the same kind."""
    for name in names:
        if pairs := _pairs(name):
            # Any method of a grader may say 分級, so only a title ties one to 分級性能.
            is_broad = len(pairs) == 1 and name.endswith("性能")
            scores = [
                (_share(pairs, each.title) + _share(pairs, each.words), each)
                for each in methods
                if not is_broad or _share(pairs, each.context + each.title) or name in each.words
            ]
            fitting = [
                (score + any(kind in each.context for kind in kinds), -at)
                for at, (score, each) in enumerate(scores)
                if score >= 0.75
            ]
            if fitting:
                return scores[-max(fitting)[1]][1]
    return None


def _pairs(name: str) -> set[str]:
    return set(re.findall(rf"(?=([{HAN}]{{2}}))", _COMMON.sub(" ", name[:40])))


def _share(pairs: set[str], words: str) -> float:
    return sum(pair in words for pair in pairs) / len(pairs)


def run_length(methods: list[Method]) -> RunLength | None:
    """The first time, area or amount that the continuous run's method sets as the least."""
    about_the_run = [each for each in methods if _RUN.search(each.context + (each.title or each.words))]
    for must_say_least in (True, False):
        for method in about_the_run:
            words = folded(method.words)
            for figure in quantities_in(words):
                before, after = words[: figure.start][-8:], words[figure.end :]
                is_least = re.match(r"(?:\(含\))?以上", after) or re.search(
                    "至少|不[得可]?[少低]於|[達滿]$", before
                )
                is_length = dimension(figure.unit) in ("時間", "面積", "重量", "數量") or figure.unit in (
                    "公里",
                    "架次",
                )
                is_plain = (
                    not must_say_least
                    and "每" not in before[-3:]
                    and (figure.unit in ("小時", "公頃") or "連續" in before[-4:])
                )
                if figure.value and is_length and (is_least or is_plain):
                    return RunLength(figure.value, figure.unit)
    return None


def unused_repeats(methods: list[Method], clauses: Sequence[Clause]) -> tuple[str, ...]:
    """The methods that ask for several trials which no clause has taken up."""
    used = {clause.method for clause in clauses} | {
        method.words
        for clause in clauses
        for limit in clause.limits
        if (method := method_for([limit.subject], limit.kinds, methods))
    }
    return tuple(each.words for each in methods if (each.trials or 1) > 1 and each.words not in used)


def with_trials(limit: Limit, of_clause: Method | None, methods: list[Method]) -> Limit:
    """Adds what the limit's method says: how many trials, and whether their mean is taken."""
    method = method_for([limit.subject], limit.kinds, methods) or of_clause
    if method is None or "故障" in limit.subject:
        return limit
    is_mean = method.takes_the_mean and not re.search("最[少小低大高]值|最少|每次|各次", limit.subject)
    return replace(limit, trials=method.trials, statistic=Statistic.MEAN if is_mean else limit.statistic)
