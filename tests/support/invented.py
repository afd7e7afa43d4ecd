"""The manual's invented standards, and cases under them."""

from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

from domain.rules.dossier import dossier_document
from service.editions import drafts
from service.editions.definition_check import check_file
from service.files.dossiers import read_dossier_file
from service.store.files import File
from tests.support.desk import PARTICULARS

FOLDER = Path(__file__).parents[2] / "docs" / "example"
LOGGER_HEADINGS = {
    "Date": "heat.logged.at",
    "Clock": "heat.logged.at",
    "CH1 (℃)": "heat.logged.air_c",
    "CH2 (℃)": "heat.logged.grain_c",
}


@cache
def invented(name):
    standard = check_file(FOLDER / f"{name}.yaml").standard
    return standard, read_dossier_file(FOLDER / f"{name}-dossier.yaml", standard).rows


def case_under(desk, name, without=None):
    """Publishes the standard from a draft, and records all of its dossier but one sheet on a new case."""
    draft = drafts.start_draft(desk.lab, desk.people["admin"], {"origin": f"example/{name}"})
    drafts.publish_draft(desk.lab, desk.people["admin"], draft.id, {"version": draft.version})
    standard, rows = invented(name)
    document = dossier_document(standard, rows)
    case = desk.file(model=name, **{part: document.get(part) for part in PARTICULARS})
    return desk.advance(case, "testing", {sheet: own for sheet, own in rows.items() if sheet != without})


def logger_file(count, hottest="39.5"):
    """Four hours of a dryer. The air is 48.0 to 51.9°C, and the grain is 35°C but for one reading."""
    start, lines = (
        datetime.fromisoformat("2023-05-12 09:00"),
        ["Model,DL-4", "", "No.,Date,Clock,CH1 (℃),CH2 (℃)"],
    )
    for number in range(count):
        at = start + timedelta(seconds=number * 14400 // count)
        grain = hottest if number == count // 3 else "35.0"
        lines.append(f"{number},{at:%Y/%m/%d,%H:%M:%S},{48 + number * 7 % 40 / 10:.1f},{grain}")
    return File("DL-4.csv", "", "\r\n".join(lines).encode())
