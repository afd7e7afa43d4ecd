"""One change to a draft's definition, while it is being made."""

import json
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import count
from typing import Any

from domain.refusals import Reason, Refusal
from domain.rules.definition import DefinitionError
from domain.rules.problems import InvalidInput, Problem
from domain.rules.standard import Standard
from domain.text import Message, Text, message
from service.editions.builder.shared_parts import Spec, with_uses, written_out
from service.editions.builder.yaml_text import rewritten
from service.editions.draft_files import DEFINITION
from service.editions.storage import Draft
from service.files.definitions import resolved, standard_from
from service.files.documents import parse_yaml

# A standard must have a criterion, even while only its sheets are wanted.
_ANY_CRITERION = {"label": "-", "clause": "-", "rule": "-", "checks": [{"label": "-", "holds": "1 > 0"}]}


class Edit:
    """`document` is changed freely. `standard` is the definition as it was."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        try:
            self._written: Spec = parse_yaml(draft.files[DEFINITION])
            self.standard = _built(json.dumps(self._written))
        except (InvalidInput, DefinitionError):
            raise Refusal(Reason.OUT_OF_ORDER, message("Mend the faults in the definition first.")) from None
        self.document = written_out(self._written)
        self._opened = json.dumps(self.document)
        # What the author should know once it is saved.
        self.notes: list[Message] = []

    @property
    def sheets(self) -> dict[str, Spec]:
        sheets: dict[str, Spec] = self.document["sheets"]
        return sheets

    @property
    def is_changed(self) -> bool:
        return json.dumps(self.document) != self._opened

    def built(self) -> Standard:
        """Raises DefinitionError while the document has a fault."""
        return _built(json.dumps(self.document))

    def sheets_built(self) -> Standard:
        """The sheets as they now are, though the checks on them may not have followed yet."""
        rest = {"criteria": {"any": _ANY_CRITERION}, "advisories": {}, "charts": {}}
        return _built(json.dumps(self.document | rest))

    def text(self) -> str:
        return rewritten(self.draft.files[DEFINITION], with_uses(self._written, self.document))

    def use_shared_sheet(self, name: str) -> None:
        self._written["sheets"][name] = {"use": name}
        self.sheets[name] = written_out(self._written)["sheets"][name]

    def new_name(self, stem: str) -> str:
        """A name that nothing in the draft mentions, so that no old example is taken for the new part's."""
        taken = json.dumps([self.document, self.draft.files, self.draft.review], default=str)
        # A workbook's headings are matched without their underscores.
        taken = taken.replace("_", "").lower()
        return next(f"{stem}_{number}" for number in count(1) if f"{stem}{number}" not in taken)


@lru_cache(maxsize=4)
def _built(document: str) -> Standard:
    """One save asks for the same standard several times."""
    return standard_from(resolved(json.loads(document)))


def fault(field: str, cause: Message | Text) -> InvalidInput:
    return InvalidInput([Problem(cause, column=field)])


def words_of(spec: Mapping[str, Any], key: str) -> dict[str, str]:
    """A wording as two fields. English that only repeats the Chinese is blank."""
    given = spec.get(key) or ""
    zh, en = (given, "") if isinstance(given, str) else (given["zh"], given.get("en") or "")
    return {key: zh, f"{key}_en": "" if en == zh else en}


def put_words(spec: Spec, key: str, zh: str, en: str = "") -> None:
    was = spec.get(key)
    words = {"zh": zh, "en": en} if en and en != zh else {"zh": zh} if isinstance(was, dict) else zh
    put(spec, key, words if zh else None)


def put(spec: Spec, key: str, value: object) -> None:
    """Writes a value as the YAML reader would give it. What is blank or false is left out."""
    if value is None or value is False or value in ("", [], {}):
        spec.pop(key, None)
    else:
        spec[key] = "true" if value is True else str(value) if isinstance(value, int) else value


def arrange(specs: Spec, names: Iterable[str]) -> None:
    for name in list(names):
        specs[name] = specs.pop(name)


def moved(names: Iterable[str], name: str, position: int) -> list[str]:
    """`position` counts from 1."""
    others = [each for each in names if each != name]
    others.insert(max(position - 1, 0), name)
    return others
