"""Which clauses of a draft a person has checked against the official text."""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from hashlib import sha256
from itertools import groupby
from typing import Any

from domain.events import Act
from domain.official_text.drafting.criteria import official_words
from domain.official_text.parts import Clause, OfficialText
from domain.rules.standard import Criterion, Standard

# The stored form: the text's file name and lines, and each clause under its criterion's name.
StoredReview = dict[str, Any]
# The parts of a criterion that decide its outcome. A new label alone is no check of them.
_JUDGING = ("when", "needs", "pass_needs", "checks")


class Mark(StrEnum):
    LIMIT = "limit"
    CONDITION = "condition"
    INSPECTED = "inspected"


class ClauseState(StrEnum):
    UNCONFIRMED = "unconfirmed"
    CONFIRMED = "confirmed"
    CHANGED = "changed"
    # Its criterion was removed, and nobody has yet confirmed that this is meant.
    REMOVED = "removed"


@dataclass(frozen=True)
class ReviewedClause:
    name: str
    number: str
    words: str
    marks: list[tuple[int, int, Mark]]
    criterion: Criterion | None
    state: ClauseState
    confirmed_by: str | None
    confirmed_at: datetime | None

    @property
    def is_open(self) -> bool:
        return self.state in (ClauseState.UNCONFIRMED, ClauseState.REMOVED)

    def pieces(self) -> Iterator[tuple[str, Mark | None]]:
        """Its words, cut where their mark changes. Of two marks on one word, the later shows."""
        marked: list[Mark | None] = [None] * len(self.words)
        for start, end, mark in self.marks:
            marked[start:end] = [mark] * (end - start)
        for mark, run in groupby(zip(self.words, marked, strict=False), lambda pair: pair[1]):
            yield "".join(char for char, _ in run), mark


def new_review(file: str, text: OfficialText, drafted: Standard) -> StoredReview:
    clauses = {
        each.id: {"number": clause.number, **_marked(clause), "proposed": _limits(each), "confirmed": None}
        for each, clause in zip(drafted.criteria.values(), text.clauses, strict=True)
    }
    read = {"lines": list(text.lines), "notes": list(text.notes), "is_dated": bool(text.dates)}
    return {"file": file, **read, "unused_repeats": list(text.unused_repeats), "clauses": clauses}


def clauses_of(review: StoredReview, standard: Standard) -> list[ReviewedClause]:
    digests, found = _digests(standard), []
    for name, stored in review["clauses"].items():
        digest = digests.get(name)
        confirmed = stored["confirmed"] if stored["confirmed"] and stored["confirmed"]["of"] == digest else {}
        state = ClauseState.REMOVED
        if criterion := standard.criteria.get(name):
            state = (
                ClauseState.UNCONFIRMED if _limits(criterion) == stored["proposed"] else ClauseState.CHANGED
            )
        found.append(
            ReviewedClause(
                name,
                stored["number"],
                stored["words"],
                [(start, end, Mark(mark)) for start, end, mark in stored["marks"]],
                criterion,
                ClauseState.CONFIRMED if confirmed else state,
                confirmed.get("by"),
                datetime.fromisoformat(confirmed["at"]) if confirmed else None,
            )
        )
    return found


def with_confirmed(
    review: StoredReview, standard: Standard, names: Collection[str], act: Act
) -> StoredReview:
    """A confirmation names what was confirmed, so it lapses if the criterion is then changed or removed."""
    digests, clauses = _digests(standard), dict(review["clauses"])
    for name in names:
        confirmed = {"of": digests.get(name), "by": act.actor.name, "at": act.at.isoformat()}
        clauses[name] = {**clauses[name], "confirmed": confirmed}
    return {**review, "clauses": clauses}


def _marked(clause: Clause) -> dict[str, object]:
    words = official_words(clause)
    shift = len(words) - len(clause.text)
    spans = {
        Mark.INSPECTED: clause.left_over if clause.limits else [(0, len(clause.text))],
        Mark.CONDITION: clause.conditions,
        Mark.LIMIT: [span for limit in clause.limits for span in limit.spans],
    }
    marks = [[start + shift, end + shift, mark.value] for mark, own in spans.items() for start, end in own]
    return {"words": words, "marks": marks}


def _limits(criterion: Criterion) -> list[list[str]]:
    """Each check's signs and figures. Editing a sheet can rewrite the rest with nobody reading the clause."""
    return [re.findall(r"[<>]=?|(?<![\w.])[0-9][0-9.]*", check.holds.source) for check in criterion.checks]


def _digests(standard: Standard) -> dict[str, str]:
    criteria: Mapping[str, Mapping[str, object]] = json.loads(standard.definition)["criteria"]
    return {
        name: sha256(json.dumps([each.get(part) for part in _JUDGING], sort_keys=True).encode()).hexdigest()
        for name, each in criteria.items()
    }
