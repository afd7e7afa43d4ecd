"""Says a check in a plain sentence, with no formula in it."""

from dataclasses import replace

from domain.builder.applicability import condition_words, words_for
from domain.builder.recognition import FormulaReader, checks_in, loop_around, sheet_of, statement_of
from domain.builder.statements import Cell, CheckKind, Judged, Spread, Statement
from domain.rules.sheets import Section, Sheet
from domain.rules.standard import Check, Criterion, Standard
from domain.text import Clauses, Message, Text, joined, message, qualified

Words = Message | Text
_COMPARISONS = {
    "<=": message("{subject} must not exceed {limit}"),
    ">=": message("{subject} must be at least {limit}"),
    "<": message("{subject} must be less than {limit}"),
    ">": message("{subject} must be more than {limit}"),
}
_BOUNDS = {
    "<=": message("at most {limit}"),
    ">=": message("not under {limit}"),
    "<": message("under {limit}"),
    ">": message("over {limit}"),
}
_SUMMARIES = {
    Judged.MEAN: message("the mean of {figure}"),
    Judged.SIZE_OF_MEAN: message("the size of the mean of {figure}"),
    Judged.TOTAL: message("the total of {figure}"),
    Spread.CV: message("the coefficient of variation of {figure}"),
    Spread.STDEV: message("the standard deviation of {figure}"),
    Spread.FLUCTUATION: message("the fluctuation of {figure}"),
}


def sentence(standard: Standard, check: Check) -> Words:
    """With the check's own `when`. That of its criterion is given by `applies_to`."""
    said = _bare(standard, check, statement_of(standard, check))
    if check.guard:
        said = message("{sentence}, with a guard band", sentence=said)
    if not check.when:
        return said
    condition = condition_words(standard, check.when.source, loop_around(standard, check))
    return message("{condition}: {sentence}", condition=condition, sentence=said)


def applies_to(standard: Standard, part: Criterion | Sheet) -> Words | None:
    return condition_words(standard, part.when.source) if part.when else None


def rule_of(standard: Standard, criterion: Criterion) -> Words:
    """All of a criterion's checks, and then its test conditions, each said once."""
    checks = Clauses(sentence(standard, each) for each in criterion.checks)
    others = (each for each, _ in checks_in(criterion) if each not in criterion.checks)
    conditions = Clauses(dict.fromkeys(sentence(standard, each) for each in others))
    if conditions:
        return message("{checks}. Test conditions: {conditions}", checks=checks, conditions=conditions)
    return message("{checks}", checks=checks)


def figure_name(standard: Standard, said: Statement) -> Words:
    """What is set against the limit, without saying that it is taken row by row."""
    if said.reading is None:
        return message("the share of repairs in the operating time")
    figure: Words = cell_name(standard, said.reading)
    if said.kind is CheckKind.SHARE:
        limit = _amount(said.within, said.reading.column_in(standard).unit)
        figure = message("the size of {figure}", figure=figure) if said.either_way else figure
        bound = Message(_BOUNDS[said.within_sign].template, {"limit": limit})
        figure = message("the share with {figure} {bound}", figure=figure, bound=bound)
    elif said.spread is Spread.FROM_MEAN:
        figure = message("the deviation of {figure} from the mean", figure=figure)
    elif said.spread is Spread.FROM_DECLARED:
        if said.judged is Judged.MEAN:
            figure, said = message("the mean of {figure}", figure=figure), replace(said, judged=Judged.EACH)
        figure = message(
            "the deviation of {figure} from {other}", figure=figure, other=_other(standard, said)
        )
    elif said.as_ratio:
        figure = message("{figure} as a share of {other}", figure=figure, other=_other(standard, said))
    if said.either_way and said.kind is not CheckKind.SHARE:
        figure = message("the size of {figure}", figure=figure)
    if said.judged in (Judged.WORST, Judged.BEST):
        is_greatest = (said.judged is Judged.WORST) == ("<" in said.sign)
        extreme = message("the greatest of {figure}") if is_greatest else message("the least of {figure}")
        figure = Message(extreme.template, {"figure": figure})
    elif summary := _SUMMARIES.get(said.judged) or _SUMMARIES.get(said.spread or said.judged):
        figure = Message(summary.template, {"figure": figure})
    if said.among and said.reading:
        reader = FormulaReader(standard, said.among[1])
        reader.variables[said.among[0]] = (said.reading.sheet, "")
        figure = message(
            "{figure} (where {condition})", figure=figure, condition=words_for(reader, reader.tree)
        )
    return figure


def cell_name(standard: Standard, cell: Cell) -> Text:
    sheet, label = standard.sheets[cell.sheet], cell.column_in(standard).label
    row = sheet.key[0].column.choices.get(cell.key.strip("'\"")) if cell.key[:1] in ("'", '"') else None
    return qualified(label, row) if row else label


def _bare(standard: Standard, check: Check, said: Statement) -> Words:
    if said.kind is CheckKind.INSPECTION:
        return message("Judged by the tester's inspection, against the words of the clause")
    if said.kind is CheckKind.FORMULA and not said.limit:
        return message("{name}, judged by a formula", name=check.label)
    subject = check.label if said.kind is CheckKind.FORMULA else figure_name(standard, said)
    if rows := sheet_of(check.each):
        subject = _in_each(standard.sheets[rows], subject)
    if said.kind is CheckKind.CHECKLIST:
        answer = message("yes") if said.answer else message("no")
        return message("{subject} must be “{answer}”", subject=subject, answer=answer)
    if said.kind is CheckKind.EVERY_TRIAL:
        other = _other(standard, said)
        return message("Every trial must succeed: {subject} equals {other}", subject=subject, other=other)
    limit: Words = _amount(said.limit, check.unit)
    if said.kind in (CheckKind.DECLARED, CheckKind.PERCENTAGE) and not said.as_ratio:
        limit = _other(standard, said)
        if said.limit != "100":
            limit = message("{percent}% of {other}", percent=said.limit, other=limit)
    return Message(_COMPARISONS[said.sign].template, {"subject": subject, "limit": limit})


def _in_each(sheet: Sheet, figure: Words) -> Words:
    keys = joined(part.column.label for part in sheet.key)
    if len(sheet.key) == 1 and ("次" in keys.zh or keys.zh == "試驗"):
        return message("{figure} in each trial", figure=figure)
    return message("{figure} for each {rows}", figure=figure, rows=Text(keys.zh, keys.en.lower()))


def _other(standard: Standard, said: Statement) -> Words:
    assert said.reading
    assert said.other
    own, name = said.reading.column_in(standard).label.zh, cell_name(standard, said.other)
    if standard.sheets[said.other.sheet].section is not Section.DECLARED:
        return name
    return message("the declared value") if own in name.zh else message("the declared “{name}”", name=name)


def _amount(number: str, unit: str) -> Text:
    """Chinese leaves a space before a number, and none before a word."""
    amount = f"{number}{unit}" if unit in ("%", "°") else f"{number} {unit}".strip()
    return Text(f" {amount}", amount)
