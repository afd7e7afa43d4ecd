"""Short ways to read a few lines as a standard."""

from pathlib import Path

from domain.official_text.reader import read_official_text

TEXTS = Path(__file__).parent / "texts"


def clauses_of(criteria, methods="略。"):
    return read_official_text(f"一、測試項目及方法：\n{methods}\n二、暫行基準：\n{criteria}").clauses


def clause_of(words, methods="略。"):
    (clause,) = clauses_of(f"(一){words}", methods)
    return clause


def limits_of(clause):
    return [f"{limit.subject} {limit.comparison} {limit.value}" for limit in clause.limits]


def words_at(clause, spans):
    return [clause.text[start:end] for start, end in spans]
