"""A draft's examples as sentences, each with what the definition makes of it now."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from domain.rules.definition import DefinitionError
from domain.rules.dossier import read_dossier
from domain.rules.example_proposals import BLANK
from domain.rules.examples import ANY_KEY, run_examples
from domain.rules.problems import InvalidInput
from domain.rules.results import Outcome
from domain.rules.standard import Standard
from domain.text import Message, Text, message, qualified
from service.editions.draft_files import Texts, as_yaml
from service.editions.example_writer import ExamplePlace, examples_are_faulty, examples_in, with_dossier
from service.files.documents import JSON, parse_document, suffix_of


@dataclass(frozen=True)
class KeptExample:
    place: ExamplePlace
    name: str
    # The cells that it changes, in words. An example that was proposed says them in its name.
    cells: list[Message]
    was_proposed: bool
    expected: Outcome | None
    # If it cannot be judged, `found` is None and `fault` says why.
    found: Outcome | None
    fault: Message | Text | None

    @property
    def key(self) -> str:
        return f"{self.place[0]}:{self.place[1]}"

    @property
    def agrees(self) -> bool:
        return self.found is not None and self.found is self.expected


def kept_examples(files: Texts, standard: Standard) -> list[KeptExample]:
    """Raises InvalidInput if the examples' file itself cannot be read."""
    written, dossiers = examples_in(files)["examples"], _dossiers(files)
    entries = {(name, at): each for name, listed in written.items() for at, each in enumerate(listed or ())}
    faults: dict[ExamplePlace, Message | Text] = {}
    while True:
        sound: dict[str, list[ExamplePlace]] = {}
        for place in (each for each in entries if each not in faults):
            sound.setdefault(place[0], []).append(place)
        listed = {name: [entries[place] for place in places] for name, places in sound.items()}
        try:
            results = run_examples(standard, {"dossiers": dossiers, "examples": listed})
        except DefinitionError as error:
            faults |= dict(_placed(error, sound))
        else:
            found = {sound[each.criterion][each.index]: each.found for each in results}
            return [_kept(standard, at, each, found.get(at), faults.get(at)) for at, each in entries.items()]


def without_lost_cells(files: Texts, standard: Standard) -> dict[str, str]:
    """Takes out of the dossiers each sheet and cell that the definition can no longer read."""
    written, tidied = examples_in(files)["dossiers"], dict(files)
    for key, dossier in _dossiers(files).items():
        try:
            read_dossier(standard, dossier)
        except InvalidInput as error:
            for problem in error.problems:
                _drop(dossier, problem.sheet, problem.column)
            if not isinstance(name := written[key], str):
                tidied = with_dossier(tidied, key, dossier)
            elif suffix_of(name) in JSON:
                tidied[name] = json.dumps(dossier, ensure_ascii=False, indent=2, default=str)
            else:
                tidied[name] = as_yaml(dossier)
    return tidied


def _drop(dossier: dict[str, Any], sheet: str, column: str) -> None:
    for part in (dossier, *(each for each in dossier.values() if isinstance(each, dict))):
        if not column:
            part.pop(sheet, None)
        elif sheet in part:
            for row in part[sheet] if isinstance(part[sheet], list) else [part[sheet]]:
                if isinstance(row, dict):
                    row.pop(column, None)


def _dossiers(files: Texts) -> dict[str, Any]:
    found = examples_in(files)["dossiers"]
    for key, name in found.items():
        if isinstance(name, str) and name in files:
            found[key] = parse_document(name, files[name].encode())
    if not all(isinstance(each, dict) for each in found.values()):
        raise examples_are_faulty()
    return found


def _placed(
    error: DefinitionError, sound: Mapping[str, list[ExamplePlace]]
) -> Iterator[tuple[ExamplePlace, Message | Text]]:
    for fault in error.faults:
        match fault.place:
            case ("examples", str(criterion), int(index), *_):
                yield sound[criterion][index], fault.cause
            case _:
                raise examples_are_faulty()


def _kept(
    standard: Standard,
    place: ExamplePlace,
    entry: object,
    found: Outcome | None,
    fault: Message | Text | None,
) -> KeptExample:
    written = entry if isinstance(entry, Mapping) else {}
    was_proposed, changes = written.get("from") == BLANK, written.get("with")
    cells = changes.items() if isinstance(changes, Mapping) and not was_proposed else ()
    expected = next((each for each in Outcome if each == written.get("outcome")), None)
    said = [_cell_in_words(standard, str(path), value) for path, value in cells]
    return KeptExample(place, str(written.get("name", "")), said, was_proposed, expected, found, fault)


def _cell_in_words(standard: Standard, path: str, value: object) -> Message:
    name, *steps = path.split(".")
    label: object = path
    shown = message("not recorded") if value is None else value
    if sheet := standard.sheets.get(name):
        column = sheet.columns.get(steps[-1]) if steps else None
        key = steps[:-1] if column else steps
        with suppress(ValueError):
            row = Text("各列", "every row") if ANY_KEY in key else sheet.row_name(tuple(key))
            label = qualified(column.label if column else sheet.label, row)
        if column and isinstance(value, str):
            answers = {"true": message("yes"), "false": message("no")}
            shown = column.choices.get(value) or answers.get(value) or f"{value} {column.unit}".strip()
    return message("{name}: {value}", name=label, value=shown)
