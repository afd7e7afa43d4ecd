"""One worked-in workbook, saved in each format, and one table saved in each encoding."""

from datetime import date, datetime, time, timedelta
from pathlib import Path

import pytest

from tests.support.workbooks import Cell, Hidden, book, read, refusal, rewritten, struck, struck_over, told

# LibreOffice's copies of `worked_in()`: soffice --headless --convert-to ods (or xls) worked-in.xlsx
SAVED = Path(__file__).with_name("saved")
STRICT = [
    (b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"),
    (b"schemas.openxmlformats.org/officeDocument/2006/", b"purl.oclc.org/ooxml/officeDocument/"),
]


def worked_in(**options):
    def edit(workbook):
        workbook["travel"].merge_cells("C2:C3")
        workbook["舊的"].sheet_state = "hidden"
        vars(workbook).update(options)

    return book(
        edit,
        survey=[["項目", "數值"], ["tyres", Cell(815, "000000")], ["reduction_ratio", "前 45:1\n後  30:1"]],
        braking=[["load", "left_m", "right_m"], ["full", Cell(41, '0"cm"'), Cell(1.5, "0.00")]],
        battery=[
            ["charge", "distance_km"],
            [1, struck_over("29.8", "36.5")],
            struck(2, 28),
            Hidden([3, 27]),
        ],
        travel=[
            ["course", "load", "distance_m", "time_s"],
            ["uphill", "empty", 10, Cell(timedelta(seconds=83), "mm:ss")],
            ["uphill", "full", None, 25],
        ],
        run=[
            ["測定日期", date(2023, 5, 12)],
            ["started", "ended", "abnormal_wear"],
            [time(9), datetime.fromisoformat("2023-05-12 17:13"), False],
        ],
        舊的=[[1, 2]],
    )


@pytest.mark.parametrize(
    "content",
    [
        worked_in,
        lambda: rewritten(worked_in(iso_dates=True), *STRICT),
        lambda: rewritten(worked_in(), (b"</fills>", b"<fill/></fills>")),
        (SAVED / "worked-in.ods").read_bytes,
        (SAVED / "worked-in.xls").read_bytes,
    ],
    ids=["xlsx", "strict", "empty fill", "ods", "xls"],
)
def test_every_format_reads_alike_whatever_the_file_is_called(content):
    found = read(content())
    assert found.rows == {
        "survey": [{"reduction_ratio": "前 45:1\n後  30:1", "tyres": "000815"}],
        "braking": [{"load": "full", "left_m": "0.41", "right_m": "1.50"}],
        "battery": [{"charge": "1", "distance_km": "36.5"}],
        "travel": [
            {"course": "uphill", "load": "empty", "distance_m": "10", "time_s": "83"},
            {"course": "uphill", "load": "full", "distance_m": "10", "time_s": "25"},
        ],
        "run": [
            {
                "started": "2023-05-12T09:00:00+08:00",
                "ended": "2023-05-12T17:13:00+08:00",
                "abnormal_wear": False,
            }
        ],
    }
    assert [(each.cell, each.row["distance_km"]) for each in found.left_out] == [
        ("B2", "29.8"),
        ("B3", "28"),
        ("B4", "27"),
    ]


@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_a_workbook_that_is_cut_short_is_refused(suffix):
    content = (SAVED / f"worked-in.{suffix}").read_bytes()
    assert "damaged" in refusal(content[: len(content) // 2], name=f"a.{suffix}")


@pytest.mark.parametrize(
    ("text", "codec", "named"),
    [
        ("25°C", "cp1252", "Windows-1252"),
        ("Müller ±5 µm", "cp1252", "Windows-1252"),
        ("4.00×8", "cp1252", "Windows-1252"),
        ("皮带", "gbk", "GBK"),
        ("链条传动，后轮驱动", "gbk", "GBK"),
        ("皮帶", "cp950", "Big5"),
        ("無", "cp950", "Big5"),
        ("25°C", "cp950", "Big5"),
        ("許功蓋", "cp950", "Big5"),
    ],
)
def test_an_older_encoding_is_told_from_the_others_and_named(text, codec, named):
    found = read(f"item,value\ntyres,{text}\n".encode(codec), name="survey.csv")
    assert (found.rows["survey"], told(found.notes)) == ([{"tyres": text}], f"the file is read as {named}")
