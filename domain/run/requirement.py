"""What a standard asks of one machine's run, read from the checks that it marks with `tracks`."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from fractions import Fraction

from domain.rules.numbers.exact import in_full, rounded
from domain.rules.results import Evaluation
from domain.rules.sheets import Column
from domain.rules.standard import Standard, Tracked

RUN, BATTERY = "run", "battery"
MINUTES = "working_min"
TIMED_COLUMNS = ("started", "ended", "pause_min", "repair_min")


@dataclass(frozen=True)
class Requirement:
    """Figures are decimal text. A length or an endurance is in minutes or on the meter, not both."""

    minutes: str | None
    meter: str | None
    repair_pct: str | None
    has_charges: bool
    charge_minutes: str | None
    charge_meter: str | None


def meter_of(standard: Standard) -> Column | None:
    return next((column for column in standard.sheets[RUN].entered_columns if column.meter), None)


def requirement_of(evaluation: Evaluation) -> Requirement | None:
    """Returns what the run must achieve, or None if this machine has no run that can be tracked."""
    sheets, facts = evaluation.standard.sheets, evaluation.facts
    if RUN not in sheets or sheets[RUN].is_table or not facts.asks_for(sheets[RUN]):
        return None
    if not {column.id for column in sheets[RUN].entered_columns} >= set(TIMED_COLUMNS):
        return None
    limits, meter = dict(_limits(evaluation)), meter_of(evaluation.standard)
    metered = meter.id if meter else None
    battery = sheets.get(BATTERY)
    return Requirement(
        minutes=limits.get((Tracked.LENGTH, MINUTES)),
        meter=limits.get((Tracked.LENGTH, metered)),
        repair_pct=limits.get((Tracked.REPAIRS, "")),
        has_charges=bool(battery and battery.key_ids == ("charge",) and facts.asks_for(battery)),
        charge_minutes=limits.get((Tracked.ENDURANCE, MINUTES)),
        charge_meter=limits.get((Tracked.ENDURANCE, metered)),
    )


def duration(minutes: str) -> timedelta:
    return timedelta(microseconds=int(Fraction(minutes) * 60_000_000))


def _limits(evaluation: Evaluation) -> Iterator[tuple[tuple[Tracked, str | None], str]]:
    for criterion in evaluation.criteria.values():
        for result in (*criterion.checks, *criterion.all_conditions):
            check = result.check
            if check and check.tracks and check.holds.comparison and result.names:
                column, limit = (
                    check.holds.comparison.value.column,
                    check.holds.comparison.limit(result.names),
                )
                if isinstance(limit, Fraction):
                    name = column[1] if column and check.tracks is not Tracked.REPAIRS else ""
                    yield (check.tracks, name), in_full(rounded(limit, 6))
