import json

from hypothesis import given
from hypothesis import strategies as st

from service.editions.builder.yaml_text import rewritten
from service.files.documents import parse_yaml

TEXT = """\
# About the file.
edition: "1"
sheets:
  # 第一張
  one:
    label: {zh: 甲, en: A}  # beside it
    limit: 1.50

  # 第二張
  two:
    method: >-
      folded
      words
    checks:
      # above a check
      - holds: a <= 1
        unit: "%"
      - {holds: b}
"""


def changed(change):
    change(document := json.loads(json.dumps(parse_yaml(TEXT))))
    text = rewritten(TEXT, document)
    assert parse_yaml(text) == document
    return text


def test_only_the_value_changes():
    def change(document):
        document["sheets"]["one"]["label"]["en"] = "B, C"
        document["sheets"]["two"]["checks"][0]["holds"] = "a <= 2.50"

    assert changed(change) == TEXT.replace("en: A", 'en: "B, C"').replace("<= 1", "<= 2.50")


def test_a_comment_moves_with_its_entry_and_goes_with_it():
    moved = changed(lambda document: document["sheets"].update(one=document["sheets"].pop("one")))
    assert sorted(moved.splitlines()) == sorted(TEXT.splitlines())
    assert "sheets:\n  # 第二張\n  two:" in moved
    assert "{holds: b}\n\n  # 第一張\n  one:" in moved
    shorter = changed(lambda document: document["sheets"]["two"]["checks"].pop(0))
    assert shorter == TEXT[: TEXT.index("      # above")] + "      - {holds: b}\n"


@given(st.text(st.sampled_from([*"a字 :#-[]{},'\"\\\n|>&*!%~\u2028\u3000😀"]), max_size=8) | st.just("null"))
def test_any_words_stay_words_and_the_comments_stay(words):
    def change(document):
        one, two = document["sheets"].values()
        one["label"]["zh"] = one["limit"] = two["method"] = words
        two["checks"].append({"label": {"zh": words}, "holds": words})

    assert changed(change).count("# 第") == 2
