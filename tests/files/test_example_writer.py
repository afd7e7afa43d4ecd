import pytest

from domain.rules.problems import InvalidInput
from service.editions.draft_files import as_yaml
from service.editions.example_writer import with_example
from service.files.documents import parse_yaml

WRITTEN = """\
# 依公告原文
dossiers:
    sound: sound.yaml  # 實測

examples:
    lid:
    - name: Dry
      outcome: pass

    # 第 2 條
    evenness:
"""
NEW = {"name": "null", "from": "readings-1", "outcome": "fail"}


def added(text, criterion="lid", name="null"):
    return with_example({"examples.yaml": text}, criterion, name, "fail", "machine: {}\n")


def test_an_example_is_added_as_two_lines_and_nothing_else_changes():
    assert added(WRITTEN) == {
        "readings-1.yaml": "machine: {}\n",
        "examples.yaml": WRITTEN.replace("實測\n", "實測\n    readings-1: readings-1.yaml\n").replace(
            "pass\n", "pass\n    - {name: 'null', from: readings-1, outcome: fail}\n"
        ),
    }


@pytest.mark.parametrize("text", [WRITTEN, "# 依公告原文", "# 依公告原文\ndossiers:\nexamples:\n"])
@pytest.mark.parametrize("criterion", ["evenness", "spacing"])
def test_comments_stay_wherever_the_example_goes(text, criterion):
    written = added(text, criterion)["examples.yaml"]
    assert parse_yaml(written)["examples"][criterion] == [NEW]
    assert written.startswith("# 依公告原文\n")


def test_examples_between_brackets_are_written_out_afresh():
    written = added("{dossiers: {a: {}}, examples: {lid: [{name: 1.50, outcome: pass}]}}")["examples.yaml"]
    assert parse_yaml(written) == {
        "dossiers": {"a": {}, "readings-1": "readings-1.yaml"},
        "examples": {"lid": [{"name": "1.50", "outcome": "pass"}, NEW]},
    }


@pytest.mark.parametrize("words", ["a: b, {c} # d", "'\"", "~", "", "*a", "- 1", "true", "9:00", "株距"])
def test_any_words_are_read_back_as_written(words):
    assert parse_yaml(as_yaml({"name": words}, on_one_line=True)) == {"name": words}


@pytest.mark.parametrize("text", ["- a", "examples: 3", "examples: {lid: a}", "examples: ["])
def test_examples_that_cannot_be_read_are_not_written_over(text):
    with pytest.raises(InvalidInput):
        added(text)
