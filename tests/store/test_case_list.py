from projections.cases import CaseFilter


def models(desk, words="", who="admin", **wanted):
    return [row.model for row in desk.queries(who).cases(CaseFilter(words, **wanted)).items]


def test_search_finds_part_of_a_name_model_serial_or_number(desk):
    desk.case_at("sampled")
    desk.file(company="另一家 100% 機械廠", model="XY_9", tax_id="00000022")
    for words in ("測試農", "台灣", "ｓｈ152", "測試牌SH", "m-02", "112-001", "農機 e-03"):
        assert models(desk, words) == ["SH-152"], words
    for words in ("%", "_", "00000022"):
        assert models(desk, words) == ["XY_9"], words
    assert models(desk, "' OR 1=1 --") == []
    assert models(desk, status="sampled") == ["SH-152"]
    assert models(desk, who="rival") == ["XY_9"]


def test_a_new_case_does_not_shift_the_next_page(desk):
    for number in range(3):
        desk.file(model=f"M{number}")
    first = desk.queries().cases(CaseFilter(), size=2)
    desk.file(model="late")
    second = desk.queries().cases(CaseFilter(), first.next, size=2)
    assert [row.model for row in (*first.items, *second.items)] == ["M2", "M1", "M0"]
    assert (second.next, second.items[0].filed_at) == (None, desk.now)
