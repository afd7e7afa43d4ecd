from decimal import Decimal

import pytest

from domain.rules.dossier import dossier_document, read_dossier
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from service.wording.problems import describe_problem
from tests.support.samples import TS11, dossier

pytestmark = pytest.mark.usefixtures("english")


def cell(path, typed):
    sheet, column = path.split(".")
    return read_rows(TS11.sheets[sheet], {column: typed})[0][column]


def refusals(read, *arguments):
    with pytest.raises(InvalidInput) as caught:
        read(*arguments)
    return [describe_problem(problem, with_keys=True) for problem in caught.value.problems]


@pytest.mark.parametrize(
    ("path", "typed", "stored"),
    [
        ("turning.left_m", Decimal("1.50"), "1.50"),
        ("turning.left_m", "　２．５１ ", "2.51"),
        ("turning.left_m", "2.51 m", "2.51"),
        ("turning.left_m", "2.51公尺", "2.51"),
        ("turning.left_m", "\u200b.5", "0.5"),
        ("declared.payload_kg", "1,200", "1200"),
        ("declared.payload_kg", Decimal("6E+2"), "600"),
        ("machine.wheels", "4.0", "4"),
        ("machine.tipping_bed", "是", True),
        ("machine.tipping_bed", "N", False),
        ("machine.power", "電動機", "electric"),
        ("build.max_power_unit", "KW", "kW"),
        ("run.started", "112年5月12日 9時00分", "2023-05-12T09:00:00+08:00"),
        ("run.started", "民國112年5月12日下午5時13分", "2023-05-12T17:13:00+08:00"),
        ("run.started", "112/05/12 09:00", "2023-05-12T09:00:00+08:00"),
        ("run.started", "112.5.12 9:00:30", "2023-05-12T09:00:30+08:00"),
        ("run.started", "2023-05-12T01:00:00Z", "2023-05-12T09:00:00+08:00"),
        ("survey.brakes", " 手煞車\r\n腳煞車 ", "手煞車\n腳煞車"),
    ],
)
def test_a_value_is_read_as_people_type_it(path, typed, stored):
    assert cell(path, typed) == stored


@pytest.mark.parametrize(
    ("path", "typed", "cause"),
    [
        ("turning.left_m", "251 kg", "not a number in m"),
        ("turning.left_m", "2,51", "not a number"),
        ("turning.left_m", "0,251", "not a number"),
        ("turning.left_m", "2 51", "not a number"),
        ("turning.left_m", "10²", "not a number"),
        ("turning.left_m", "2½", "not a number"),
        ("turning.left_m", "NaN", "not a number"),
        ("turning.left_m", True, "not a number"),
        ("turning.left_m", "1e999999999", "too many digits"),
        ("turning.left_m", "1e-999999999", "too many digits"),
        ("turning.left_m", "-1", "must be 0 or more"),
        ("turning.left_m", [1], "single value"),
        ("turning.left_m", 2.51, "single value"),
        ("slope.slope_deg", 91, "must be 90 or less"),
        ("machine.wheels", "3.5", "not a whole number"),
        ("machine.tipping_bed", "maybe", "neither yes nor no"),
        ("machine.power", "steam", "not one of engine, electric"),
        ("run.started", "2023-05-12", "not a date and time"),
        ("run.started", "23/05/12 09:00", "not a date and time"),
        ("run.started", "112/02/30 09:00", "not a date and time"),
        ("run.started", "112/05/12 25:00", "not a date and time"),
        ("run.working_min", 480, "is computed"),
        ("survey.brakes", "a\0b", "control character"),
    ],
)
def test_what_is_ambiguous_or_impossible_is_refused_with_its_cause(path, typed, cause):
    (refusal,) = refusals(cell, path, typed)
    assert cause in refusal
    assert f"[{path.split('.')[1]}]" in refusal


@pytest.mark.parametrize(
    ("sheet", "row", "cause"),
    [
        (
            "run",
            {"started": "112/05/12 09:00", "ended": "112/05/12 08:59"},
            "the end must come after the start",
        ),
        (
            "run",
            {"started": "112/05/12 09:00", "ended": "112/05/12 10:00", "pause_min": 50, "repair_min": 11},
            "longer than the run",
        ),
        ("tipping", {"lift_trials": 10, "lift_successes": 11}, "more successes than trials"),
        ("braking", {"left_m": 1}, "is needed to tell the rows apart"),
    ],
)
def test_an_impossible_row_is_refused(sheet, row, cause):
    (refusal,) = refusals(read_rows, TS11.sheets[sheet], row)
    assert cause in refusal


def test_every_problem_is_told_at_once_with_sheet_row_and_column():
    document = dossier()
    document["readings"]["travel"][2]["time_s"] = 0
    document["readings"]["braking"][1]["load"] = "empty"
    document["readings"]["turning"]["lft_m"] = 1
    document["readings"]["brakes"] = {}
    document["reading"] = {}
    assert sorted(refusals(read_dossier, TS11, document)) == [
        "Least turning radius [turning], lft_m: is not a column of this sheet",
        "Top speed and braking [braking], row 2, Load [load]: repeats row 1: empty",
        "Travel speed and slip [travel], row 3, Time [time_s]: 0 is impossible: it must be above 0",
        "brakes: is not a sheet of TS11",
        "reading: is not a part of a dossier; these are: "
        "standard, edition, machine, declared, survey, readings",
    ]


def test_row_order_does_not_matter():
    backwards = dossier()
    backwards["readings"]["travel"].reverse()
    assert read_dossier(TS11, backwards) == read_dossier(TS11, dossier())


def test_a_written_dossier_reads_back_the_same():
    rows = read_dossier(TS11, dossier())
    assert read_dossier(TS11, dossier_document(TS11, rows)) == rows
