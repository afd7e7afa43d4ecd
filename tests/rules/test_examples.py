import pytest

from domain.rules.examples import run_examples
from service.files.definitions import bundled_files, read_definition, read_examples

EDITIONS = pytest.mark.parametrize(
    "path", bundled_files(), ids=lambda path: f"{path.parent.name}/{path.stem}"
)


@EDITIONS
def test_every_example_gives_the_outcome_of_its_clause(path):
    results = run_examples(read_definition(path), read_examples(path))
    assert [result for result in results if not result.agrees] == []


@EDITIONS
def test_every_criterion_has_an_example_of_each_outcome(path):
    standard, examples = read_definition(path), read_examples(path)["examples"]
    for name, criterion in standard.criteria.items():
        wanted = {"pass", "fail", "incomplete"} | ({"not_applicable"} if criterion.when else set())
        assert {example["outcome"] for example in examples[name]} == wanted, name
