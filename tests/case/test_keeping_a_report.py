"""A reopened report can be kept only while the record is as it was printed."""

import pytest

from tests.support.samples import UNITS, recorded


@pytest.mark.parametrize("changed", ["reading", "serial", "lead"])
def test_a_report_is_not_kept_once_the_record_has_changed(desk, refused, changed):
    case = desk.case_at("stamped")
    desk.do(case, "reopen", by="director", reason="查對原始紀錄")
    match changed:
        case "reading":
            desk.record(case, "turning", {**recorded()["turning"][0], "left_m": "9.87"}, reason="誤植")
        case "serial":
            desk.do(case, "correct-serials", units=[{**UNITS[0], "motor": "M-91"}, *UNITS[1:]], reason="誤植")
        case "lead":
            desk.do(case, "reassign", lead="colleague", reason="誤植")
    with refused("out_of_order", case):
        desk.do(case, "keep-report", by="director", reason="查無錯誤")
    desk.do(case, "submit")
    with refused("out_of_order", case):
        desk.do(case, "keep-report", by="director", reason="查無錯誤")
