from collections import defaultdict

import pytest

from service.editions.definition_check import check_file
from service.files.definitions import bundled_files, bundled_standards
from service.wording.reference import markdown
from tests.support.catalogue import ROOT


@pytest.mark.parametrize(
    "path", [*bundled_files(), ROOT / "docs/example/seeder.yaml"], ids=lambda path: path.parent.name
)
def test_every_criterion_has_an_example_of_each_outcome_and_all_agree(path):
    checked, outcomes = check_file(path), defaultdict(set)
    assert checked.findings == []
    for example in checked.examples:
        outcomes[example.criterion].add(example.found)
    for name, criterion in checked.standard.criteria.items():
        assert outcomes[name] == {"pass", "fail", "incomplete"} | (
            {"not_applicable"} if criterion.when else set()
        )


def test_the_five_standards_have_72_criteria():
    counts = {standard.code: len(standard.criteria) for standard in bundled_standards()}
    assert counts == {"TS11": 20, "TS23": 9, "TS31": 8, "TS101": 20, "TS118": 15}


def test_the_reference_pages_are_those_of_the_definitions(english):
    for standard in bundled_standards():
        assert (ROOT / f"docs/standards/{standard.code}.md").read_text() == markdown(standard), (
            "run `make reference`"
        )
