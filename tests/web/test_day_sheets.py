from datetime import date, timedelta

from service.instruments.commands import add_instrument
from tests.support.desk import OBSERVED
from tests.support.samples import recorded

STATED = ("machine", "declared")


def typed(changes=None):
    return OBSERVED | {
        f"{sheet}.{index}.{column}": str(value).lower() if isinstance(value, bool) else value
        for sheet, rows in recorded(changes).items()
        if sheet not in STATED
        for index, row in enumerate(rows)
        for column, value in row.items()
    }


def test_one_save_records_every_sheet_under_the_one_date_and_place(visit, desk):
    case = desk.case_at("sampled")
    page = visit().open(f"/cases/{case}")
    page = visit().open(page.soup.select_one(".next a[href$=record-sheets]")["href"])
    assert page.submit(typed() | {"note-slope": "坡面潮濕", "survey_checked": "yes"}).status == 200
    view = desk.queries().case(case)
    assert (view.evaluation.verdict, bool(view.case.survey_checked)) == ("pass", True)
    assert view.case.entered() == {name: rows for name, rows in recorded().items() if rows}
    seen = {name: view.case.sheets[name].entries[0].observation for name in ("travel", "slope", "survey")}
    assert [(each.observed_on, each.place, each.note) for each in seen.values()] == [
        (date(2023, 5, 12), "試驗場", ""),
        (date(2023, 5, 12), "試驗場", "坡面潮濕"),
        (None, "", ""),
    ]


def test_one_refused_sheet_saves_none_and_loses_nothing(visit, desk):
    case = desk.case_at("sampled")
    version, values = desk.case(case).version, typed() | {"note-slope": "坡面潮濕", "survey_checked": "yes"}
    page = visit().open(f"/cases/{case}/record-sheets").submit(values | {"turning.0.left_m": "abc"})
    assert (page.status, desk.case(case).version) == (422, version)
    assert [each["href"] for each in page.soup.select("[role=alert] a")] == ["#turning.0.left_m"]
    assert {name: page.fields()[name].replace("\r", "") for name in values} == values | {
        "turning.0.left_m": "abc"
    }
    page.submit({"turning.0.left_m": values["turning.0.left_m"]})
    assert desk.queries().case(case).evaluation.verdict == "pass"


def test_a_colleagues_readings_survive_a_page_that_was_opened_before_them(visit, desk):
    case = desk.case_at("sampled")
    page = visit().open(f"/cases/{case}/record-sheets")
    desk.record(case, "braking", recorded()["braking"], by="colleague")
    page = page.submit(OBSERVED | {"turning.0.left_m": "3"})
    assert page.status == 409
    assert page.submit().status == 200
    entered = desk.case(case).entered()
    assert (entered["braking"], entered["turning"]) == (recorded()["braking"], [{"left_m": "3"}])


def test_a_failing_value_gets_a_second_look_before_it_is_saved(visit, desk):
    case = desk.case_at("sampled")
    page = visit().open(f"/cases/{case}/record-sheets").submit(typed() | {"run.0.abnormal_fault": "true"})
    assert ("Please take a second look" in page.text, "run" in desk.case(case).sheets) == (True, False)
    page.submit()
    assert desk.queries().case(case).evaluation.verdict == "fail"


def test_the_api_records_all_or_none(api, desk):
    case = desk.case_at("sampled")
    body = {"version": desk.case(case).version, **OBSERVED}
    sheets = {"braking": recorded()["braking"], "turning": {"left_m": "3"}}
    address = f"/cases/{case}/record-sheets"
    for wrong in ({"tipping": {"angle": "x"}}, {"nothing": {}}, {"declared": {"payload_kg": "500"}}):
        assert api().post(address, {**body, "sheets": sheets | wrong}).status_code == 422
    assert api().post(address, {**body, "sheets": {}}).json["code"] == "nothing_changed"
    assert api().post(address, {**body, "sheets": sheets}).json["version"] == body["version"] + 2


def test_a_sheet_starts_from_the_last_place_and_instruments_but_not_from_yesterdays_date(visit, desk):
    case = desk.case_at("sampled")
    add_instrument(
        desk.lab,
        desk.people["officer"],
        {"code": "T-1", "name": "捲尺", "calibrated_on": "112/01/01", "valid_until": "113/01/01"},
    )
    desk.record(case, "braking", recorded()["braking"], instruments=["T-1"], conditions="晴")

    def start(page):
        fields = visit(language="zh-TW").open(f"/cases/{case}/{page}").fields()
        return [fields.get(name) for name in ("observed_on", "conditions", "place", "instruments")]

    assert start("sheets/turning") == start("record-sheets") == ["112/05/12", "晴", "試驗場", "T-1"]
    assert start("sheets/braking") == ["", "", "", None]
    desk.now += timedelta(days=1)
    assert start("sheets/turning") == ["", "", "試驗場", "T-1"]
