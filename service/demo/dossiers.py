"""The bundled example dossiers, with the survey items that a case needs as well."""

from collections.abc import Mapping
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from domain.rules.dossier import dossier_document, read_dossier
from domain.rules.examples import changed
from domain.rules.formula_values import Facts, Row
from domain.rules.sheets import Cells
from service.files.definitions import BUNDLED, bundled_editions
from service.files.documents import read_document


def example_dossier(
    name: str, changes: Mapping[str, object] | None = None, run_on: date | None = None
) -> dict[str, Any]:
    """Loads an example such as `ts31/spot`. `run_on` moves its continuous run to that day."""
    document = read_document(BUNDLED / f"{name}.json")
    standard = bundled_editions(document["standard"])[0]
    surveys = _surveys()
    survey = surveys.get(Path(name).name) or surveys[standard.code]
    rows = read_dossier(standard, {**document, "survey": survey})
    facts = Facts(standard.sheets, rows)
    asked = {
        sheet.id: [_asked_cells(row) for row in facts.rows(sheet) if row.recorded]
        for sheet in standard.entered_sheets
        if facts.asks_for(sheet)
    }
    run = rows["run"][0]
    moved = {f"run.{end}": f"{run_on}{str(run[end])[10:]}" for end in ("started", "ended") if run_on}
    return dossier_document(standard, changed(standard, asked, {**moved, **(changes or {})}))


def _asked_cells(row: Row) -> Cells:
    sheet, cells = row.sheet, row.cells.items()
    return {name: cell for name, cell in cells if sheet.is_measured or row.asks_for(sheet.columns[name])}


@cache
def _surveys() -> Any:
    return read_document(Path(__file__).with_name("surveys.yaml"))
