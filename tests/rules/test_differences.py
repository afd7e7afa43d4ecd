from domain.edition_differences import differences
from service.files.definitions import example_files, resolved, standard_from
from service.files.documents import parse_yaml

SEEDER = example_files()["seeder"].read_text()


def found(*changes):
    text = SEEDER
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    editions = (standard_from(resolved(parse_yaml(each))) for each in (SEEDER, text))
    return {
        (each.part, each.key, each.kind): [(one.steps, one.old, one.new) for one in each.changes]
        for each in differences(*editions)
    }


def test_a_name_a_date_and_comments_are_no_difference():
    assert found(('"1"', '"2"'), ("2023-01-01", "2024-01-01"), ("criteria:", "# 註\ncriteria:")) == {}


def test_each_changed_value_is_told_under_its_criterion_or_sheet():
    assert found(("<= 10", "<= 12"), ("count: 5", "count: 6"), ("3 部以上", "2 部以上")) == {
        ("criteria", "evenness", "changed"): [
            (("checks", 1, "holds"), *(f"cv(row.spacing_cm for row in spacings) <= {n}" for n in (10, 12)))
        ],
        ("sheets", "spacings", "changed"): [(("rows", "gap", "count"), "5", "6")],
        ("general", "", "changed"): [
            (("sampling", "zh"), *(f"從 {n} 部以上的商品機中隨機抽出 1 部。" for n in (3, 2)))
        ],
    }


def test_a_check_that_is_put_first_does_not_shift_the_others():
    check = "      - holds: rain.stayed_dry"
    assert found((check, f"      - holds: rain.sprayed_min < 60\n{check}")) == {
        ("criteria", "lid", "changed"): [(("checks", 1, "holds"), None, "rain.sprayed_min < 60")]
    }


def test_a_renamed_criterion_is_one_added_and_one_removed():
    assert list(found(("  lid:", "  cover:"))) == [
        ("criteria", "cover", "added"),
        ("criteria", "lid", "removed"),
    ]


def test_columns_in_another_order_are_a_difference():
    first, second = (
        line for line in SEEDER.splitlines(True) if "sprayed_min: " in line or "stayed_dry: " in line
    )
    assert found((first + second, second + first)) == {
        ("sheets", "rain", "changed"): [
            (("columns", "(order)"), "sprayed_min, stayed_dry", "stayed_dry, sprayed_min")
        ]
    }
