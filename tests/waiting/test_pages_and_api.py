"""A waiting application as its maker, the office, a program and an auditor meet it."""

from io import BytesIO
from xml.etree.ElementTree import fromstring

from service.waiting.continuation import continue_waiting
from tests.support.desk import paper
from tests.support.payloads import as_json
from tests.support.samples import APPLICATION
from tests.support.waiting import EARLY, apply_early, change, publish_copy

ROOT = "/waiting-applications"


def test_a_maker_applies_from_the_start_page_and_is_asked_for_its_values_once_it_goes_on(desk, visit):
    maker, officer = visit("applicant"), visit("officer")
    form = maker.open(maker.open("/apply").soup.find("a", string="Another kind of machine")["href"])
    wrong = form.submit({**EARLY, "standard": "不知道", "catalogue": (BytesIO(b"brochure"), "型錄.pdf")})
    assert "is not a standard's number" in wrong.text
    assert wrong.fields()["machine"] == "果園搬運車"
    page = wrong.submit({"standard": ""})
    assert "has yet to name" in page.text
    assert "型錄.pdf" in page.text
    address, case = page.response.request.path, page.response.request.path.replace(ROOT, "/cases")
    maker.open(f"{case}/messages").submit({"text": "請問進度"})
    assert "Waiting for a standard 112-001" in maker.open("/").text
    assert "Message to answer · Letter to send" in officer.open("/").text
    assert "112-001" in officer.open("/cases?q=果園").text
    assert "112-001" not in visit("rival").open("/").text + visit("rival").open(ROOT).text

    officer.open(f"{case}/notes").submit({"text": "內部的話"})
    officer.open(f"{address}/name-standard").submit({"standard": "ts056"})
    letter = officer.open(address).soup.select_one("#letters a")["href"]
    assert "Sent Letter on waiting" in officer.open(letter).submit(button="Save and send").text
    assert "to see to" not in officer.open("/").text
    assert "TS56 is being prepared" in (text := maker.open(address).text)
    assert "內部的話" not in text

    publish_copy(desk, effective="2023-06-06")
    assert "TS56 takes effect on" in maker.open(address).text
    desk.now = desk.now.replace(hour=16)
    continue_waiting(desk.lab)
    text = visit("applicant").open(case).text
    assert "Your application has been received 2023-06-05 10:00" in text
    assert all(each in text for each in ("please give the machine's declared values", "請問進度", "型錄.pdf"))


def test_a_program_has_its_own_list_and_the_released_routes_are_as_they_were(desk, api):
    maker, officer = api("applicant"), api()
    assert maker.post("/cases", {**APPLICATION, "standard": "TS56"}).json["code"] == "no_edition_in_force"
    filed = maker.post(ROOT, as_json({**EARLY, "other": [paper()]}))
    own = filed.location.removeprefix("/api/v1")
    assert (filed.status_code, filed.json["standard"]) == (201, "TS56")
    assert (maker.get("/cases").json["items"], maker.get(f"/cases/{filed.json['id']}").status_code) == (
        [],
        404,
    )
    assert [each["id"] for each in officer.get(f"{ROOT}?standard=56&q=sh-152").json["items"]] == [
        filed.json["id"]
    ]
    assert (api("rival").get(ROOT).json["items"], api("rival").get(own).status_code) == ([], 404)
    assert maker.get(f"{own}/files/{paper().attachment.sha256}").data == paper().content
    assert maker.post(f"{own}/amend", {**APPLICATION, "machine": "除草機"}).status_code == 200
    assert officer.post(f"{own}/decline", {"reason": "非屬農機"}).json["status"] == "declined"

    assert maker.get(ROOT).json["items"] == []
    read = maker.get(own).json
    assert (read["machine"], read["status_reason"], len(read["events"])) == ("除草機", "非屬農機", 4)
    first, last = maker.get(f"{own}/letters").json["items"]
    assert (first["kind"], first["outdated"], last["kind"]) == ("waiting", True, "rejection")
    assert "非屬農機" in "".join(fromstring(officer.get(f"{own}/letters/{last['id']}/di").data).itertext())


def test_the_letter_gives_the_date_and_names_a_standard_only_if_there_is_one(desk, api):
    case_id, officer = apply_early(desk, standard=""), api()
    letter = f"{ROOT}/{case_id}/letters/" + officer.get(f"{ROOT}/{case_id}/letters").json["items"][0]["id"]
    body = officer.get(letter).json["body"]
    assert "申請日期仍以民國112年3月31日為準" in body.replace(" ", "")
    assert "預定適用" not in body
    change(desk, case_id, "name-standard", standard="TS56")
    assert "預定適用的基準為TS56" in officer.get(letter).json["body"]
    assert [officer.get(f"{letter}/{form}").data[:2] for form in ("pdf", "odt", "di")] == [
        b"%P",
        b"PK",
        b"<?",
    ]


def test_an_auditor_finds_its_events_by_number_and_by_maker(desk, api):
    apply_early(desk)
    for query in ("case=112-001", "applicant=測試農機"):
        (event,) = api("auditor").get(f"/audit/events?{query}").json["items"]
        assert (event["type"], event["case_number"]) == ("waiting_application_filed", "112-001")
