"""Scores the reader on labelled texts: `python -m tests.official_text.score DIR`.

DIR holds X.txt and X.json. The JSON has `standard`, `effective`, some `survey` labels, the count of
`clauses`, and `limits`, each with its `words`, `comparison`, `value` and `of_declared`.
"""

import json
import sys
import unicodedata
from collections import Counter
from decimal import Decimal
from pathlib import Path

from domain.official_text.reader import read_official_text
from domain.rules.problems import InvalidInput


def bare(words):
    return "".join(unicodedata.normalize("NFKC", words).split())


def score_limits(text, labels):
    """Yields each outcome with what it is about. A limit counts only in the clause that has its words."""
    proposed = [(bare(clause.text), limit) for clause in text.clauses for limit in clause.limits]
    missed = []
    for label in labels:
        is_placed = any(bare(label["words"]) in bare(clause.text) for clause in text.clauses)
        alike = [
            (words, limit)
            for words, limit in proposed
            if (bare(label["words"]) in words or not is_placed)
            and (limit.value, limit.of_declared) == (Decimal(label["value"]), label["of_declared"])
        ]
        if right := [each for each in alike if each[1].comparison == label["comparison"]]:
            proposed.remove(right[0])
            yield "right", ""
        else:
            missed.append((label, alike))
    for label, alike in missed:
        turned = [
            each for each in alike if each in proposed and each[1].comparison[0] != label["comparison"][0]
        ]
        if turned:
            proposed.remove(turned[0])
        yield "wrong way" if turned else "missed", " ".join(map(str, label.values()))
    for words, limit in proposed:
        yield "spurious", f"{limit.subject} {limit.comparison} {limit.value} {limit.of_declared} in {words}"


def score_text(content, labels):
    try:
        text = read_official_text(content)
    except InvalidInput as error:
        yield "refused", str(error.problems[0].cause)
        yield from (("missed", label["words"]) for label in labels["limits"])
        return
    yield from score_limits(text, labels["limits"])
    effective = text.effective and text.effective.isoformat()
    facts = [
        ("code", text.code, labels["standard"] or ""),
        ("date", effective, labels["effective"]),
        ("clause count", len(text.clauses), labels["clauses"]),
    ]
    for name, found, wanted in facts:
        yield (f"{name} right", "") if found == wanted else (f"{name} wrong", f"{found}, not {wanted}")
    surveyed = {bare(item.label) for item in text.survey}
    for label in labels["survey"]:
        yield ("survey right", "") if bare(label) in surveyed else ("survey missed", label)


def main(folder):
    totals = Counter()
    for file in sorted(Path(folder).glob("*.json")):
        content = file.with_suffix(".txt").read_text("utf-8")
        for outcome, about in score_text(content, json.loads(file.read_text("utf-8"))):
            totals[outcome] += 1
            if about:
                print(f"{file.stem}: {outcome}: {about}")
    labelled = totals["right"] + totals["missed"] + totals["wrong way"]
    print(f"limits: {totals['right']} of {labelled} right ({totals['right'] / max(labelled, 1):.1%})")
    for outcome in ("right", "missed", "spurious", "wrong way"):
        print(f"  {outcome}: {totals.pop(outcome, 0)}")
    for outcome, count in sorted(totals.items()):
        print(f"{outcome}: {count}")


if __name__ == "__main__":
    main(sys.argv[1])
