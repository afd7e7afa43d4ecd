"""What papers print around their text."""

from tests.support.past_reports import as_csv, importing, own


def test_an_address_is_labelled_only_when_there_is_one(desk, api, settle, printed):
    case, officer = desk.case_at("accepted"), api()

    def addresses():
        found = {each["kind"]: each["id"] for each in officer.get(f"/cases/{case}/letters").json["items"]}
        files = (
            officer.get(f"/cases/{case}/letters/{found[kind]}/pdf") for kind in ("acceptance", "contract")
        )
        return [printed(each.data).count("地址：") for each in files]

    # The contract gives the maker's too.
    assert addresses() == [0, 1]
    settle(issuer_address="測試路 1 號")
    assert addresses() == [1, 2]


def test_the_specification_table_says_declared_once(desk, api, printed):
    text = printed(api().get(f"/cases/{desk.file()}/papers/specification_table/pdf").data)
    assert ("廠商標稱值" in text, "（廠商標稱）" in text) == (True, False)


def test_a_report_from_paper_is_never_called_a_case(desk, api, visit, printed):
    importing(desk, as_csv([own(668)])).run()
    api("director").post("/paper-reports/668/revoke", {"reason": "規格不符"})
    text = printed(api().get("/paper-reports/668/revocation/pdf").data)
    assert ("No.668（紙本報告）" in text, "案號" in text) == (True, False)
    headings = [each.text for each in visit(language="zh-TW").open("/paper-reports/668").soup.select("h2")]
    assert headings == ["歷程", "其他作業"]
