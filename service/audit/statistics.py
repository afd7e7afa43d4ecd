"""Counts, pass rates, days per stage and the most-failed criteria, with their charts."""

from collections.abc import Mapping, Sequence
from typing import Any

from domain.case.stages import STAGE_NAMES
from domain.taiwan import MINGUO_OFFSET
from domain.text import message
from projections import statistics
from projections.rows import TotalsRow
from service.audit.records import StandardQuery
from service.inputs.fields import Year, about
from service.listings import Column, Found, Item, Listing, Query
from service.store import UnitOfWork
from service.wording.charts import Drawing
from service.wording.language import CHINESE, N_, _, language, say
from service.wording.outcomes import criterion_name

DAY_S = 86_400
MOST_BARS = 10


class YearQuery(StandardQuery):
    year = Year(**about(N_("Year of filing"), optional=None))


def year_as_spoken(year: int) -> int:
    return year - MINGUO_OFFSET if language.get() == CHINESE else year


def _totals(work: UnitOfWork, query: Query) -> Found:
    wanted = YearQuery.holding(query)
    return [_with_rates(row) for row in statistics.totals(work.db, wanted.year, wanted.standard)], None


def _with_rates(row: TotalsRow) -> Item:
    totals, decided = row._asdict(), row.passed + row.failed
    seconds = {stage: totals.pop(f"{stage}_s") for stage in STAGE_NAMES}
    return {
        **totals,
        "decided": decided,
        "pass_pct": round(100 * row.passed / decided, 1) if decided else None,
        **{
            f"{stage}_days": None if mean is None else round(float(mean) / DAY_S, 1)
            for stage, mean in seconds.items()
        },
    }


def _bars(
    title: str, x_label: str, y_label: str, heights: Mapping[int, float | None] | Mapping[str, float | None]
) -> list[Drawing]:
    known = {str(name): height for name, height in heights.items() if height is not None}
    points, names = list(enumerate(known.values())), {float(at): name for at, name in enumerate(known)}
    return [Drawing(title, x_label, y_label, points, names=names)] if known else []


def _mean(items: Sequence[Item], figure: str, weight: str) -> float | None:
    whole = sum(item[weight] for item in items)
    return sum(item[figure] * item[weight] for item in items if item[weight]) / whole if whole else None


def _grouped(items: Sequence[Item], key: str) -> dict[Any, list[Item]]:
    return {
        value: [item for item in items if item[key] == value]
        for value in sorted({item[key] for item in items})
    }


def _charts(items: Sequence[Item]) -> list[Drawing]:
    filed = {
        year_as_spoken(year): sum(item["filed"] for item in own)
        for year, own in _grouped(items, "year").items()
    }
    rates = {code: _mean(own, "pass_pct", "decided") for code, own in _grouped(items, "standard").items()}
    days = {say(name): _mean(items, f"{stage}_days", f"{stage}_cases") for stage, name in STAGE_NAMES.items()}
    return [
        *_bars(_("Cases filed"), _("Year of filing"), _("Cases"), filed),
        *_bars(_("Pass rate"), _("Standard"), "%", rates),
        *_bars(_("Mean days in each stage"), "", _("Days"), days),
    ]


STATISTICS = Listing(
    "statistics",
    N_("A case counts once, by its last report. Days are means over the cases that have left a stage."),
    YearQuery,
    _totals,
    [
        Column("year", N_("Year of filing"), year_as_spoken),
        Column("standard", N_("Standard")),
        Column("filed", N_("Cases filed")),
        Column("passed", N_("Pass")),
        Column("failed", N_("Fail")),
        Column("pass_pct", N_("Pass rate (%)")),
        Column("closed", N_("Withdrawn or rejected")),
        Column("revoked", N_("Revoked")),
        *(
            Column(f"{stage}_days", message("{stage} (days)", stage=name))
            for stage, name in STAGE_NAMES.items()
        ),
    ],
    draw=_charts,
)


def _failures(work: UnitOfWork, query: Query) -> Found:
    wanted = YearQuery.holding(query)
    rows = statistics.most_failed(work.db, wanted.year, wanted.standard)
    return [
        {
            **row._asdict(),
            "rank": rank,
            "label": criterion_name(work.standard(row.standard, row.edition), row.criterion),
        }
        for rank, row in enumerate(rows, 1)
    ], None


def _failure_chart(items: Sequence[Item]) -> list[Drawing]:
    heights = {item["rank"]: item["cases"] for item in items[:MOST_BARS]}
    return _bars(_("Most-failed criteria"), _("Rank"), _("Cases"), heights)


FAILURES = Listing(
    "failures",
    N_("The cases in which a criterion failed: in the report, before a retest or at a send-back."),
    YearQuery,
    _failures,
    [
        Column("rank", N_("Rank")),
        Column("standard", N_("Standard")),
        Column("label", N_("Criterion")),
        Column("cases", N_("Cases")),
        Column("in_report", N_("Failed in the report")),
    ],
    ["criterion"],
    draw=_failure_chart,
)
