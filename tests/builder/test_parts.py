"""The heading, groups, sheets, columns and pictures."""

from base64 import b64decode, b64encode
from io import BytesIO
from random import Random

import pytest
from PIL import Image

from domain.refusals import Reason, Refusal


def test_the_heading_is_read_as_people_type_it(author):
    draft = author()
    draft.save("heading/all", standard="ｔｓ９９", effective="113/5/1", title="甲: #1", edition="1.50")
    assert [line for line in draft.diff if line[0] == "+"] == [
        "+ standard: TS99",
        "+ edition: 1.50",
        "+ effective: 2024-05-01",
        '+ title: "甲: #1"',
    ]
    assert list(draft.faults("heading/all", edition="第二版")) == ["edition"]


def test_survey_items_and_groups_are_added_moved_and_removed(author):
    draft = author()
    group = draft.save("groups/_new", label="機身", label_en="Body")
    length = draft.save("columns/survey._new", label="全長", type="number", unit="cm", group=group)
    tyres = draft.save("columns/survey._new", label="輪胎", position=1)
    assert [(each.label.zh, each.type) for each in draft.standard.sheets["survey"].columns.values()] == [
        ("輪胎", "text"),
        ("全長", "number"),
    ]
    assert list(draft.faults("columns/survey._new", label="全 長")) == ["label"]
    for address in (f"columns/{length}", f"columns/{tyres}", f"groups/{group}"):
        draft.remove(address)
    assert draft.diff == []


def test_a_computed_column_is_typed_with_labels_and_survives_their_renaming(author, english):
    draft = author()
    sheet = draft.save("sheets/_new", label="作業", first_column="作業面積", rows="trials", trials=2)
    time = draft.save(f"columns/{sheet}._new", label="作業時間", unit="h")
    rate = draft.save(
        f"columns/{sheet}._new", label="能力", type="computed", unit="a/h", formula="=作業面積÷作業時間"
    )
    name = draft.add({"kind": "limit", "reading": rate, "judged": "mean", "sign": ">=", "limit": "1.50"})
    draft.save(f"columns/{time}", label="淨時間")
    draft.save(f"columns/{rate}", label="作業能力", unit="ha/h")
    criterion = draft.standard.criteria[name]
    assert (criterion.checks[0].label.zh, criterion.checks[0].unit) == ("作業能力的平均", "ha/h")
    assert criterion.rule.zh == "作業能力的平均 至少為 1.50 ha/h"
    rows = [{"次別": 1, "作業面積": 4, "淨時間": 2}, {"次別": 2, "作業面積": 3, "淨時間": 3}]
    assert draft.outcome(name, {"作業": rows}) == "pass"
    assert (
        "depend on itself" in draft.faults(f"columns/{time}", type="computed", formula="作業能力")["formula"]
    )


def test_named_rows_can_each_have_a_limit_and_be_renamed(author):
    draft = author()
    names = [{"label": "空載"}, {"label": "滿載"}]
    sheet = draft.save(
        "sheets/_new", label="翻覆", first_column="角度", rows="named", row_label="載重", choices=names
    )
    empty, full = draft.standard.sheets[sheet].key[0].column.choices
    reading = draft.named("角度").replace(".", f"['{full}'].")
    name = draft.add({"kind": "limit", "reading": reading, "sign": ">=", "limit": "15"})
    renamed = [
        {"id": empty, "label": "空車"},
        {"id": full, "label": "最大載重", "position": 1},
        {"label": "半載"},
    ]
    draft.save(f"sheets/{sheet}", choices=renamed)
    assert [each.zh for each in draft.standard.sheets[sheet].key[0].column.choices.values()] == [
        "最大載重",
        "空車",
        "半載",
    ]
    assert draft.standard.criteria[name].rule.zh == "角度（最大載重） 至少為 15"
    assert (
        draft.outcome(name, {"翻覆": [{"載重": "空車", "角度": 1}, {"載重": "最大載重", "角度": 15}]})
        == "pass"
    )
    with pytest.raises(Refusal, match="out_of_order"):
        draft.save(f"sheets/{sheet}", choices=renamed[:1])


def test_fewer_trials_do_not_stay_in_the_rule(author):
    draft = author()
    check = {"kind": "limit", "new_reading": "時間", "trials": 3, "sign": "<=", "limit": "45"}
    name = draft.add(check, rule="三次都在 45 以內")
    draft.amend(name, trials=5)
    assert draft.standard.criteria[name].rule.zh == "每次的時間 不得超過 45"


def test_removing_a_criterion_takes_its_readings_unless_they_are_to_be_kept(author):
    draft = author("example/seeder")
    draft.remove("criteria/lid", keep_readings=True)
    assert "rain" in draft.standard.sheets
    draft = author("example/seeder")
    draft.remove("criteria/lid")
    draft.remove("criteria/evenness")
    assert list(draft.standard.sheets) == ["machine", "declared", "spacings"]
    assert "spacing_cm" in draft.standard.sheets["spacings"].columns


@pytest.mark.parametrize(
    "address", ["criteria/condition", "sheets/machine", "columns/machine.power", "heading/all"]
)
def test_what_a_standard_cannot_do_without_stays(author, address):
    with pytest.raises(Refusal):
        author().remove(address)


def upload(image):
    image.save(content := BytesIO(), "PNG")
    return {"name": "a.png", "content_base64": b64encode(content.getvalue()).decode()}


def test_a_picture_is_kept_in_the_definition_and_a_large_one_is_reduced(author):
    draft = author()
    draft.save("pictures/inspection._new", label="圖一", picture=upload(Image.new("RGB", (30, 20), "red")))
    noise = Image.frombytes("RGB", (900, 900), Random(1).randbytes(900 * 900 * 3))
    draft.save("pictures/inspection._new", label="圖二", picture=upload(noise), position=1)
    photo, drawing = draft.standard.sheets["inspection"].pictures
    assert (photo.caption.zh, photo.url[:15]) == ("圖二", "data:image/jpeg")
    assert Image.open(BytesIO(b64decode(drawing.data))).getpixel((0, 0)) == (255, 0, 0)
    words = {"name": "a.png", "content_base64": "YWJj"}
    assert "is not a JPEG" in draft.faults("pictures/inspection.0", picture=words)["picture"]
    draft.remove("pictures/inspection.1")
    draft.remove("pictures/inspection.0")
    assert draft.diff == []


def test_an_older_version_is_refused(author):
    draft = author()
    draft.save("heading/all", edition="2")
    with pytest.raises(Refusal) as refusal:
        draft.save("heading/all", edition="3", version=1)
    assert refusal.value.reason is Reason.VERSION_CONFLICT
