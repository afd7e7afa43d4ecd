"""Asks for a second look before a page saves a failing value, since a mistyped digit is the usual cause."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256

from flask import request

from domain.disclosures.checks import newly_false
from domain.rules.sheets import Cells, Sheet
from domain.text import Message
from service.cases.views import CaseView


@dataclass(frozen=True)
class SecondLook:
    failing: Sequence[Message]

    @property
    def token(self) -> str:
        """A hash of the failing values, so that typing another failing value asks again."""
        return sha256("\n".join(map(str, self.failing)).encode()).hexdigest()[:16]

    @property
    def is_due(self) -> bool:
        return bool(self.failing) and request.form.get("second_look") != self.token


def second_look(view: CaseView, sheet: Sheet, rows: Sequence[Cells]) -> SecondLook:
    """Finds the checks that these rows newly fail. Before the draw it finds none: nothing is disclosed."""
    if request.method != "POST" or not view.case.draw:
        return SecondLook(())
    before = view.case.entered()
    return SecondLook(list(newly_false(view.standard, before, sheet.id, {**before, sheet.id: rows})))
