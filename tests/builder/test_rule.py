"""The sentence that the report prints for a criterion."""

import pytest

TIME = {"kind": "limit", "new_reading": "時間", "new_unit": "s", "sign": "<=", "limit": "45"}


@pytest.mark.parametrize(
    ("rule", "restated"),
    [
        ("時間應在45秒以內", "時間應在50秒以內"),
        ("時間應在四十五秒以內", "時間 不得超過 50 s"),
        ("45 度斜坡上的時間在 45 s 以內", "時間 不得超過 50 s"),
        ("45 度斜坡上的時間在四十五秒以內", "時間 不得超過 50 s"),
        ("時間不得過長", "時間不得過長"),
    ],
)
def test_the_rule_never_keeps_the_old_limit(author, rule, restated):
    draft = author()
    draft.amend(name := draft.add(TIME, rule=rule), limit="50")
    assert draft.standard.criteria[name].rule.zh == restated


def test_a_rule_that_is_worded_in_the_same_save_stands(author):
    draft = author()
    name = draft.add(TIME, official="在45秒以內")
    draft.save(f"criteria/{name}", rule="五十秒內完成", checks=[{"id": "checks.0", "limit": "50"}])
    assert draft.standard.criteria[name].rule.zh == "五十秒內完成"
    assert draft.notes == ["These still give the old limit. Please check them: The clause's own words."]
