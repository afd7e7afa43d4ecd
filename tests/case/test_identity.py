import pytest

from domain.refusals import Reason
from projections.cases import CaseFilter
from tests.support import pdfs
from tests.support.samples import APPLICATION, UNITS

SPELLINGS = ["E‑01", "E–01", "Ｅ－０１", "e - 01", "E-0 1"]


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_serial_is_the_same_whatever_its_dash_width_case_or_spaces(desk, api, refused, spelling):
    first, second = desk.case_at("sampled"), desk.case_at("registered", model="X")
    with refused(Reason.REPEATED_SERIAL, second):
        desk.do(second, "draw", units=[*UNITS[:2], {"chassis": spelling, "motor": "M"}])
    units = [{"chassis": chassis, "motor": f"N{n}"} for n, chassis in enumerate(["A", spelling, "B"])]
    desk.do(second, "record-lot", units=units, chassis="E-01", drawn_on="112/04/10", place="p", witness="w")
    assert desk.case(second).draw.position == 2
    with refused(Reason.NOT_IN_THE_DRAW, first):
        desk.do(first, "correct-serials", units=[units[0], units[1], UNITS[2]], reason="r")
    assert len(api("auditor").get("/audit/serials").json["items"]) == 2
    for words in (spelling, "E-01"):
        assert {row.id for row in desk.queries().cases(CaseFilter(words)).items} == {first, second}


@pytest.mark.parametrize("model", ["SH‑152", "ｓｈ–１５２", "SH 152"])
def test_a_model_is_found_however_either_side_spells_it(desk, model):
    cases = {desk.file(), desk.file(model=model)}
    for words in (model, "SH-152"):
        assert {row.id for row in desk.queries().cases(CaseFilter(words)).items} == cases


def test_a_character_that_no_font_has_is_warned_of_kept_and_printed_as_its_code(desk, api, visit, tmp_path):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"}, company="𠮷田農機")
    amended = {
        "version": desk.case(case).version,
        **APPLICATION,
        "company": "𠮷田農機",
        "address": "𠮷祥路",
        "reason": "r",
    }
    (warning,) = api().post(f"/cases/{case}/amend", amended).json["warnings"]
    assert "𠮷 (U+20BB7)" in warning
    page = (
        visit()
        .open(f"/cases/{case}/sheets/braking")
        .submit({"braking.0.left_m": "2.21", "reason": "抄錯\U0001f6e0\ufe0f"})
    )
    assert ("is saved" in page.text, "U+1F6E0" in page.text) == (True, True)
    assert (
        "warnings"
        not in api().post(f"/cases/{case}/submit", {"version": desk.case(case).version, "note": "喆€"}).json
    )
    desk.answer_all(case)
    number = desk.do(case, "stamp", by="director").report_number
    (path := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(number).content)
    text = pdfs.text_of(path)
    assert ("[U+20BB7]田農機" in text, "抄錯[U+1F6E0][U+FE0F]" in text, "Unicode編碼" in text) == (
        True,
        True,
        True,
    )
    assert pdfs.attached(path, "result.json")["company"] == "𠮷田農機"


def test_the_fonts_have_every_big5_ideograph_so_none_needs_looking_up(desk):
    common = "".join(char for char in map(chr, range(0x4E00, 0xA000)) if char.encode("big5", "ignore"))
    assert desk.lab.printer.engine.unprintable(common + "，。、；：？！（）「」") == ""
