from hashlib import sha256
from io import StringIO
from zipfile import ZipFile

import pytest
from lxml import etree

from domain.letters import LetterKind
from domain.taiwan import in_capitals
from service.audit.bundle_export import export_bundle
from service.proof.bundle_check import check_bundle
from service.reports.pdf import PdfError
from tests.support.odts import opened_in_libreoffice
from tests.support.payloads import PAYLOADS
from tests.support.samples import APPLICATION
from tests.support.waiting import apply_early, change

# The National Archives Administration's order of elements, for the parts that we write.
DTD = """
<!ELEMENT 函 (發文機關+, 函類別, 地址, 聯絡方式+, 受文者, 發文日期, 發文字號+, 速別?,
  密等及解密條件或保密期限?, 附件?, 主旨, 段落*, 正本, 副本?, 署名*)>
<!ELEMENT 發文機關 (全銜, 機關代碼)> <!ELEMENT 受文者 (全銜, 機關代碼)>
<!ELEMENT 函類別 EMPTY> <!ATTLIST 函類別 代碼 (函|書函) #REQUIRED>
<!ELEMENT 速別 EMPTY> <!ATTLIST 速別 代碼 (普通件|速件|最速件) #REQUIRED>
<!ELEMENT 發文日期 (年月日)> <!ELEMENT 發文字號 ((字, 文號)|文字)> <!ELEMENT 文號 (年度, 流水號, 支號?)>
<!ELEMENT 附件 (文字, 附件檔名*)> <!ELEMENT 主旨 (文字)> <!ELEMENT 正本 (全銜+)> <!ELEMENT 副本 (全銜+)>
<!ELEMENT 段落 (文字?, 條列*)> <!ATTLIST 段落 段名 CDATA #REQUIRED>
<!ELEMENT 條列 (文字?, 條列*)> <!ATTLIST 條列 序號 CDATA #REQUIRED>
""" + "".join(
    f"<!ELEMENT {name} (#PCDATA)>"
    for name in (
        "全銜",
        "機關代碼",
        "地址",
        "聯絡方式",
        "年月日",
        "字",
        "年度",
        "流水號",
        "支號",
        "文字",
        "署名",
    )
)


def letters(client, case):
    """The last of each kind, with its address."""
    found = client.get(f"/cases/{case}/letters").json["items"]
    return {each["kind"]: {**each, "at": f"/cases/{case}/letters/{each['id']}"} for each in found}


def exchanged(client, letter):
    tree = etree.fromstring(client.get(f"{letter['at']}/di").data)
    assert (dtd := etree.DTD(StringIO(DTD))).validate(tree), dtd.error_log
    return tree


def words(client, letter):
    return "".join(exchanged(client, letter).itertext())


@pytest.mark.parametrize(
    ("amount", "written"),
    [
        (0, "零"),
        (10, "壹拾"),
        (1005, "壹仟零伍"),
        (30_000, "參萬"),
        (100_500, "壹拾萬零伍佰"),
        (107_000, "壹拾萬柒仟"),
        (1_234_567, "壹佰貳拾參萬肆仟伍佰陸拾柒"),
        (100_001_000, "壹億零壹仟"),
        (2_008_090_000, "貳拾億零捌佰零玖萬"),
    ],
)
def test_an_amount_is_written_in_capital_numerals(amount, written):
    assert in_capitals(amount) == f"{written}元整"


