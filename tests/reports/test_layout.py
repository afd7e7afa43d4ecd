import json
import re
from pathlib import Path

import pytest

from domain.builder.coverage import cells_read
from domain.rules.definition.errors import DefinitionError
from domain.rules.definition.warnings import doubts_about
from domain.rules.formula_values import Facts
from domain.rules.sheets import ColumnType
from service.files.definitions import bundled_standards, standard_from
from service.reports.clause_words import clause_words
from service.reports.joint_table import joint_table
from service.reports.layout import layout_of
from service.reports.patterns import filled
from service.reports.prose import description
from service.wording.language import CHINESE, speaking
from tests.support.samples import TS11, recorded
from tests.support.text_drafts import standard_with

each_standard = pytest.mark.parametrize("standard", bundled_standards(), ids=lambda each: each.code)


@pytest.fixture(autouse=True)
def in_chinese():
    with speaking(CHINESE):
        yield


def edited(standard, old, new, **keys):
    assert old in standard.definition
    return standard_from(json.loads(standard.definition.replace(old, new)) | keys)


class Recorded:
    def __init__(self, rows):
        self.recorded = lambda _standard: rows


@each_standard
def test_every_criterion_quotes_its_official_text(standard):
    text = (Path(__file__).parents[1] / f"official_text/texts/{standard.code}.txt").read_text(
        encoding="utf-8"
    )
    source = re.sub(r"[\s$\\]", "", text.replace(r"\pm", "±"))
    for criterion in standard.criteria.values():
        words = clause_words(standard, criterion)
        pieces = re.split("……|：|\n", words.text.replace(" ", ""))
        assert (words.is_official, [each for each in pieces if each not in source]) == (True, [])


@each_standard
def test_every_blank_names_a_column_and_a_choice_that_exist(standard):
    layout = layout_of(standard)
    patterns = "".join([*layout.summary, *layout.passed.values(), *(f"{{{each}}}" for each in layout.first)])
    blanks = re.findall(r"\{(\w+)\.(?:\w+\.)?(\w+)=?(\w*)\}", patterns)
    assert len(blanks) == patterns.count("{") > 0
    for sheet, name, value in blanks:
        assert value in ("", "true", *standard.sheets[sheet].columns[name].choices)


def test_a_sentence_for_a_pass_gives_every_figure_that_was_judged():
    for name, pattern in layout_of(TS11).passed.items():
        cells = [
            each for each in cells_read(TS11.criteria[name]) if each.column in TS11.sheets[each.sheet].columns
        ]
        figures = [each.column for each in cells if each.column_in(TS11).type is not ColumnType.BOOLEAN]
        # The declared payload on a slope has its own row.
        assert {each for each in figures if f".{each}}}" not in pattern} <= {"slope_payload_kg"}


def test_an_amendment_inherits_the_words_only_of_what_it_left_alone():
    amended = edited(TS11, "build.length_cm <= 350", "build.length_cm <= 360", edition="2030-01")
    assert clause_words(amended, amended.criteria["bed_size"]).text.startswith("最長二百四十三公分以下")
    assert not clause_words(amended, amended.criteria["body_size"]).is_official
    assert "body_size" not in layout_of(amended).passed


@pytest.mark.parametrize(
    "clause",
    [
        "洗淨率應達90%以上。",
        "噪音不得超過八十五分貝。",
        "作業能力須達廠商標稱值以上。",
        "應設有護罩。",
        "溫度誤差應在±3℃以內。",
    ],
)
def test_a_drafted_clause_is_printed_in_its_own_words(clause):
    standard = standard_with(clause)
    words = clause_words(standard, standard.criteria["clause1"])
    assert (words.text, words.is_official) == (clause, True)


@pytest.mark.parametrize(("limit", "figure"), [(">= 95", "95"), ("<= 90", "90"), ("> 90", "90")])
def test_a_drafted_clause_gives_way_to_a_limit_that_was_changed(limit, figure):
    standard = edited(standard_with("洗淨率應達90%以上。"), ">= 90", limit)
    words = clause_words(standard, standard.criteria["clause1"])
    assert (words.is_official, figure in words.text, "應達90%以上" in words.text) == (False, True, False)


def test_a_phrase_is_left_out_with_its_blank():
    pattern = "重{survey.mass_kg}，{machine.power=engine}有引擎，離合器為{survey.clutch}。"
    pattern += "{no.such}。長{build.length_cm}；{survey.x}。"
    assert filled(pattern, TS11, Facts(TS11.sheets, recorded())) == "重 285 kg。長 264 cm。"


def test_a_numbered_list_runs_on_as_prose():
    rows = recorded({"survey.brakes": "1. 手煞車：制動後輪。\n2. 腳煞車：制動前輪。"})
    assert "制動裝置有手煞車：制動後輪；腳煞車：制動前輪。" in description(Recorded(rows), TS11)


def test_a_definition_gives_its_own_patterns_and_one_without_gets_the_default():
    plain = edited(TS11, '"standard":"TS11"', '"standard":"TS950"')
    told = description(Recorded(recorded()), plain)
    assert told.startswith("本機全高為 106 cm，重量為 285 kg")
    assert ("行走部方面，" in told, "部部" in told, "。、" in told) == (True, False, False)
    own = edited(plain, "TS950", "TS951", report={"summary": ["本機重{survey.mass_kg}。"]})
    assert description(Recorded(recorded()), own) == "本機重 285 kg。"
    with pytest.raises(DefinitionError, match="report"):
        edited(plain, "TS950", "TS951", report={"official": {"view": "條文"}})


def test_a_misspelt_name_in_a_layout_is_warned_of():
    tables = {"run": {"parts": [{"title": "甲", "sheets": ["run", "batery"]}]}}
    layout = {"summary": ["{survey.mass}，{machine.power=engine}{rollover.empty.left_deg}"], "tables": tables}
    doubts = [str(each) for each in doubts_about(edited(TS11, "TS11", "TS950", report=layout))]
    found = [each for each in doubts if "no sheet or column" in each]
    assert (len(found), "survey.mass" in found[0], "batery" in found[1]) == (2, True, True)


def test_a_sheet_with_rows_that_the_layout_omits_is_not_joined():
    spec = {"across": "load", "parts": [{"title": "平地", "sheets": ["travel.forward", "braking", "nosuch"]}]}
    joint = joint_table(spec, list(TS11.sheets.values()), Facts(TS11.sheets, recorded()), lambda *_: [])
    assert ([each.id for each in joint.sheets], joint.headings) == (["braking"], ["空載", "最大載重"])
