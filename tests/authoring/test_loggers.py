"""The invented dryer's logger: its grain may reach 40°C."""

import gc
from io import BytesIO

import pytest

from domain.rules import logger_table
from domain.rules.charts import plots
from domain.rules.examples import changed
from domain.rules.judging import judge
from service.editions.definition_check import check
from service.files.sheet_tables.contents import Hints
from tests.support.desk import OBSERVED
from tests.support.invented import FOLDER, LOGGER_HEADINGS, case_under, invented, logger_file
from tests.support.processes import agricert, settings_of
from tests.support.workbooks import read, refusal, told

DRYER, ROWS = invented("dryer")
HEAD = "at,air_c,grain_c\n"


def logged(content, **options):
    return read(content, DRYER, "a.csv", **options).rows["heat"][0]["logged"]


@pytest.mark.parametrize(
    "text",
    [
        "時間\t熱風溫度 (°C)\t穀溫\t電壓\r\n112/05/12 9:00\t50.5\t31\t3.3\r\n",
        "Serial;7\n\nGrain;Air;Time\n°C;°C;\n31;50,5;2023-05-12T01:00:00Z\n;;\n",
        '"at","air_c","grain_c"\n"2023/5/12 09:00 AM", 50.5℃ ,３１',
    ],
)
def test_the_same_rows_however_they_were_exported(text):
    assert logged(text).content == f"{HEAD}2023-05-12T09:00:00+08:00,50.5,31\n".encode()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "2023-05-12 09:00,50,31\n2023-05-12 09:01,OVER,31", "row 3, Air: “OVER” is not a number"),
        (HEAD + "2023-05-12 09:00,50,9999", "row 2, Grain: 9999 is impossible"),
        (HEAD + ",50,31", "row 2, Time: is needed"),
        (HEAD + "2023-05-12 09:00,50,5,31", "row 2: stands under no heading"),
        (HEAD + "05/12/23 09:00,50,31", "is not a date and time"),
        ("at,Air (°F),grain_c\n2023-05-12 09:00,122,31", "but must be in °C"),
        ("at\tair_c\tgrain_c\n2023-05-12 09:00\t50,125\t31", "“50,125” is not a number"),
        ("at,air_c\n2023-05-12 09:00,50", "has no heading for Grain"),
        (HEAD, "has no rows"),
        (HEAD + "2023-05-12 09:00,50,31\n" * 100_200, "more than 100000 rows"),
        ("at,CH1,CH2\n" + "2023-05-12 09:00,50,31\n" * 6000, "has no heading for Air, Grain"),
    ],
    ids=lambda each: ascii(each)[-24:],
)
def test_a_row_that_cannot_be_read_refuses_the_file(text, cause):
    assert cause in refusal(text, standard=DRYER)


def test_one_reading_among_thousands_fails_and_stays_on_the_chart():
    found = read(logger_file(8000, hottest="40.01").content, DRYER, "a.csv", Hints(LOGGER_HEADINGS))
    evaluation = judge(DRYER, ROWS | found.rows)
    assert (evaluation.verdict, "passed over: Model,DL-4" in told(found.notes)) == ("fail", True)
    (plot,) = plots(DRYER, evaluation.facts, DRYER.sheets["heat"])
    grain = plot.series[1].points
    assert (len(grain) < 500, float(max(y for _, y in grain))) == (True, 40.01)


def test_a_gap_in_the_log_leaves_its_figure_unknown():
    rows = changed(DRYER, ROWS, {"heat.logged": HEAD + "2023-05-12 09:00,50,\n2023-05-12 13:00,50,30"})
    assert judge(DRYER, rows).verdict == "incomplete"


def test_a_figure_that_was_kept_follows_the_declared_value():
    verdicts = [judge(DRYER, changed(DRYER, ROWS, {"declared.set_c": each})).verdict for each in (50, 60, 50)]
    assert verdicts == ["pass", "fail", "pass"]


def test_it_is_mapped_once_on_the_page_and_shown_as_a_summary_and_a_chart(desk, visit):
    case, officer = case_under(desk, "dryer", without="heat"), visit()
    asked = officer.open(f"/cases/{case}/import").submit(
        {"file": (BytesIO(logger_file(6000).content), "a.csv")}
    )
    words = [each["value"] for each in asked.soup.select("[name=word]")]
    asked.submit({"target": [LOGGER_HEADINGS.get(each, "") for each in words]}).submit(
        {"confirm": "1", **OBSERVED}
    )
    page = officer.open(f"/cases/{case}/sheets/heat")
    assert "6,000 rows, from 2023-05-12 09:00 to 2023-05-12 12:59" in page.text
    assert ("Air (°C) 6,000 48.0 49.95 51.9" in page.text, len(page.soup.select("svg.chart"))) == (True, 1)
    desk.do(case, "import", file=logger_file(7000), reason="完整的檔案", **OBSERVED)
    assert "7,000 rows" in officer.open(f"/cases/{case}/sheets/heat").text


def test_a_failing_log_that_is_replaced_is_disclosed_and_both_travel_in_a_backup(desk, new_home, tmp_path):
    case = case_under(desk, "dryer", without="heat")
    for hottest in ("44.4", "39.5"):
        desk.do(
            case,
            "import",
            file=logger_file(300, hottest),
            mapping=LOGGER_HEADINGS,
            reason="感測器脫落",
            **OBSERVED,
        )
    logger_table._recent.clear()
    gc.collect()
    (disclosure,) = desk.queries().case(case).review.disclosures
    assert "44.4 °C (must be ≤ 40 °C)" in str(disclosure.advisory.message)
    desk.advance(case, "verdict_issued")
    restored = {"AGRICERT_HOME": new_home()}
    for arguments, settings in [
        (["backup", tmp_path / "backup.zip"], settings_of(desk)),
        (["restore", tmp_path / "backup.zip"], restored),
        (["audit", "export", tmp_path / "all.zip"], restored),
        (["audit", "verify", "--bundle", tmp_path / "all.zip"], restored),
    ]:
        done = agricert(*arguments, **settings)
        assert done.returncode == 0, done.stderr


def test_only_a_computed_column_reads_a_log():
    text = (
        (FOLDER / "dryer.yaml").read_text().replace("heat.steady_pct >= 90", "max(heat.logged.air_c) <= 90")
    )
    (finding,) = check("a.yaml", None, lambda _: text.encode()).findings
    assert "put this figure in a computed column" in str(finding.cause)
