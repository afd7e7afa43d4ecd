from io import BytesIO

import pytest

from service.cases.paper_kinds import guessed_kind
from tests.support.clients import Page
from tests.support.samples import APPLICATION


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("1.性能測定申請書(用印).pdf", "application_form"),
        ("SH-152規格表.odt", "specification_table"),
        ("SH152_Spec.xlsx", "specification_table"),
        ("自行測定記錄.pdf", "self_test_record"),
        ("整機.DWG", "assembly_drawing"),
        ("工廠登記證.jpg", "registration"),
        ("申請書附件-型錄.pdf", "catalogue"),
        ("引擎規格.pdf", "power_document"),
        ("inspection-admin.pdf", None),
        ("掃描0001.pdf", None),
    ],
)
def test_a_kind_is_guessed_from_the_name(name, kind):
    assert guessed_kind(name) == kind


def files(*names):
    return [(BytesIO(name.encode()), name) for name in names]


def confirm(page, kinds=None):
    fields = page.fields()
    fields.setlist("kind", kinds or fields.getlist("kind"))
    address = page.soup.select_one("main form")["action"]
    return Page(page.client, page.client.post(address, data=fields, follow_redirects=True))


def attached(desk, case):
    queries = desk.queries()
    return [
        (each.kind, queries.attachment(case, each.file.sha256).content.decode())
        for each in desk.case(case).documents
    ]


@pytest.mark.parametrize("who", ["officer", "applicant"])
def test_dropped_papers_are_attached_as_the_person_sorts_them(visit, desk, who):
    case = desk.file()
    chosen = {"papers": files("型錄.pdf", "掃描1.pdf", "申請書草稿.pdf"), "other": files("照片.pdf")}
    page = visit(who).open(f"/cases/{case}/attach").submit(chosen)
    assert page.fields().getlist("kind") == ["catalogue", "", "application_form", "other"]
    page = confirm(page)
    assert (page.status, attached(desk, case)) == (422, [])
    assert "掃描1.pdf" in page.soup.select_one("[role=alert]").text
    confirm(page, ["catalogue", "registration", "-", "other"])
    assert attached(desk, case) == [
        ("registration", "掃描1.pdf"),
        ("catalogue", "型錄.pdf"),
        ("other", "照片.pdf"),
    ]


def test_papers_dropped_on_a_refused_application_are_kept(visit):
    page = visit().open("/cases/new?standard=TS11")
    page = page.submit(APPLICATION | {"tax_id": "123", "papers": files("型錄.pdf")})
    assert page.status == 422
    page = confirm(page.submit({"tax_id": APPLICATION["tax_id"]}))
    assert page.soup.select_one("a.file").text == "型錄.pdf"


def test_an_empty_file_is_named_and_the_others_are_kept(visit, desk):
    case = desk.file()
    chosen = [*files("型錄.pdf"), (BytesIO(), "規格表.pdf")]
    page = confirm(visit().open(f"/cases/{case}/attach").submit({"papers": chosen}))
    assert "規格表.pdf is empty" in page.text
    confirm(page, ["catalogue", "-"])
    assert attached(desk, case) == [("catalogue", "型錄.pdf")]