def test_every_kind_comes_as_pdf_odt_and_di_and_names_the_machine(desk, api, settle, printed, tmp_path):
    settle(payment_details="測試銀行 123", issuer_phone="04-0000000", signer="所長")
    hostile = {"company": "甲<b>&乙{案號}公司"}
    case, rejected, admin = desk.file(**hostile), apply_early(desk, **hostile), api("admin")
    change(desk, rejected, "name-standard", standard="TS23", reason="誤植")
    desk.do(rejected, "change-standard", standard="TS31", reason="機種誤認")
    desk.do(rejected, "reject", reason="不在適用範圍")
    desk.do(case, "return", reason="缺組合圖\n\n缺型錄", due_on="112/07/03")
    assert list(letters(admin, case)) == ["amendment"]
    desk.do(case, "resubmit")
    desk.advance(case, "accepted")
    desk.do(case, "revise-fee", fee=100_500, due_on="112/07/10", reason="加測坡地")
    desk.advance(case, "stamped")
    desk.do(case, "request-substitute", **PAYLOADS["request-substitute"])
    desk.do(case, "answer-substitute", by="director", **PAYLOADS["answer-substitute"])
    desk.do(case, "revoke", by="director", reason="並非商品機")
    charged = desk.case_at("registered", **hostile)
    desk.do(charged, "charge-fee", amount=8000, due_on="112/07/10", reason="重測煞車")
    desk.do(charged, "record-payment", amount=8500, paid_on="112/06/02")
    desk.do(charged, "refund", amount=500, refunded_on="112/06/05", reason="溢繳")
    found = letters(admin, charged) | letters(admin, case) | letters(admin, rejected)
    assert found.keys() == set(LetterKind)

    said = {
        "amendment": ("缺組合圖缺型錄", "112年7月3日"),
        "acceptance": ("30,000元", "測試銀行123", "農機性能測定委託合約書2份"),
        "fee_revision": ("100,500元", "112年7月10日", "加測坡地"),
        "contract": ("壹拾萬零伍佰元整", "00000016"),
        "payment_notice": ("壹拾萬零伍佰元整", "測試銀行123"),
        "registration": ("錄案", "承辦甲"),
        "receipt": ("壹拾萬零伍佰元整", "112年4月6日"),
        "further_fee": ("8,000元", "112年7月10日", "重測煞車"),
        "payment": ("8,500元", "112年6月2日", "收據1份"),
        "refund": ("伍佰元整", "溢繳"),
        "report": ("No.1", "判定為符合", "發文日期：中華民國112年6月5日"),
        "rejection": ("不在適用範圍",),
        "revocation": ("No.1", "並非商品機"),
        "substitute": ("甲牌A2", "同意認可"),
        "waiting": ("尚在準備中", "仍以民國112年3月31日為準"),
        "standard_change": ("TS23", "TS31", "機種誤認"),
    }
    odts = {kind: admin.get(f"{each['at']}/odt").data for kind, each in found.items()}
    copy = admin.get("/reports/1/odt").data
    forms = {
        kind: admin.get(f"/cases/{case}/papers/{kind}/odt").data
        for kind in ("application_form", "specification_table")
    }
    edited = opened_in_libreoffice(tmp_path, odts | forms | {"copy": copy})
    for kind, letter in found.items():
        for text in (printed(admin.get(f"{letter['at']}/pdf").data), edited[kind]):
            assert [
                each for each in (*said[kind], hostile["company"], "測試牌SH-152") if each not in text
            ] == [], kind
        if kind in ("contract", "payment_notice", "receipt"):
            assert admin.get(f"{letter['at']}/di").status_code == 404
        else:
            assert exchanged(admin, letter).findtext("受文者/全銜") == hostile["company"]
    assert all(hostile["company"] in edited[kind] for kind in forms)
    assert all(each in edited["copy"] for each in ("並非用印的報告", "17.59", "表三"))
    assert {kind for kind, each in found.items() if not each["outdated"]} == {
        *("fee_revision", "contract", "payment_notice", "registration", "receipt", "rejection", "revocation"),
        *("further_fee", "payment", "refund"),
    }


def test_what_was_sent_is_kept_and_the_version_does_not_move(desk, api, settle, tmp_path):
    case, officer, maker = desk.case_at("accepted"), api(), api("applicant")
    version, letter = desk.case(case).version, letters(officer, case)["acceptance"]
    changes = {
        "reference": "農試工字第1120001234A號",
        "speed": "速件",
        "copies": "農糧署\n本所主計室",
        "body": "另行電告。",
    }
    assert officer.put(letter["at"], changes).json["revision"] == 1
    assert "另行電告" not in words(maker, letter)

    sent = officer.post(f"{letter['at']}/send", {"revision": 1}).json
    tree, pdf = exchanged(maker, letter), maker.get(f"{letter['at']}/pdf").data
    assert [each.text for each in tree.find("發文字號").iter() if each.text.strip()] == [
        "農試工",
        "112",
        "0001234",
        "A",
    ]
    assert (tree.find("速別").get("代碼"), tree.xpath("副本/全銜/text()")) == (
        "速件",
        ["農糧署", "本所主計室"],
    )
    assert sent["sendings"][0]["sha256"]["pdf"] == sha256(pdf).hexdigest()
    assert {each["status"] for each in letters(officer, case).values()} == {"sent"}
    assert desk.case(case).version == version

    settle(signer="新任所長")
    desk.do(case, "amend", **{**APPLICATION, "address": "新址"}, reason="遷廠")
    assert officer.get(f"{letter['at']}/pdf").data == pdf
    assert officer.post(f"{letter['at']}/send", {}).json["code"] == "out_of_order"

    officer.put(letter["at"], {"reference": "第二版"})
    assert (maker.get(f"{letter['at']}/pdf").data, "第二版" in words(officer, letter)) == (pdf, True)
    officer.post(f"{letter['at']}/send", {})
    assert "第二版" in words(maker, letter)
    assert maker.get(f"{letter['at']}/pdf?sending=1").data == pdf
    assert maker.get(f"{letter['at']}/pdf?sending=3").status_code == 404

    with (bundle := tmp_path / "case.zip").open("wb") as file:
        export_bundle(desk.lab, desk.people["auditor"].actor, case, file)
    check_bundle(bundle, [], [])
    assert f"files/{sha256(pdf).hexdigest()}" in ZipFile(bundle).namelist()


