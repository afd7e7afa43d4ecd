import pytest

from domain.rules.problems import InvalidInput
from service.cases.file_import import preview_import
from service.files.dossier_writer import dossier_json
from service.store.files import File
from tests.support.desk import OBSERVED
from tests.support.samples import TS11, recorded


def dossier_file(changes=None):
    return File("紀錄.json", "", dossier_json(TS11, recorded(changes)))


def test_a_dossier_is_recorded_whole_and_its_file_is_kept(desk):
    case, file = desk.case_at("sampled"), dossier_file()
    desk.do(case, "import", file=file, **OBSERVED)
    (imported,) = desk.case(case).imports
    assert desk.case(case).entered() == recorded()
    assert desk.queries().attachment(case, imported.file.sha256).content == file.content
    assert "machine" not in imported.sheets


def test_one_refused_sheet_leaves_all_unrecorded(desk, refused):
    case = desk.case_at("sampled")
    with refused("sheet_not_applicable", case):
        desk.do(case, "import", file=dossier_file({"tipping.lift_trials": 10}), **OBSERVED)
    with refused("observation_required", case):
        desk.do(case, "import", file=dossier_file())
    assert desk.case(case).imports == []


def test_a_preview_tells_what_would_happen_and_saves_nothing(desk):
    case = desk.case_at("testing", {"turning.right_m": None})
    version, payload = desk.case(case).version, {"file": dossier_file({"braking.full.left_m": "2.78"})}
    preview = preview_import(desk.lab, desk.people["officer"], case, payload)
    assert list(preview.taken) == ["turning", "braking"]
    assert [(change.old, change.new) for change in preview.taken["braking"].changes] == [("1.78", "2.78")]
    assert (preview.needs_reason, preview.needs_observation, preview.evaluation.verdict) == (
        True,
        True,
        "fail",
    )
    assert desk.case(case).version == preview.version == version


def test_a_blank_clears_nothing_and_a_change_needs_a_reason(desk, refused):
    case = desk.case_at("testing")
    block = "load\tleft_m\tright_m\nfull\t1.79\t\n"
    with refused("reason_required", case):
        desk.do(case, "import", text=block, sheet="braking")
    desk.do(case, "import", text=block, sheet="braking", reason="誤植")
    assert desk.case(case).entered()["braking"] == recorded({"braking.full.left_m": "1.79"})["braking"]


def test_a_new_value_must_be_possible_beside_the_old_ones(desk):
    with pytest.raises(InvalidInput):
        desk.do(desk.case_at("testing"), "import", text="ended\n112/05/12 08:00", reason="r")


def test_the_files_own_date_and_note_win_and_are_taken_once(desk, refused):
    case, block = desk.case_at("sampled"), "測定日期,112/04/14\n偏離或觀察事項,微雨\nleft_m,right_m\n2,2"
    desk.do(case, "import", text=block, **OBSERVED)
    seen = desk.case(case).sheets["turning"].entries[0].observation
    assert (str(seen.observed_on), seen.place, seen.note) == ("2023-04-14", "試驗場", "微雨")
    with refused("nothing_changed", case):
        desk.do(case, "import", text=block, **OBSERVED)


def test_before_the_draw_only_particulars_come_in(desk, refused):
    case = desk.file(declared=None)
    with refused("out_of_order", case):
        desk.do(case, "import", file=dossier_file(), **OBSERVED)
    desk.do(case, "import", text="payload_kg,600\nslope_payload_kg,300")
    assert desk.case(case).entered()["declared"] == [{"payload_kg": "600", "slope_payload_kg": "300"}]
