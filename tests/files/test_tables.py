"""One sheet as text. However it is saved or typed, it reads as the clean file does."""

import pytest

from domain.rules.problems import InvalidInput
from service.files.dossiers import only, read_contents
from service.wording.problems import describe_problem
from tests.support.samples import TS11, example

pytestmark = pytest.mark.usefixtures("english")
CLEAN = "load,top_speed_kmh,left_m,right_m\nempty,17.59,2.21,2.10\nfull,14.43,1.78,1.82\n"
BRAKING = [
    {"load": "empty", "top_speed_kmh": "17.59", "left_m": "2.21", "right_m": "2.10"},
    {"load": "full", "top_speed_kmh": "14.43", "left_m": "1.78", "right_m": "1.82"},
]
CHINESE = (
    "載重,最高速度 (km/h),左輪拖動距離（公尺）,右輪拖動距離\n空載,17.59,2.21,2.10\n最大載重,14.43,1.78,1.82\n"
)
TS31, TS23 = example("ts31/spot")[0], example("ts23/tiller")[0]


def read(text, standard=TS11, name="a.csv", sheet=None):
    content = text if isinstance(text, bytes) else text.encode()
    return read_contents(name, content, only(standard), sheet and standard.sheets[sheet])


def refusals(*arguments, **options):
    with pytest.raises(InvalidInput) as caught:
        read(*arguments, **options)
    return [describe_problem(problem) for problem in caught.value.problems]


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        *(CHINESE.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp950")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ", "),
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "煞車試驗，第一天\n\n" + CLEAN.replace("\n", "\n,,,\n"),
        CLEAN.upper(),
        CLEAN.replace("2.21", "２．２１　").replace("1.78", "1.78 m"),
        CLEAN.replace("2.21", "2.2100000000000004"),
        "Right drag,Load,Left drag (m),Top speed\n1.82,Full,1.78,14.43\n2.10,empty,2.21,17.59",
        ",,\n," + CLEAN.replace("\n", "\n,"),
    ],
    ids=lambda text: ascii(text)[:30],
)
def test_the_same_sheet_however_it_was_saved(text):
    assert read(text).rows == {"braking": BRAKING}


@pytest.mark.parametrize(
    "text",
    [
        "left_m,right_m\n2.51,2.61",
        "左轉半徑 (m),2.51\n右轉半徑 (m),2.61",
        "最小轉彎半徑\n項目,數值,單位\n左轉半徑,2.51,m\n右轉半徑,2.61,公尺",
    ],
)
def test_a_sheet_of_one_row_may_stand_on_its_side(text):
    assert read(text).rows == {"turning": [{"left_m": "2.51", "right_m": "2.61"}]}


@pytest.mark.parametrize("header", ["1,2", "次別 1 (g),次別2", "shot 1,Shot 2 (g)"])
def test_a_matrix_reads_as_its_rows(header):
    assert read(f"material,step,{header}\n肥料,3,30.1,29.8\n肥料,4,,40\n肥料,5,,", TS31).rows["doses"] == [
        {"material": "fertilizer", "step": "3", "shot": "1", "mass_g": "30.1"},
        {"material": "fertilizer", "step": "3", "shot": "2", "mass_g": "29.8"},
        {"material": "fertilizer", "step": "4", "shot": "2", "mass_g": "40"},
    ]


def test_a_matrix_may_hold_two_columns_for_each_number():
    assert read("測點,試區 2 深度 (cm),試區 2 寬度 (cm)\n7,13.1,59", TS23).rows["depths"] == [
        {"trial": "2", "point": "7", "depth_cm": "13.1", "width_cm": "59"}
    ]


@pytest.mark.parametrize(
    "typed", ["112年5月12日 9時00分", "112/05/12 09:00", "112.5.12 9:00", "2023-05-12T01:00Z", "45058.375"]
)
def test_a_time_is_taipeis(typed):
    assert read(f"started,abnormal_fault\n{typed},否").rows["run"] == [
        {"started": "2023-05-12T09:00:00+08:00", "abnormal_fault": False}
    ]


@pytest.mark.parametrize(
    ("text", "payload"),
    [
        ('payload_kg,battery_range_km\n"1,200",36', "1200"),
        ("payload_kg;battery_range_km\n1,200;36.5", "1200"),
        ("payload_kg;battery_range_km\n1,200;36,5", "1.200"),
    ],
)
def test_the_files_other_numbers_tell_thousands_from_decimals(text, payload):
    assert read(text).rows["declared"][0]["payload_kg"] == payload


def test_a_long_number_that_is_no_binary_noise_keeps_its_digits():
    assert read("left_m,right_m\n20.000000000000001,1").rows["turning"][0]["left_m"] == "20.000000000000001"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "payload_kg;battery_range_km\n1,200;36",
            "cell A2: “1,200” could be thousands or decimals; write 1200 or 1,2000",
        ),
        ("payload_kg;battery_range_km\n1.200;36,5", "could be thousands or decimals"),
        ("payload_kg,battery_range_km\n1,200,36", "row 2, cell C2: stands under no heading"),
        (
            CLEAN.replace("left_m", "Left drag (kg)"),
            "row 1, Left drag (kg), cell C1: is headed “kg”, but must be in m",
        ),
        (CLEAN.replace("right_m", "Left drag"), "cell D1: is given twice"),
        (CLEAN.replace("right_m", "rigt_m"), "rigt_m, cell D1: is not a column"),
        (CLEAN.replace("full", "empty"), "row 3, Load, cell A3: repeats row 2"),
        (CLEAN.replace("full", ""), "row 3, Load, cell A3: is needed to tell the rows apart"),
        (CLEAN + "full;1;2;3", "row 4, Load, cell A4: “full;1;2;3” is not one of"),
        (CLEAN.replace("1.78", "1e999999999"), "too many digits"),
        (CLEAN.replace("1.78", '"1.78'), "a quotation mark is out of place"),
        ("left_m,2.51,2.52\nright_m,2.61", "cell C1: stands beside the item's value"),
        ("lft_m,2.51\nright_m,2.61\nleft_m,", "lft_m, cell A1: is not a column"),
        ("17.59,2.21\n14.43,1.78", "do not tell which sheet"),
        ("", "do not tell which sheet"),
        ("charge,distance_km\n" + "1,2\n" * 6000, "more than 5000 rows"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_what_is_ambiguous_or_impossible_is_refused_at_its_cell(text, cause):
    assert cause in "\n".join(refusals(text, sheet="braking" if "empty" in text else None))


def test_every_fault_is_told_at_once_by_the_files_own_row_numbers():
    assert refusals("標題\n\n" + CLEAN.replace("2.21", "NaN").replace("14.43", "0")) == [
        "Top speed and braking, row 4, Left drag, cell C4: “NaN” is not a number",
        "Top speed and braking, row 5, Top speed, cell B5: 0 is impossible: it must be above 0",
    ]


def test_twin_sheets_are_told_apart_by_name_and_never_by_guess():
    standard, text = example("ts101/autonomous")[0], "position,trials,successes\n1,5,5"
    assert "do not tell which sheet" in refusals(text, standard)[0]
    assert list(read(text, standard, name="hazard_stop.csv").rows) == ["hazard_stop"]
    assert "not for Warning trials" in refusals(text, standard, name="hazard_stop.csv", sheet="warning")[0]


def test_the_date_and_place_may_stand_above_the_header():
    seen = read("測定日期,112/04/14\n測定地點：,霧峰\n" + CLEAN).observations["braking"]
    assert (str(seen.observed_on), seen.place) == ("2023-04-14", "霧峰")
