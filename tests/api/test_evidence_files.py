"""The laboratory's photos and imported files tell the readings, so they stay with its staff."""

import pytest

from service.store.files import File
from tests.support.desk import OBSERVED, paper
from tests.support.samples import picture, recorded

STAFF = ("officer", "reviewer", "director", "auditor", "admin")
PHOTO = File("煞車.png", "image/png", picture("green"))
EARLIER_PHOTO = File("煞車初測.png", "image/png", picture("red"))
TABLE = File("迴轉.csv", "text/csv", b"left_m,right_m\n2.50,2.61\n")
EARLIER_TABLE = File("煞車初測.csv", "text/csv", b"load,left_m\nfull,2.17\n")
EVIDENCE = (PHOTO, EARLIER_PHOTO, TABLE, EARLIER_TABLE)


@pytest.fixture
def case(desk):
    """Its brakes failed, and were tested again."""
    case = desk.case_at("sampled")
    desk.do(case, "import", file=TABLE, sheet="turning", **OBSERVED)
    desk.do(case, "import", file=EARLIER_TABLE, sheet="braking", **OBSERVED)
    desk.record(case, "braking", recorded({"braking.full.left_m": "2.17"})["braking"], photos=[EARLIER_PHOTO])
    desk.record_the_rest(case, recorded())
    desk.do(case, "retest", sheets=["braking"], reason="更換來令片")
    desk.record(case, "braking", recorded()["braking"], photos=[PHOTO])
    return case


@pytest.fixture(params=["pages", "api"])
def download(request, api, visit):
    def answers(who, case, files):
        client = visit(who).client if request.param == "pages" else api(who)
        return [client.get(f"/cases/{case}/files/{file.attachment.sha256}") for file in files]

    return answers


def test_staff_download_the_photos_and_imported_files_of_every_attempt(case, download):
    for who in STAFF:
        assert [each.data for each in download(who, case, EVIDENCE)] == [file.content for file in EVIDENCE]


def test_an_applicant_downloads_its_own_papers_and_none_of_the_evidence(case, download):
    contract, *evidence = download("applicant", case, (paper(), *EVIDENCE))
    assert contract.data == paper().content
    assert [each.status_code for each in evidence] == [404] * 4


def test_a_file_is_given_neither_to_another_company_nor_through_another_case(desk, case, download):
    assert [each.status_code for each in download("rival", case, (paper(), *EVIDENCE))] == [404] * 5
    assert [each.status_code for each in download("applicant", desk.file(), EVIDENCE)] == [404] * 4
