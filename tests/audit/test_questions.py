import json
from datetime import timedelta
from io import BytesIO

from service.store.files import File
from tests.support.payloads import as_json
from tests.support.samples import SPEEDS_668, TS11, recorded

LONG_DRAG = {"braking.full.left_m": "2.17"}


def events(auditor, **filters):
    return auditor.get("/audit/events", query_string={"limit": 500, **filters}).json["items"]


def test_the_trail_is_filtered_and_tells_old_and_new_values_with_the_reason(desk, api):
    case, auditor = desk.case_at("testing"), api("auditor")
    desk.file(company="別家農機", tax_id="00000022")
    desk.now += timedelta(2)
    old = recorded()["turning"][0]
    desk.record(case, "turning", {**old, "left_m": "9.87"}, by="colleague", reason="抄錯")
    for filters in (
        {"person": desk.people["colleague"].id},
        {"type": "measurement_corrected", "standard": "ts11", "applicant": "台灣測試"},
        {"since": "112/06/07", "until": "2023-06-07", "case": "112-001"},
    ):
        (event,) = events(auditor, **filters)
        assert (event["actor"], event["case_id"], event["lines"][1]) == ("承辦乙", str(case), "Reason: 抄錯")
        assert event["lines"][0].endswith(f"{old['left_m']} → 9.87")
    assert {each["company"] for each in events(auditor, applicant="00000022")} == {"別家農機"}
    assert events(auditor, case="999-999") == events(auditor, standard="TS31") == []
    assert [each["position"] for each in events(auditor)] == list(range(1, event["position"] + 1))
    chinese = auditor.get("/audit/events?order=newest", headers={"Accept-Language": "zh-TW"}).json["items"][0]
    assert chinese["lines"][1] == "原因：抄錯"


def test_sign_ins_tokens_and_exports_are_in_the_trail(api, visit):
    visit("auditor").client.get("/audit/events/export?format=xlsx").close()
    types = [each["type"] for each in events(api("auditor"))]
    assert types[-3:] == ["signed_in", "list_exported", "token_issued"]


def test_a_case_is_shown_as_it_stood_and_a_figure_leads_to_its_readings_and_people(desk, api, visit):
    case, auditor = desk.case_at("testing", LONG_DRAG), api("auditor")
    desk.now += timedelta(1)
    desk.record(case, "braking", recorded()["braking"], by="colleague", reason="抄錯")
    verdicts = [
        auditor.get(f"/audit/cases/{case}", query_string={"at": at}).json.get("evaluation", {}).get("verdict")
        for at in ("112/06/05 09:59", "112/06/06 09:59", "112/06/06 10:00")
    ]
    assert verdicts == [None, "fail", "pass"]
    speed = auditor.get(f"/audit/cases/{case}/figures/travel.forward.empty.speed_kmh").json
    assert (speed["figure"]["value"], "time_s" in speed["figure"]["formula"]) == (
        f"{SPEEDS_668[0]} km/h",
        True,
    )
    assert {each["path"] for each in speed["readings"]} == {
        "travel.forward.empty.distance_m",
        "travel.forward.empty.time_s",
    }
    visitor = visit("auditor")
    links = visitor.open(f"/cases/{case}").soup.select("#criterion-braking td a")
    texts = [visitor.open(link["href"]).text for link in links]
    assert any(
        all(each in text for each in ("承辦甲", "2.17", "承辦乙", "Corrected: 抄錯", "Clause"))
        for text in texts
    )
    assert [
        auditor.get(f"/audit/cases/{case}/figures/{name}").status_code
        for name in ("braking:99", "travel", "a.b")
    ] == [404] * 3


def test_a_failure_lifted_in_one_step_or_two_deserves_a_look_and_another_correction_does_not(desk, api):
    direct, cleared, harmless = (
        desk.case_at("testing", LONG_DRAG),
        desk.case_at("testing", LONG_DRAG),
        desk.case_at("testing"),
    )
    desk.record(direct, "braking", recorded()["braking"], reason="r")
    desk.record(cleared, "braking", recorded({"braking.full.left_m": None})["braking"], reason="r")
    desk.record(cleared, "braking", recorded()["braking"])
    desk.record(harmless, "braking", recorded({"braking.full.left_m": "1.00"})["braking"], reason="r")
    found = events(api("auditor"), finding="failure_lifted")
    assert [(each["case_id"], each["details"]["lifted"]) for each in found] == [
        (str(case), ["braking"]) for case in (direct, cleared)
    ]


