"""Dossiers and files to test with."""

import json
from copy import deepcopy
from datetime import date
from functools import cache
from io import BytesIO
from pathlib import Path

from PIL import Image

from domain.rules.dossier import read_dossier
from domain.rules.examples import changed
from domain.rules.judging import judge
from service.demo.dossiers import example_dossier
from service.files.definitions import BUNDLED, bundled_editions

TS11 = bundled_editions("TS11")[0]
REPORT_668 = BUNDLED / "ts11" / "report-668.json"
WALKING_TIPPER = BUNDLED / "ts11" / "walking-tipper.json"

# What the published report prints for its eight travel rows.
SPEEDS_668 = ["1.58", "1.43", "2.07", "1.61", "1.61", "2.09", "2.74", "2.90"]
SLIPS_668 = ["0.15", "0.16", "1.36", "0.47", "6.05", "5.13", "-8.77", "-6.90"]

APPLICATION = {
    "company": "臺灣測試農機有限公司",
    "tax_id": "00000016",
    "address": "測試縣工業路 1 號",
    "brand": "測試牌",
    "model": "SH-152",
    "applied_on": "112/03/31",
}
UNITS = [{"chassis": f"E-0{number}", "motor": f"M-0{number}"} for number in (1, 2, 3)]


def dossier(path=REPORT_668):
    """With the survey items that a case needs as well."""
    return deepcopy(_dossier(f"{path.parent.name}/{path.stem}"))


_dossier = cache(example_dossier)


def recorded(changes=None, path=REPORT_668):
    return changed(TS11, read_dossier(TS11, dossier(path)), changes or {})


def judged(changes=None, path=REPORT_668):
    return judge(TS11, recorded(changes, path))


def picture(colour="green", size=(60, 40)):
    png = BytesIO()
    Image.new("RGB", size, colour).save(png, "PNG")
    return png.getvalue()


EXPECTED = json.loads(Path(__file__).with_name("expected.json").read_text())
# As in `ts31/spot`.
DOSSIERS = [name.replace("-", "/", 1) for name in EXPECTED]


@cache
def _example(name):
    document = example_dossier(name, run_on=date(2023, 5, 12))
    standard = bundled_editions(document["standard"])[0]
    return standard, read_dossier(standard, document)


def example(name, changes=None):
    """An example dossier's edition, and its rows as `changes` leave them."""
    standard, rows = _example(name)
    return standard, changed(standard, rows, changes or {})