def test_a_maker_gets_an_advance_copy_that_says_so(desk, api, printed):
    case, maker = desk.case_at("accepted"), api("applicant")
    found = {
        kind: printed(maker.get(f"{each['at']}/pdf").data) for kind, each in letters(maker, case).items()
    }
    assert [kind for kind, text in found.items() if "尚未發文" in text] == ["acceptance"]


def test_a_step_succeeds_though_nothing_can_be_rendered(desk, api, monkeypatch):
    def broken(document):
        raise PdfError("the engine is gone")

    monkeypatch.setattr(desk.lab.printer.engine, "render", broken)
    letter = letters(api(), desk.case_at("registered"))["registration"]
    assert api().post(f"{letter['at']}/send", {}).status_code == 503
    assert api().get(letter["at"]).json["status"] == "unsent"


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"revision": 5, "speed": "速件"}, "version_conflict"),
        ({"subject": "請繳費", "body": "無"}, "invalid_input"),
    ],
)
def test_a_stale_change_or_one_that_drops_the_machine_is_refused(desk, api, change, code):
    letter = letters(api(), desk.case_at("accepted"))["acceptance"]
    assert api().put(letter["at"], change).json["code"] == code
    assert api().get(letter["at"]).json["revision"] == 0


@pytest.mark.parametrize("day", ["105/01/01", "121/06/01"])
def test_a_slip_in_the_year_of_a_letter_or_a_payment_is_refused(desk, api, refused, day):
    letter = letters(api(), case := desk.case_at("accepted"))["acceptance"]
    assert api().put(letter["at"], {"dated": day}).json["code"] == "impossible_date"
    with refused("impossible_date", case):
        desk.do(case, "report-payment", by="applicant", paid_on=day)


def test_an_outdated_letter_is_not_sent(desk, api):
    letter = letters(api(), case := desk.case_at("accepted"))["acceptance"]
    desk.do(case, "revise-fee", **PAYLOADS["revise-fee"])
    assert api().post(f"{letter['at']}/send", {}).json["code"] == "out_of_order"


def test_the_laboratory_words_its_letters(desk, api):
    letter, admin = letters(api(), desk.case_at("accepted"))["acceptance"], api("admin")
    refused = admin.put("/settings/wording/acceptance", {"subject": "請繳{費用}", "body": "{報告編號}"}).json
    assert [each["column"] for each in refused["errors"]] == ["subject", "body", "subject"]

    own = {"subject": "{廠牌}{型式}准予受理", "body": "請繳{大寫金額}。\n\n帳戶：{繳費方式}"}
    assert admin.put("/settings/wording/acceptance", own).status_code == 200
    read = admin.get(letter["at"]).json
    assert (read["subject"], read["body"]) == ("測試牌SH-152准予受理", "請繳參萬元整。")
    admin.put("/settings/wording/acceptance", {})
    assert "同意受理" in admin.get(letter["at"]).json["subject"]


def test_an_officer_is_reminded_of_a_letter_until_it_is_sent(desk, api, visit):
    case, officer = desk.case_at("accepted"), visit()
    assert "Letters to send" in officer.open("/").text
    page = officer.open(letters(api(), case)["acceptance"]["at"])
    assert "Done: Sent Letter of acceptance" in page.submit({"reference": "字第1號"}, "Save and send").text
    assert "Letters to send" not in officer.open("/").text
    assert api("auditor").get("/audit/events?type=letter_edited").json["items"][0]["details"]["body"] == ""
