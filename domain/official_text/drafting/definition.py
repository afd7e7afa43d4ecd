"""The whole definition that is drafted from an official text."""

from collections.abc import Iterator, Sequence
from datetime import date

from domain.official_text.drafting.criteria import Criteria, kinds_of
from domain.official_text.drafting.labels import Part, shortened
from domain.official_text.drafting.measured_sheets import MeasuredSheets
from domain.official_text.drafting.stated_sheets import StatedSheets, without_blanks
from domain.official_text.parts import Clause, OfficialText

# Stands for the number of a standard whose text gives none. Such a draft cannot be proposed.
NO_NUMBER = "TS0"
_NOT_STATED = "原文未載明。"


def definition_of(text: OfficialText, today: date) -> Part:
    """Its criteria are in the order of `text.clauses`."""
    stated, measured = StatedSheets(text.survey), MeasuredSheets(text)
    criteria = Criteria(text.clauses, stated, measured)
    advisories = {
        f"no_kind{number}": _no_kind_chosen(stated, above, kinds)
        for number, (above, kinds) in enumerate(dict.fromkeys(_alternatives(text.clauses)), 1)
    }
    sheets, effective = stated.sheets() | measured.sheets(), text.effective or today
    advisories |= measured.run_advisories(any("needs" in each for each in criteria.by_name.values()))
    wording = {name: getattr(text, name) for name in ("title", "machine_name", "source", "scope", "sampling")}
    return without_blanks(
        standard=text.code or NO_NUMBER,
        edition=f"{effective:%Y-%m}",
        effective=effective.isoformat(),
        **{name: shortened(words) or _NOT_STATED for name, words in wording.items()},
        groups=stated.groups | measured.groups,
        sheets=sheets,
        criteria=criteria.by_name,
        advisories=advisories,
    )


def _alternatives(clauses: Sequence[Clause]) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """Yields each set of kinds that the text sets side by side, with the kinds that they stand under."""
    sets: dict[tuple[object, tuple[str, ...]], dict[str, None]] = {}
    for clause in clauses:
        for kinds in [list(clause.kinds), *(kinds_of(clause, limit) for limit in clause.limits)]:
            for depth, kind in enumerate(kinds):
                beside = clause.headings[:1] if depth < len(clause.kinds) else clause
                sets.setdefault((beside, tuple(kinds[:depth])), {})[kind] = None
    return ((above, tuple(kinds)) for (_, above), kinds in sets.items() if len(kinds) > 1)


def _no_kind_chosen(stated: StatedSheets, above: Sequence[str], kinds: Sequence[str]) -> Part:
    """Answering no to every kind escapes all their limits, so the reviewer is told."""
    none = " and ".join(f"not {stated.condition([kind])}" for kind in kinds)
    named = shortened("、".join(kinds), 500).replace("{", "（").replace("}", "）")
    return {
        "when": " and ".join(filter(None, (stated.condition(above), none))),
        "message": {
            "zh": f"機型中的「{named}」均填否，因此這些機型的基準都未判定。請確認機型。",
            "en": f"The machine is none of these: {named}. None of their limits was judged. Check its kind.",
        },
    }
