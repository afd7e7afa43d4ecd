"""The kind of machine decides which sheets apply, so a file's word on it is taken first."""

from service.files.dossier_writer import dossier_json
from service.store.files import File
from tests.support.desk import OBSERVED
from tests.support.samples import TS11, recorded


def test_one_file_corrects_the_kind_of_machine_and_fills_a_sheet_that_only_then_applies(desk):
    case = desk.case_at("sampled")
    rows = recorded({"machine.tipping_bed": True, "tipping.lift_trials": 10})
    desk.do(case, "import", file=File("紀錄.json", "", dossier_json(TS11, rows)), reason="誤植", **OBSERVED)
    assert desk.case(case).entered()["tipping"] == [{"lift_trials": "10"}]
