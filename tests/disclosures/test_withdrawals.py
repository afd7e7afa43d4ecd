"""A withdrawn document or photo no longer counts, and stays in the record."""

from zipfile import ZipFile

import pytest

from domain.case.application import FIRST_STAGE_DOCUMENTS
from domain.events import SYSTEM
from service.audit.bundle_export import export_bundle
from service.errors import Forbidden
from service.store.files import File
from tests.support.desk import NOW, Desk, paper
from tests.support.pdfs import text_of
from tests.support.processes import invoked
from tests.support.samples import picture, recorded

PHOTO = File("別台.png", "image/png", picture("red"))
WHAT = {"withdraw-document": {"document": 6}, "withdraw-photo": {"photo": "turning.2.2"}}
ACCEPTANCE = {"fee": 1, "due_on": "2100-01-01"}


@pytest.fixture
def case(desk):
    """Tested, with one photo attached twice."""
    case = desk.case_at("testing")
    desk.record(case, "turning", recorded()["turning"], photos=[PHOTO, PHOTO])
    return case


def test_a_withdrawn_document_counts_neither_for_acceptance_nor_as_the_contract(desk, refused, disclosed):
    case = desk.file(**{kind: [paper()] for kind in (*FIRST_STAGE_DOCUMENTS, "contract")})
    for number in (6, 7):
        desk.do(case, "withdraw-document", by="colleague", document=number, reason="附錯")
    with refused("application_incomplete", case):
        desk.do(case, "accept", **ACCEPTANCE)
    desk.do(case, "attach", catalogue=[paper()])
    desk.do(case, "accept", **ACCEPTANCE)
    with refused("contract_missing", case):
        desk.do(case, "register", paid_on="112/04/06", lead="officer")
    # Before the draw it is neither a disclosure nor a part in the case.
    assert disclosed(desk.advance(case, "submitted")) == []
    desk.do(case, "issue-verdict", by="colleague")


def test_only_what_stands_can_be_withdrawn(desk, case, refused):
    for name, what in WHAT.items():
        desk.do(case, name, **what, reason="附錯")
    for name, what in (
        *WHAT.items(),
        *(("withdraw-document", {"document": number}) for number in (0, 8)),
        *(("withdraw-photo", {"photo": key}) for key in ("turning.1.1", "turning.2.0", "turning")),
    ):
        with refused("unknown_entry", case):
            desk.do(case, name, **what, reason="附錯")


def test_an_applicant_withdraws_only_its_own_documents_and_only_while_it_may_attach(desk, visit):
    case = desk.case_at("accepted")
    assert "Withdraw a document" not in visit("applicant").open(f"/cases/{case}").text
    desk.do(case, "attach", by="applicant", other=[paper("舊版.pdf"), paper("新版.pdf")])
    with pytest.raises(Forbidden):
        desk.do(case, "withdraw-document", by="applicant", document=1, reason="附錯")
    page = visit("applicant").open(f"/cases/{case}/withdraw-document")
    assert [each["value"] for each in page.soup.select("#document option")] == ["", "7", "8"]
    shown = page.submit({"document": "7", "reason": "已有新版"}).soup.select_one(".withdrawn").text
    assert all(each in shown for each in ("舊版.pdf", "Withdrawn", "已有新版", "廠商甲", "10:00"))
    desk.advance(case, "registered")
    with pytest.raises(Forbidden):
        desk.do(case, "withdraw-document", by="applicant", document=8, reason="附錯")


def test_a_withdrawn_photo_is_marked_and_stays_in_the_download_and_the_bundle(
    desk, case, visit, api, tmp_path
):
    officer, sheet = visit(), f"/cases/{case}/sheets/turning"
    link = officer.open(sheet).soup.find_all("a", string="Withdraw this photo")[1]
    done = officer.open(link["href"]).submit({"reason": "拍到別台"})
    assert "Withdrew the photo 別台.png from" in done.text
    standing, withdrawn = officer.open(sheet).soup.select(".photo")
    assert ("拍到別台" in standing.text, "拍到別台" in withdrawn.text) == (False, True)
    assert officer.client.get(withdrawn.select_one(".file")["href"]).data == PHOTO.content
    made = {"actor": vars(desk.people["officer"].actor), "at": NOW.isoformat()}
    assert api().get(sheet).json["entries"][1]["withdrawn_photos"] == {
        "2": {"made": made, "reason": "拍到別台"}
    }
    with (tmp_path / "bundle.zip").open("w+b") as file:
        export_bundle(desk.lab, SYSTEM, case, file)
        assert ZipFile(file).read(f"files/{PHOTO.attachment.sha256}") == PHOTO.content


@pytest.mark.parametrize(
    ("name", "file"), [("withdraw-document", "catalogue.pdf"), ("withdraw-photo", "別台.png")]
)
def test_after_the_draw_it_is_disclosed_and_bars_from_review(desk, case, refused, disclosed, name, file):
    desk.do(case, name, by="colleague", **WHAT[name], reason="附錯")
    ((kind, words),) = disclosed(case)
    assert kind == "attachment_withdrawn"
    assert all(each in words for each in (file, "承辦乙", "附錯"))
    assert "None" not in words
    desk.do(case, "submit")
    with refused("second_person_required", case):
        desk.answer_all(case, by="colleague")
    with refused("answer_required", case):
        desk.do(case, "issue-verdict", by="reviewer")


@pytest.mark.parametrize(
    ("name", "told"), [("withdraw-document", "撤回型錄"), ("withdraw-photo", "的照片別台.png")]
)
def test_after_the_stamp_it_takes_a_corrected_report_which_tells_of_it(
    desk, case, refused, tmp_path, name, told
):
    desk.advance(case, "stamped")
    desk.do(case, "reopen", by="director", reason="查對附件")
    desk.do(case, name, **WHAT[name], reason="附錯")
    with refused("out_of_order", case):
        desk.do(case, "keep-report", by="director", reason="查無錯誤")
    (draft := tmp_path / "draft.pdf").write_bytes(desk.queries().draft(case).content)
    assert told in text_of(draft)


def test_withdrawals_come_back_from_a_backup_and_verify(desk, case, new_home, tmp_path):
    for name, what in WHAT.items():
        desk.do(case, name, **what, reason="附錯")
    home, file = new_home(), tmp_path / "backup.zip"
    invoked("backup", file, AGRICERT_HOME=desk.lab.settings.home)
    assert invoked("restore", file, AGRICERT_HOME=home).returncode == 0
    assert invoked("audit", "verify", "--read-models", AGRICERT_HOME=home).returncode == 0
    with Desk(home) as restored:
        assert restored.case(case) == desk.case(case)
        assert restored.event_types(case)[-2:] == ["document_withdrawn", "photo_withdrawn"]
