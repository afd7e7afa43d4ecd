"""The end of a run. Closing it writes the same sheets that could have been typed from paper."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from domain.case import Case, live_run, recording
from domain.case.aggregate import require_reason
from domain.case.sheet_record import Observation
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.rules.numbers.exact import in_full, rounded
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.rows import read_rows
from domain.rules.sheets import Cell, Cells, Column
from domain.rules.standard import Standard
from domain.run.aggregate import Ending, Run, RunStatus
from domain.run.progress import Charge, Progress, minutes
from domain.run.requirement import (
    BATTERY,
    MINUTES,
    RUN,
    TIMED_COLUMNS,
    Requirement,
    duration,
    meter_of,
    requirement_of,
)
from domain.text import Message, message


class RunInspected(Run.Event):
    TOPIC = "run.run_inspected"
    HEADLINE = message("Inspected the machine and closed the run")
    findings: Cells

    def apply(self, run: Run) -> None:
        run.ending = Ending(self.act, RunStatus.CLOSED)


class RunAbandoned(Run.Event):
    TOPIC = "run.run_abandoned"
    HEADLINE = message("Abandoned the run")
    reason: str

    def apply(self, run: Run) -> None:
        run.ending = Ending(self.act, RunStatus.ABANDONED, self.reason)


def inspected_columns(standard: Standard) -> list[Column]:
    """Lists the run sheet's columns that the inspector fills in, since no tap gives them."""
    columns = standard.sheets[RUN].entered_columns
    return [column for column in columns if column.id not in TIMED_COLUMNS and not column.meter]


def close(
    run: Run, case: Case, act: Act, standard: Standard, findings: Cells, seen: Observation, reason: str
) -> None:
    run.require_open()
    if run.status is not RunStatus.STOPPED:
        raise Refusal(Reason.OUT_OF_ORDER, message("Stop the run before closing it."))
    _check_findings(standard, findings)
    progress, meter = run.progress(act.at), meter_of(standard)
    if meter and progress.metered is None and not meter.optional:
        raise Refusal(Reason.METER_MISSING, message("Give the meter's last reading."), "meter")
    sheets = sheets_of(run, case, standard, progress, findings)
    for name, raw in sheets.items():
        sheet = standard.sheets[name]
        rows = read_rows(sheet, raw)
        if recording.proposed(case, act, standard, sheet, rows):
            recording.record_sheet(case, act, standard, sheet, rows, seen, reason=reason)
            seen = replace(seen, note="")
    run.happen(RunInspected, act, findings=dict(findings))
    case.happen(
        live_run.RunEnded,
        act,
        run_id=run.id,
        testers=run.testers,
        sheets=[name for name in sheets if name in case.sheets],
        abandoned=False,
        reason="",
    )


def sheets_of(
    run: Run, case: Case, standard: Standard, progress: Progress, findings: Cells
) -> dict[str, list[dict[str, Cell]]]:
    """Returns the sheets as closing the run would leave them."""
    sheets = {RUN: [{**findings, **_timed(progress, meter_of(standard))}]} if run.writes_run else {}
    # A declared figure may have been corrected since the start.
    requirement = requirement_of(case.evaluate(standard))
    if requirement and requirement.has_charges:
        sheets[BATTERY] = _battery_rows(case, standard, measured_charges(requirement, progress), findings)
    return sheets


def abandon(run: Run, case: Case, act: Act, reason: str) -> None:
    run.require_open()
    require_reason(reason)
    run.happen(RunAbandoned, act, reason=reason)
    case.happen(
        live_run.RunEnded, act, run_id=run.id, testers=run.testers, sheets=[], abandoned=True, reason=reason
    )


def shortfall(run: Run, progress: Progress, last_meter: str = "") -> Message | None:
    """Words how far a run is from its required length. `last_meter` is a reading given at the close."""
    needs = run.requirement
    if not run.writes_run:
        return None
    if needs.minutes and progress.working < duration(needs.minutes):
        done, required = f"{_minutes(progress.working)} min", f"{needs.minutes} min"
    else:
        metered = Decimal(last_meter) - progress.meter_at_start if last_meter else progress.metered
        if not needs.meter or metered is None or metered >= Decimal(needs.meter):
            return None
        done, required = format(metered, "f"), needs.meter
    return message("The run is too short: {done} of the {required} required.", done=done, required=required)


def has_reached(requirement: Requirement, charge: Charge) -> bool:
    if requirement.charge_minutes:
        return charge.working >= duration(requirement.charge_minutes)
    return bool(requirement.charge_meter) and (charge.metered or 0) >= Decimal(requirement.charge_meter or 0)


def measured_charges(requirement: Requirement, progress: Progress) -> list[Charge]:
    """Lists the charges that ran flat or reached the declared figure, or else the longest one."""
    worked = [charge for charge in progress.charges if charge.working]
    measured = [charge for charge in worked if charge.emptied or has_reached(requirement, charge)]
    return measured or sorted(worked, key=lambda charge: charge.working)[-1:]


def _check_findings(standard: Standard, findings: Cells) -> None:
    sheet, asked = standard.sheets[RUN], inspected_columns(standard)
    causes = {
        name: message("comes from the run's entries")
        for name in findings.keys() - {each.id for each in asked}
    }
    causes |= {
        each.id: message("is required")
        for each in asked
        if each.id not in findings and not (each.optional or each.when)
    }
    if causes:
        raise InvalidInput(
            [
                Problem(cause, RUN, None, name, sheet.label, sheet.columns[name].label)
                for name, cause in causes.items()
            ]
        )


def _timed(progress: Progress, meter: Column | None) -> dict[str, Cell]:
    times = (progress.first.tap.at.isoformat(), progress.last.tap.at.isoformat())
    cells: dict[str, Cell] = dict(
        zip(TIMED_COLUMNS, (*times, _minutes(progress.pauses), _minutes(progress.repairs)), strict=True)
    )
    if meter and progress.metered is not None:
        cells[meter.id] = format(progress.metered, "f")
    return cells


def _battery_rows(
    case: Case, standard: Standard, charges: list[Charge], findings: Cells
) -> list[dict[str, Cell]]:
    """Returns the battery sheet's rows with this run's charges added after them."""
    rows, meter = list(case.record_of(BATTERY).rows.values()), meter_of(standard)
    last = max((int(row["charge"]) for row in rows), default=0)
    asked = {"charge", *(column.id for column in standard.sheets[BATTERY].entered_columns)}
    for charge in charges:
        row = {
            **findings,
            "charge": str(last + charge.number),
            MINUTES: _minutes(charge.working),
            "emptied": charge.emptied,
        }
        if meter and charge.metered is not None:
            row[meter.id] = format(charge.metered, "f")
        rows.append({name: cell for name, cell in row.items() if name in asked})
    return rows


def _minutes(length: timedelta) -> str:
    return in_full(rounded(minutes(length), 1))
