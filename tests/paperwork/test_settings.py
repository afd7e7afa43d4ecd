from dataclasses import replace
from datetime import UTC, date, datetime
from io import BytesIO

import pytest
from pypdf import PdfReader

from service.app import create_app
from service.cases.due_dates import due_date
from service.errors import SetupError
from service.operations.backup import back_up, restore
from service.operations.wiring import open_laboratory, open_store
from service.settings import Settings
from tests.support.clients import Visitor
from tests.support.desk import Desk
from tests.support.samples import picture


def test_the_page_names_the_laboratory_and_gives_its_seal(new_home, printed):
    with Desk(new_home(), issuer_name="") as desk:
        page = Visitor(create_app(desk.lab), "admin", "en").open("/settings")
        saved = page.submit(
            {
                "issuer_name": "頁面實驗室",
                "legal_basis": "『甲要點』",
                "seal_picture": (BytesIO(picture()), "章.png"),
            }
        )
        assert "Done" in saved.text
        saved.submit({"signer": "所長"})
        desk.case_at("stamped")
        pdf = desk.queries().report_pdf(1).content
        assert "頁面實驗室" in printed(pdf)
        assert "(一)『甲要點』" in printed(pdf)
        assert len(PdfReader(BytesIO(pdf)).pages[0].images) == 1


def test_the_environment_overrides_the_page_even_at_a_default_and_the_page_says_so(desk, settle):
    settle(strict_separation=True, days_to_pay=30, signer="所長")
    variables = {"HOME": str(desk.lab.settings.home), "STRICT_SEPARATION": "no", "FEES": "ts11=500"}
    lab = replace(
        desk.lab, settings=Settings.from_environment({f"AGRICERT_{k}": v for k, v in variables.items()})
    )
    assert (lab.chosen.strict_separation, lab.chosen.days_to_pay, lab.chosen.fees) == (
        False,
        30,
        {"TS11": 500},
    )
    assert (
        "AGRICERT_STRICT_SEPARATION is set" in Visitor(create_app(lab), "admin", "en").open("/settings").text
    )


@pytest.mark.parametrize(
    ("name", "value"), [("FEES", "TS11:5"), ("DAYS_OFF", "soon"), ("DAYS_TO_PAY", "400")]
)
def test_a_variable_that_cannot_be_read_is_named(name, value):
    with pytest.raises(SetupError, match=f"AGRICERT_{name}"):
        Settings.from_environment({f"AGRICERT_{name}": value})


def test_the_policy_on_the_page_binds_commands_and_turning_it_off_is_a_finding(desk, api, settle):
    settle(strict_separation=True)
    admin, own = api("admin"), {"name": "管理甲", "roles": ["admin", "director"]}
    assert admin.put("/accounts/admin", own).json["code"] == "second_person_required"
    assert (
        admin.post("/accounts", {"username": "d2", "name": "主任乙", "roles": ["director"]}).status_code
        == 409
    )
    assert (
        admin.put("/settings", {"strict_separation": False, "version": 0}).json["code"] == "version_conflict"
    )
    assert (
        admin.put("/settings", {"strict_separation": False, "version": 1}).json["values"]["strict_separation"]
        is False
    )
    (found,) = admin.get("/audit/events?finding=policy_relaxed").json["items"]
    assert found["lines"] == ["Refuse any step that lacks a second person: yes → the default"]


def test_no_secret_is_a_setting_of_the_page(api):
    for name in ("smtp_url", "seal_password", "oidc_client_secret", "database_url"):
        assert api("admin").put("/settings", {name: "x"}).json["errors"][0]["column"] == name


def test_settings_come_back_from_a_backup(desk, settle, new_home, tmp_path):
    settle(payment_details="測試銀行", days_off=["112/07/27"], fees=[{"standard": "TS11", "fee": 1}])
    act = desk.lab.act(desk.people["admin"].actor)
    with (path := tmp_path / "backup.zip").open("wb") as file:
        back_up(desk.lab.store, desk.lab.settings, act, file, None)
    restore(
        store := open_store(settings := Settings(new_home())), settings, act, path, None, lambda events: None
    )
    chosen = open_laboratory(settings, store=store).chosen
    assert (chosen.payment_details, chosen.days_off, chosen.fees) == (
        "測試銀行",
        [date(2023, 7, 27)],
        {"TS11": 1},
    )


# From the government's calendar for 2023: the Dragon Boat break was 22 to 25 June, made up on Saturday 17.
@pytest.mark.parametrize(
    ("ends_on", "amended", "due"),
    [
        (21, {}, 21),
        (22, {}, 26),
        (17, {}, 17),
        (18, {}, 19),
        (22, {"days_off": [date(2023, 6, 26)]}, 27),
        (22, {"working_days": [date(2023, 6, 23)]}, 23),
    ],
)
def test_a_due_date_skips_days_off(tmp_path, ends_on, amended, due):
    assert due_date(date(2023, 6, 1), ends_on - 1, Settings(tmp_path, **amended)) == date(2023, 6, due)


def test_the_form_suggests_the_fee_and_the_day_but_a_given_day_is_kept(desk, visit, settle):
    settle(fees=[{"standard": "TS11", "fee": 32000}])
    desk.now = datetime(2023, 6, 8, 2, tzinfo=UTC)
    case = desk.file()
    suggested = visit().open(f"/cases/{case}/accept").fields()
    assert (suggested["fee"], suggested["due_on"]) == ("32000", "2023-06-26")
    visit().open(f"/cases/{case}/return").submit({"reason": "缺件", "due_on": "112/06/22"})
    assert visit().open(f"/cases/{case}").status == 200
    assert desk.case(case).due_on == date(2023, 6, 22)
