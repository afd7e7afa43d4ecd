"""The index of fragments narrows a search, and never loses a row that a scan would find."""

import pytest

from projections import register, search_index
from projections.cases import CaseFilter
from projections.register import RegisterFilter
from projections.tables import cases
from tests.support.past_reports import as_csv, importing, past
from tests.support.samples import APPLICATION


def found(desk, words):
    return [row.number for row in desk.queries().cases(CaseFilter(words)).items]


def test_a_name_of_two_characters_is_found_through_the_index(desk):
    desk.file(company="永豐農機有限公司")
    wanted = desk.file(company="臺中大豐機械股份有限公司")
    with desk.lab.store.reading() as work:
        assert search_index.streams_with(work.db, "大豐") == [wanted]
        assert search_index.streams_with(work.db, "豐大") == []
    assert [found(desk, words) for words in ("大豐", "台中", "豐", "豐 永")] == [
        ["112-002"],
        ["112-002"],
        ["112-002", "112-001"],
        ["112-001"],
    ]


def test_every_part_of_every_word_leads_to_its_case(desk):
    case = desk.case_at("sampled")
    desk.do(case, "amend", **APPLICATION | {"company": "改名𠀋農機股份有限公司第二廠區"}, reason="更名")
    units = [{"chassis": f"100%_LONG-SERIAL-00000{n}", "motor": f"Ｍ{n}"} for n in range(3)]
    desk.do(case, "correct-serials", units=units, reason="抄錯")
    desk.advance(case, "stamped")
    with desk.lab.store.reading() as work:
        words = work.db.scalar(cases.select().with_only_columns(cases.c.search_text)).split()
        parts = {word[start:][:size] for word in words for start in range(len(word)) for size in (1, 2, 30)}
        assert "no.1" in parts
        assert [part for part in parts if search_index.streams_with(work.db, part) != [case]] == []
    assert found(desk, "臺灣測試") == []


@pytest.mark.parametrize("most", [500, 1], ids=["by the index", "by a scan"])
def test_a_common_word_is_found_as_a_rare_one_is(desk, monkeypatch, most):
    monkeypatch.setattr(search_index, "MOST_CANDIDATES", most)
    for _ in range(3):
        desk.file()
    importing(desk, as_csv([past(number) for number in (7, 8, 18)])).run()
    assert found(desk, "測試") == ["112-003", "112-002", "112-001"]
    with desk.lab.store.reading() as work:
        assert [
            [row.number for row in register.search(work.db, RegisterFilter(words=words)).items]
            for words in ("舊牌", "old-8型", "No.7", "TS11 8", "舊廠")
        ] == [[18, 8, 7], [8], [7], [18, 8], []]
