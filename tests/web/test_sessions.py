from io import BytesIO

import pytest

from tests.support.desk import PASSWORD


def test_a_stranger_is_sent_to_sign_in_and_then_on_to_the_page(visit, desk):
    case = desk.file()
    page = visit(None).open(f"/cases/{case}")
    assert "SH-152" not in page.text
    for username, password in (("officer", "wrong"), ("nobody", PASSWORD), ("a\0", "")):
        wrong = page.submit({"username": username, "password": password})
        assert (wrong.status, "The user name or password is wrong." in wrong.text) == (401, True)
    assert "SH-152" in page.submit({"username": "Officer", "password": PASSWORD}).text


@pytest.mark.parametrize(
    "target", ["//example.invalid", "https://example.invalid", "/\\example.invalid", "/\t/example.invalid"]
)
def test_a_link_cannot_lead_off_the_site(app, target):
    assert app.test_client().get("/language/en", query_string={"next": target}).location == "/"


def test_a_form_without_its_csrf_token_does_nothing(visit, desk):
    case = desk.file()
    page = visit().open(f"/cases/{case}/withdraw").submit({"reason": "r", "csrf_token": "forged"})
    assert (page.status, desk.case(case).status) == (400, "filed")


def test_signing_out_or_being_disabled_ends_the_session(visit, desk):
    leaving, disabled = visit(), visit("reviewer")
    token = leaving.open("/").soup.select_one("[name=csrf_token]")["value"]
    leaving.client.post("/logout", data={"csrf_token": token})
    desk.disable("reviewer")
    assert [each.open("/").response.request.path for each in (leaving, disabled)] == ["/login", "/login"]


def test_each_role_is_offered_only_its_own_step(visit, desk):
    case = desk.case_at("submitted")
    assert (
        visit("reviewer").open(f"/cases/{case}").soup.select_one(".next .primary").text == "Issue the verdict"
    )
    assert "Waiting for: Reviewer" in visit().open(f"/cases/{case}").text
    assert visit().open(f"/cases/{case}/issue-verdict").status == 403
    assert visit("auditor").open("/cases/new").status == 403


def test_an_applicant_sees_progress_but_no_reading(visit, desk):
    case = desk.case_at("verdict_issued")
    own = visit("applicant")
    assert "Awaiting the stamp" in own.open(f"/cases/{case}").text
    assert "Pass" not in own.open(f"/cases/{case}").text + own.open("/").text
    assert own.open(f"/cases/{case}/sheets/braking").status == 403
    assert visit("rival").open(f"/cases/{case}").status == 404


def test_users_text_stays_text_and_an_upload_is_never_a_page(visit, desk):
    markup = '<script>alert("x")</script>{0}{{7*7}}'
    case, officer = desk.file(company=markup, model=markup), visit()
    page = officer.open(f"/cases/{case}/attach").submit({"other": (BytesIO(markup.encode()), "<b>圖.html")})
    assert markup in page.text
    assert not page.soup.select("script:not([src]), b, [style]")
    assert "default-src 'none'" in page.response.headers["Content-Security-Policy"]
    download = officer.client.get(page.soup.find("a", string="<b>圖.html")["href"])
    assert download.headers["Content-Disposition"].startswith("attachment")
    assert (download.text, download.headers["X-Content-Type-Options"]) == (markup, "nosniff")
