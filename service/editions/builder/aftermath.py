"""After any edit: brings the wording that restates a check into line, and says what a person must look at."""

import json

from domain.builder.coverage import gap_in
from domain.builder.recognition import statement_of
from domain.builder.restatement import Demand, demands_of, figures_in, limits_of, with_new_limits
from domain.builder.sentences import rule_of
from domain.builder.statements import CheckKind
from domain.rules.standard import Criterion, Standard
from domain.text import Message, Text, message
from service.editions.builder import sheet_shapes as shapes
from service.editions.builder.edit import Edit, put_words, words_of
from service.editions.builder.entries import all_entries, name_for, unit_for
from service.wording.language import in_both

# Stands for a rule that is left to be written from the checks.
UNWRITTEN = "…"
_NUMERALS = ["", "一", "二兩", "三", "四", "五", "六", "七", "八", "九", "十"]


def follow_columns(edit: Edit) -> None:
    """A check's own label and unit follow those of its column, if that is where they came from."""
    old, now = edit.standard, edit.built()
    for entry in (each for entries in all_entries(edit).values() for each in entries):
        said = statement_of(old, entry.check)
        if not said.reading:
            continue
        if entry.spec.get("unit") == unit_for(old, said):
            entry.spec["unit"] = unit_for(now, said)
        was, name = name_for(old, said), name_for(now, said)
        if was and name and was != name and words_of(entry.spec, "label")["label"] == was.zh:
            put_words(entry.spec, "label", name.zh, name.en)


def restate_rules(edit: Edit, now: Standard) -> None:
    for name, criterion in now.criteria.items():
        was = edit.standard.criteria.get(name)
        rule = _rule(edit, now, was, criterion)
        if rule != criterion.rule:
            put_words(edit.document["criteria"][name], "rule", rule.zh, rule.en)
        if rule.zh != criterion.rule.zh:
            edit.notes.append(
                message("The report will state “{name}” as: {rule}", name=criterion.label, rule=rule)
            )
        if was and (places := _still_stating(edit, now, was, criterion)):
            edit.notes.append(
                message("These still give the old limit. Please check them: {names}.", names=places)
            )


def gaps_in(standard: Standard) -> dict[str, Message]:
    return {name: gap for name, each in standard.criteria.items() if (gap := gap_in(standard, each))}


def _rule(edit: Edit, now: Standard, was: Criterion | None, criterion: Criterion) -> Text:
    own, new = criterion.rule, demands_of(now, criterion)
    is_inspected = all(each.statement.kind is CheckKind.INSPECTION for each in new)
    written = (
        Text(criterion.official, criterion.official) if is_inspected else in_both(rule_of(now, criterion))
    )
    written = Text(*(each[:2000] for each in vars(written).values()))
    if own.zh == UNWRITTEN:
        return written if written.zh else was.rule if was else own
    if was is None or not written.zh:
        return own
    old = demands_of(edit.standard, was)
    if own == was.rule == in_both(rule_of(edit.standard, was)):
        return written
    if old == new and not _states_old_trials(edit, was):
        return own
    zh = _restated(own.zh, was.rule.zh, old, new) or written.zh
    has_english = own.en != own.zh
    return Text(zh, (_restated(own.en, was.rule.en, old, new) or written.en) if has_english else zh)


def _restated(words: str, before: str, old: list[Demand], new: list[Demand]) -> str | None:
    """Words that were edited in the same save stand, unless they give an old limit and no new one."""
    gone, come, stated = limits_of(old) - limits_of(new), limits_of(new) - limits_of(old), figures_in(words)
    if words != before and (stated & come or not stated & gone):
        return words
    return with_new_limits(words, old, new) if old != new else None


def _states_old_trials(edit: Edit, was: Criterion) -> bool:
    opened = json.loads(edit.standard.definition)["sheets"]
    for sheet in edit.standard.sheets_behind(was):
        count = shapes.trials_of(opened[sheet.id])
        if count and count != shapes.trials_of(edit.sheets.get(sheet.id, {})):
            numerals = _NUMERALS[count] if count < len(_NUMERALS) else "十"
            if count in figures_in(was.rule.zh) or set(numerals) & set(was.rule.zh):
                return True
    return False


def _still_stating(edit: Edit, now: Standard, was: Criterion, criterion: Criterion) -> list[Message | Text]:
    old, new = demands_of(edit.standard, was), demands_of(now, criterion)
    gone = limits_of([each for each in old if each not in new])
    if not gone:
        return []
    unused, sheets = gone - limits_of(new), now.sheets_behind(criterion)
    wordings: dict[Message | Text, str] = {
        message("The clause's own words"): "" if criterion.by_inspection else criterion.official,
        message("Our reading of the clause"): criterion.reading.zh if criterion.reading else "",
        **{message("the name “{name}”", name=each.label): each.label.zh for each in criterion.checks},
        **{
            message("the method of “{name}”", name=each.label): each.method.zh
            for each in sheets
            if each.method
        },
    }
    places = [name for name, words in wordings.items() if figures_in(words) & unused]
    for chart in now.charts[: len(edit.document.get("charts") or ())]:
        lines = " ".join(f"{each.label.zh} {' '.join(at.source for at in each.at)}" for each in chart.limits)
        if now.sheets[chart.sheet] in sheets and figures_in(lines) & gone:
            places.append(message("the chart “{name}”", name=chart.title))
    return places