def test_back_dated_entries_are_those_over_a_week_or_two_minutes_late(desk, api):
    case = desk.case_at("sampled")
    for sheet, day in (("turning", "112/05/29"), ("braking", "112/05/28")):
        desk.record(case, sheet, recorded()[sheet], observed_on=day)
    run = desk.start_run(case)
    desk.tap(run, "pause", after_min=30, cause="rest", at="112/06/05 10:27")
    desk.tap(run, "resume", after_min=10, at="112/06/05 10:38")
    found = events(api("auditor"), finding="back_dated")
    assert [each["details"].get("sheet", each["type"]) for each in found] == [
        "unit_sampled",
        "braking",
        "run_paused",
    ]


def test_a_pass_is_close_within_one_per_cent_of_its_limit(desk, api):
    """The limit is 35°."""
    for angle in ("35.35", "35.36"):
        desk.case_at("verdict_issued", {"rollover.empty.left_deg": angle})
    calls = [each["details"]["close_calls"] for each in events(api("auditor"), type="verdict_issued")]
    assert [[call["value"] for call in each if call["criterion"] == "rollover"] for each in calls] == [
        ["35.35"],
        [],
    ]
    assert events(api("auditor"), finding="close_call")[0]["case_number"] == "112-001"


def test_advisories_left_unanswered_retests_and_shared_serials_are_listed(desk, api):
    silent, answered = desk.case_at("verdict_issued"), desk.case_at("submitted")
    keys = [each.key for each in desk.queries().case(answered).evaluation.advisories]
    desk.do(answered, "issue-verdict", by="reviewer", answers=dict.fromkeys(keys, "已查明"))
    retested = desk.advance(desk.file(), "registered")
    desk.do(retested, "draw", units=[{"chassis": f"X{n}", "motor": f"Y{n}"} for n in range(3)])
    desk.record_the_rest(retested, recorded(LONG_DRAG))
    desk.do(retested, "retest", sheets=["braking"], reason="r")
    auditor = api("auditor")
    assert [each["case_id"] for each in events(auditor, finding="unanswered_advisory")] == [str(silent)]
    assert [each["case_id"] for each in events(auditor, finding="retest")] == [str(retested)]
    shared = auditor.get("/audit/serials").json["items"]
    assert [(each["case_number"], each["also_in"]) for each in shared] == [
        ("112-002", ["112-001"]),
        ("112-001", ["112-002"]),
    ]


def test_counts_rates_days_failures_and_the_register(desk, api):
    passed, failed, revoked = desk.case_at("filed"), desk.case_at("filed"), desk.case_at("filed")
    desk.do(desk.file(), "withdraw", reason="r")
    for case, changes in ((passed, None), (failed, LONG_DRAG), (revoked, None)):
        desk.now += timedelta(2)
        desk.advance(case, "stamped", recorded(changes))
    desk.do(revoked, "revoke", by="director", reason="r")
    auditor = api("auditor")
    (row,) = auditor.get("/audit/statistics?year=112").json["items"]
    expected = {
        "year": 2023,
        "filed": 4,
        "passed": 2,
        "failed": 1,
        "closed": 1,
        "revoked": 1,
        "pass_pct": 66.7,
        "papers_days": 4.0,
        "tests_days": 0.0,
    }
    assert {name: row[name] for name in expected} == expected
    assert auditor.get("/audit/statistics?year=2024").json["items"] == []
    assert [(each["criterion"], each["cases"]) for each in auditor.get("/audit/failures").json["items"]] == [
        ("braking", 1)
    ]
    assert [each["case_id"] for each in auditor.get("/audit/register").json["items"]] == [str(passed)]


def test_an_edition_is_tried_on_past_verdicts_before_it_is_published(desk, api, visit):
    desk.case_at("verdict_issued")
    desk.case_at("testing")
    auditor = api("auditor")
    for old, new, effect in (
        ("<= 20", "<= 19", "unchanged"),
        ("<= 20", "<= 15", "changed"),
        ("left_deg", "port_deg", "cannot_judge"),
    ):
        definition = json.dumps({**json.loads(TS11.definition.replace(old, new)), "edition": "next"}).encode()
        (found,) = auditor.post(
            "/audit/what-if", {"definition": as_json(File("a.json", "", definition))}
        ).json["items"]
        assert (found["case_number"], found["effect"]) == ("112-001", effect)
    for who, path in (("auditor", "/audit/what-if"), ("admin", "/standards/new")):
        page = visit(who).open(path).submit({"definition": (BytesIO(definition), "a.json")})
        assert "It would change 0, and cannot judge 1" in page.text
    assert len(desk.queries().editions()) == 5


def test_the_id_of_another_kind_of_stream_is_no_case(api):
    auditor = api("auditor")
    for stream in {each["type"]: each["stream_id"] for each in events(auditor)}.values():
        assert [auditor.get(f"/{kind}/{stream}").status_code for kind in ("cases", "runs")] == [404, 404]
