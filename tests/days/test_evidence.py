from io import BytesIO
from zipfile import ZipFile

import pytest

from domain.events import SYSTEM
from domain.refusals import Refusal
from service.audit.bundle_export import export_bundle
from service.bookings.feeds import open_feed, subscriber
from service.proof.bundle_check import check_bundle
from tests.support.days import book, days_of, enter, from_kit, on_day
from tests.support.desk import Desk
from tests.support.pdfs import text_of
from tests.support.processes import invoked, settings_of


@pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)
def test_a_pass_prints_the_value_that_lost_and_all_of_the_day_outlives_a_backup(desk, new_home, tmp_path):
    case = desk.case_at("testing")
    on_day(desk, book(desk, case, people=["colleague"]), "confirm", "applicant")
    secret = open_feed(desk.lab, desk.people["officer"])
    enter(desk, case, "braking.empty", "colleague", left_m="2.65")
    from_kit(desk, case, "choose", contest=1, reason="以捲尺複量")
    desk.advance(case, "stamped")
    (pdf := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(1).content)
    printed = text_of(pdf)
    assert [each in "".join(printed.split()) for each in ("未獲採用", "2.65", "以捲尺複量")] == [True] * 3
    export_bundle(desk.lab, SYSTEM, case, bundle := BytesIO())
    (tmp_path / "bundle.zip").write_bytes(bundle.getvalue())
    assert check_bundle(tmp_path / "bundle.zip", (), ())[0].verdicts == 1
    assert b"access.day_confirmed" in ZipFile(bundle).read("events.jsonl")

    home, passphrase = new_home(), {"AGRICERT_BACKUP_PASSPHRASE": "一段很長的通行密語"}
    invoked("backup", tmp_path / "backup.zip", **settings_of(desk), **passphrase)
    invoked("restore", tmp_path / "backup.zip", AGRICERT_HOME=home, AGRICERT_DATABASE_URL="", **passphrase)
    with Desk(home) as restored:
        assert [each.status for each in days_of(restored, case)] == ["confirmed"]
        assert subscriber(restored.lab, secret).username == "officer"
        with pytest.raises(Refusal, match="booking_objected"):
            book(restored, restored.case_at("registered"))
