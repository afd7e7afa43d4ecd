import base64
import json
from hashlib import sha256

from domain.case.application import FIRST_STAGE_DOCUMENTS
from tests.support.desk import OBSERVED
from tests.support.samples import APPLICATION, SPEEDS_668, UNITS, picture, recorded


def upload(content=b"paper"):
    return {"name": "文件.pdf", "content_base64": base64.b64encode(content).decode()}


def test_a_case_goes_from_filing_to_its_sealed_report(api):
    officer, sheets = api(), recorded()
    filing = {
        **APPLICATION,
        "standard": "TS11",
        **{part: sheets.pop(part)[0] for part in ("machine", "declared")},
    }
    filed = officer.post("/cases", filing)
    case, version = f"/cases/{filed.json['id']}", filed.json["version"]
    assert (filed.status_code, filed.location) == (201, f"/api/v1{case}")
    for send, step, body in [
        (officer.post, "attach", {kind: [upload()] for kind in FIRST_STAGE_DOCUMENTS}),
        (officer.post, "accept", {"fee": 30000, "due_on": "2023-06-20"}),
        (officer.post, "register", {"paid_on": "2023-06-05", "lead": "officer", "contract": upload()}),
        (officer.post, "draw", {"units": UNITS}),
        *(
            (officer.put, f"sheets/{name}", {"values": rows, **OBSERVED, "photos": [upload(picture())]})
            for name, rows in sheets.items()
        ),
        (officer.put, "sheets/turning/entries/1", {**OBSERVED, "place": "霧峰", "reason": "誤植"}),
        (officer.post, "submit", {}),
        (api("reviewer").post, "issue-verdict", {}),
        (api("director").post, "stamp", {}),
    ]:
        answer = send(f"{case}/{step}", {**body, "version": version})
        assert answer.status_code == 200, answer.json
        version = answer.json["version"]

    admin = api("admin")
    (report,) = admin.get("/reports").json["items"]
    pdfs = {admin.get(f"/reports/{report['number']}/pdf").data for _ in range(2)}
    assert [sha256(pdf).hexdigest() for pdf in pdfs] == [report["sha256"]]
    assert (report["case_id"], report["standard"], report["status"]) == (filed.json["id"], "TS11", "valid")
    assert [
        row["speed_kmh"] for row in admin.get(f"{case}/evaluation").json["readings"]["travel"]
    ] == SPEEDS_668
    last = admin.get(f"{case}/events").json["items"][-1]
    assert (last["type"], last["actor"], last["at"]) == (
        "report_stamped",
        "主任甲",
        "2023-06-05T02:00:00+00:00",
    )
    assert last["summary"] == "Stamped report No.1"


def test_a_json_number_keeps_its_last_digit(api, desk):
    case = desk.case_at("sampled")
    body = json.dumps({"version": desk.case(case).version, **OBSERVED, "values": {"left_m": 0}}).replace(
        ": 0}", ": 1.50}"
    )
    assert api().send("PUT", f"/cases/{case}/sheets/turning", data=body).status_code == 200
    assert api().get(f"/cases/{case}/sheets/turning").json["values"] == {"left_m": "1.50"}


def test_a_request_with_an_idempotency_key_acts_once(api):
    officer, filing, key = api(), {**APPLICATION, "standard": "TS11"}, {"Idempotency-Key": "abc"}
    first, again = (officer.post("/cases", filing, headers=key) for _ in range(2))
    assert (again.status_code, again.json) == (201, first.json)
    other = officer.post("/cases", {**filing, "model": "X"}, headers=key)
    assert (other.status_code, other.json["code"]) == (422, "request_key_reused")
    assert len(officer.get("/cases").json["items"]) == 1


def test_lists_are_paged_by_cursor(api, desk):
    case = desk.case_at("accepted")
    versions, cursor = [], ""
    while cursor is not None:
        page = api().get(f"/cases/{case}/events?limit=4&cursor={cursor}").json
        versions, cursor = versions + [event["version"] for event in page["items"]], page["next"]
    assert versions == list(range(1, 11))


def test_an_earlier_attempt_can_be_read(api, desk):
    case = desk.case_at("testing", {"rollover.empty.left_deg": 30})
    assert "retest" in api().get(f"/cases/{case}").json["actions"]
    desk.do(case, "retest", sheets=["rollover"], reason="降低重心")
    (attempt,) = api().get(f"/cases/{case}").json["attempts"]
    assert attempt["dossier"]["readings"]["rollover"][0]["left_deg"] == "30"
    assert "rollover" not in api().get(f"/cases/{case}/dossier").json["readings"]
