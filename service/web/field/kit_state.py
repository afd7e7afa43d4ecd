"""All that the kit's scripts need to know of a case, so that they work with no signal."""

from flask import url_for

from domain.case import Case, Step
from domain.case.contested_values import open_contests, standing_value
from domain.case.draw import FEWEST_UNITS
from domain.case.recording import step_for
from domain.case.sampling import has_motor_number
from domain.rules.formula import Gap
from domain.rules.formula_values import Facts, Row
from domain.rules.missing import describe_gaps, gap_name
from domain.rules.numbers.exact import in_full
from domain.rules.readers.typed_text import UNIT_NAMES, folded
from domain.rules.results import Evaluation, Outcome
from domain.rules.sheets import Cell, Column, ColumnType, Section, Sheet
from domain.rules.standard import Standard
from domain.run import Run, closing, taps
from domain.run.entries import CAUSE_NAMES, ENDS_A_CHARGE, Cause
from domain.run.requirement import BATTERY, RUN, Requirement, duration, meter_of
from service.cases.views import CaseView
from service.http import laboratory
from service.wording.cases import serials
from service.wording.language import _, say
from service.wording.outcomes import check_sentence
from service.wording.readings import cell_text, heading, options_of, value_text

_Json = dict[str, object]
# The units whose cells get a stopwatch, each with its length in seconds.
_TIMED_UNITS = {"s": 1, "min": 60}


def causes_for(needs: Requirement) -> dict[Cause, str]:
    """The pauses that this machine's run can have."""
    absent = (Cause.FUEL,) if needs.has_charges else ENDS_A_CHARGE
    return {cause: say(name) for cause, name in CAUSE_NAMES.items() if cause not in absent}


def state_of(view: CaseView) -> _Json:
    case, standard = view.case, view.standard
    evaluation = case.evaluate(standard)
    facts = evaluation.facts
    return {
        "case": str(case.id),
        "number": case.number,
        "version": case.version,
        "isOpen": case.allows(Step.STATE_PARTICULARS),
        "drawn": serials(case.draw.unit) if case.draw else None,
        "units": [vars(unit) for unit in case.offered_units],
        "fewestUnits": FEWEST_UNITS,
        "needsMotor": has_motor_number(case, standard),
        "surveyChecked": bool(case.survey_checked),
        "sheets": [
            _sheet(case, sheet, facts)
            for sheet in standard.entered_sheets
            if sheet.entered_columns and (facts.has(sheet) or facts.holds(sheet.when) is not False)
        ],
        "run": _run(view, evaluation),
        "contests": contests(case, standard),
        "missing": [say(each) for each in describe_gaps(standard, evaluation.missing)],
        "offConditions": [
            _("{name}: {value}", name=result.criterion.label, value=check_sentence(each))
            for result in evaluation.criteria.values()
            for each in result.unmet
        ],
        "failing": [
            _("{name}: {value}", name=result.criterion.label, value=check_sentence(each))
            for result in evaluation.with_outcome(Outcome.FAIL)
            for each in result.checks
            if each.outcome is Outcome.FAIL
        ],
    }


def contests(case: Case, standard: Standard) -> list[_Json]:
    """Words each choice that is still to be made. A sheet that a later edition lacks has no cells to show."""
    found: list[_Json] = []
    for each in open_contests(case):
        sent, sheet = each.sent, standard.sheets.get(each.sent.sheet)
        cells = [
            {
                "place": place,
                "name": say(gap_name(standard, Gap(sheet.id, tuple(cell.key), cell.column))),
                "standing": _with_unit(sheet.columns[cell.column], standing_value(case, sheet.id, cell)),
                "sent": _with_unit(sheet.columns[cell.column], cell.new),
            }
            for place, cell in enumerate(sent.changes, 1)
            if sheet and cell.column in sheet.columns
        ]
        found.append(
            {
                "number": each.number,
                "sheet": say(sheet.label) if sheet else sent.sheet,
                "by": f"{sent.actor.name} · {say(sent.entered_at)}",
                "cells": cells,
                "url": url_for("kit_pages.choose", case_id=case.id, contest=each.number),
                "isOpen": case.allows(step_for(sheet) if sheet else Step.RECORD),
            }
        )
    return found


def _with_unit(column: Column, cell: Cell | None) -> str:
    return f"{cell_text(column, cell)} {column.unit if cell is not None else ''}".strip()


def _sheet(case: Case, sheet: Sheet, facts: Facts) -> _Json:
    owed = {row.key for row in facts.rows(sheet)} if facts.asks_for(sheet) else set()
    typed = [each for each in sheet.entered_columns if not each.from_draw and not each.log]
    return {
        "id": sheet.id,
        "label": say(sheet.label),
        "method": say(sheet.method or ""),
        "pictures": [{"url": each.url, "caption": say(each.caption)} for each in sheet.pictures],
        "isMeasured": sheet.is_measured,
        "isSurvey": sheet.section is Section.SURVEY,
        "hasLog": any(each.log for each in sheet.entered_columns),
        "keys": [_column(part.column) for part in sheet.key],
        "across": sheet.key_ids.index(sheet.across) if sheet.across else -1,
        "takesMoreRows": any(part.is_open for part in sheet.key),
        "unnamed": facts.unnamed_rows(sheet) if facts.asks_for(sheet) else 0,
        "columns": [_column(each) for each in typed],
        "rows": [_row(row, typed, row.key in owed) for row in facts.rows_to_fill(sheet)],
        "remarks": [
            text
            for each in case.record_of(sheet.id).entries
            for text in (each.observation.note, *(one.name for one in each.photos))
            if text
        ],
    }


def _row(row: Row, typed: list[Column], is_owed: bool) -> _Json:
    computed = [each for each in row.sheet.value_columns if each.formula and not each.hidden]
    return {
        "key": row.key,
        "isOwed": is_owed,
        "cells": {each.id: _as_typed(row.cells[each.id]) for each in typed if each.id in row.cells},
        "offered": [each.id for each in typed if each.id in row.cells or row.may_ask_for(each)],
        "required": [each.id for each in typed if not each.optional and row.asks_for(each)],
        "figures": [[heading(each), value_text(row, each)] for each in computed if row.recorded],
    }


def _as_typed(cell: Cell) -> str:
    return str(cell).lower() if isinstance(cell, bool) else cell


def _column(column: Column) -> _Json:
    bounds = {"atLeast": column.at_least, "above": column.above, "atMost": column.at_most}
    return {
        "id": column.id,
        "label": heading(column),
        "type": column.type.value,
        "hint": say(column.hint or ""),
        "units": [folded(name) for name in (column.unit, *UNIT_NAMES.get(column.unit, ())) if name],
        "isRequired": not column.optional and column.when is None,
        "options": [list(option) for option in options_of(column).items()],
        "seconds": _TIMED_UNITS.get(column.unit) if column.type is ColumnType.NUMBER else None,
        **{name: in_full(bound) for name, bound in bounds.items() if bound is not None},
    }


def _run(view: CaseView, evaluation: Evaluation) -> _Json | None:
    case, standard = view.case, view.standard
    live = next((run for run in view.around.runs if run.id == case.open_run), None)
    needs = live.requirement if live else taps.still_to_run(case, evaluation)
    if needs is None:
        return None
    # A run that only repeats the charge endurance has no length to reach.
    is_judged = live.writes_run if live else not evaluation.facts.has(standard.sheets[RUN])
    meter, row = meter_of(standard), evaluation.facts.rows(standard.sheets[RUN])[0]
    return {
        "required": duration(needs.minutes).total_seconds() if needs.minutes and is_judged else None,
        "requiredMeter": needs.meter if is_judged else None,
        "shareLimit": needs.repair_pct,
        "sheets": [RUN] * is_judged + [BATTERY] * needs.has_charges,
        "meter": _column(meter) if meter else None,
        "metersCharges": bool(needs.charge_meter),
        "causes": list(causes_for(needs).items()),
        "findings": [_column(each) for each in closing.inspected_columns(standard) if row.may_ask_for(each)],
        "known": [str(run_id) for run_id in case.runs],
        "live": _live(live) if live else None,
    }


def _live(run: Run) -> _Json:
    progress = run.progress(laboratory().clock())
    return {
        "id": str(run.id),
        "now": progress.now.isoformat(),
        "status": run.status.value,
        "cause": progress.last.tap.cause,
        "working": progress.working.total_seconds(),
        "repairs": progress.repairs.total_seconds(),
        "entries": len(run.entries),
        "meterAtStart": str(progress.meter_at_start),
        "meter": progress.readings[-1].tap.meter if progress.readings else "",
        "isMetered": progress.metered is not None,
    }
