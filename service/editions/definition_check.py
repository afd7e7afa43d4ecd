"""Checks a definition before it is published: lists its faults by line, and runs its examples."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from domain.rules.definition import DefinitionError, Fault
from domain.rules.definition.errors import Place
from domain.rules.definition.warnings import doubts_about
from domain.rules.examples import ExampleResult, run_examples
from domain.rules.problems import InvalidInput
from domain.rules.results import Outcome
from domain.rules.standard import Criterion, Standard
from domain.text import Message, Text, message
from service.files.definitions import EXAMPLES, resolved, standard_from
from service.files.documents import YAML, Placed, parse_document, read_bytes, suffix_of
from service.files.illustrations import embed_pictures, require_whole_pictures
from service.wording.language import _

# Gives a file's bytes by its name.
Opener = Callable[[str], bytes]


@dataclass(frozen=True)
class Finding:
    file: str
    line: int | None
    path: str
    cause: Message | Text


@dataclass
class Checked:
    standard: Standard | None = None
    findings: list[Finding] = field(default_factory=list)
    examples: list[ExampleResult] = field(default_factory=list)
    # Valid, but probably a mistake. Warnings do not block publishing.
    warnings: list[Finding] = field(default_factory=list)

    @property
    def untried(self) -> list[Criterion]:
        tried = {example.criterion for example in self.examples}
        criteria = self.standard.criteria.values() if self.standard else ()
        return [each for each in criteria if each.id not in tried]


def check_file(path: Path) -> Checked:
    """Checks a definition file, and the examples file beside it if there is one."""
    examples = path.with_suffix(EXAMPLES)
    examples_name = examples.name if examples.exists() else None
    return check(path.name, examples_name, lambda name: read_bytes(path.parent / name))


def check(definition: str, examples: str | None, read: Opener) -> Checked:
    checked = Checked()
    with _collecting_findings(checked, definition) as documents:
        documents.append(parse_document(definition, read(definition)))
        documents.append(resolved(documents[-1]))
        embed_pictures(documents[-1], read)
        require_whole_pictures(standard := standard_from(documents[-1]))
        checked.standard = standard
    if not checked.standard:
        return checked
    if examples:
        _try_examples(checked, standard, examples, read)
    # Leave out warnings on columns and rows that come from a shared sheet: the author cannot change those.
    doubts = [each for each in doubts_about(standard) if _is_written(documents[1], each.place[:4])]
    failed = {each.criterion for each in checked.examples if each.expected is Outcome.FAIL}
    never_failed = [
        Fault(("criteria", name), message("no example fails this criterion"))
        for name in standard.criteria
        if name not in failed and not checked.findings
    ]
    checked.warnings = _findings_of(definition, documents[-1], [*doubts, *never_failed])
    return checked


def _try_examples(checked: Checked, standard: Standard, name: str, read: Opener) -> None:
    with _collecting_findings(checked, name) as documents:
        documents.append(document := parse_document(name, read(name)))
        dossiers = document.get("dossiers") if isinstance(document, dict) else None
        for key, file in dossiers.items() if isinstance(dossiers, dict) else ():
            if isinstance(file, str):
                with _collecting_findings(checked, file):
                    document["dossiers"][key] = parse_document(file, read(file))
        if checked.findings:
            return
        checked.examples = run_examples(standard, document)
        for each in checked.examples:
            if not each.agrees:
                place = ("examples", each.criterion, each.index)
                cause = message(
                    "“{name}” expects {expected} but gives {found}",
                    name=each.name,
                    expected=each.expected,
                    found=each.found,
                )
                checked.findings.append(Finding(name, _line_of(document, place), each.criterion, cause))


@contextmanager
def _collecting_findings(checked: Checked, file: str) -> Iterator[list[Any]]:
    """Turns errors into findings, with lines from the last document added to the yielded list."""
    documents: list[Any] = [None]
    try:
        yield documents
    except InvalidInput as error:
        checked.findings += [Finding(file, _line_in(each.cause), "", each.cause) for each in error.problems]
    except DefinitionError as error:
        checked.findings += _findings_of(file, documents[-1], error.faults)


def _findings_of(file: str, document: object, faults: Sequence[Fault]) -> list[Finding]:
    """Gives faults their line numbers. A missing top-level key gets line 1. JSON gets none."""
    first = 1 if suffix_of(file) in YAML else None
    found = [Finding(file, _line_of(document, each.place) or first, each.path, each.cause) for each in faults]
    return sorted(dict.fromkeys(found), key=lambda finding: finding.line or 0)


def _is_written(part: object, place: Place) -> bool:
    if place[:1] != ("sheets",) or place[2:3] not in [("columns",), ("rows",)]:
        return True
    for step in place:
        part = part.get(step) if isinstance(part, Mapping) else None
    return part is not None


def _line_in(cause: Message | Text) -> int | None:
    line = cause.values.get("line") if isinstance(cause, Message) else None
    return line if isinstance(line, int) else None


def _line_of(part: object, place: Place) -> int | None:
    """Returns the line of `place`, or of its nearest ancestor that is written in the file."""
    line = None
    for step in place:
        if isinstance(part, Mapping) and step in part:
            marks, part = [key for key in part if key == step], part[step]
        elif isinstance(part, list) and isinstance(step, int) and step < len(part):
            part = part[step]
            marks = list(part)[:1] if isinstance(part, Mapping) else []
        else:
            break
        line = next((mark.line for mark in (part, *marks) if isinstance(mark, Placed)), line)
    return line


def describe_finding(finding: Finding) -> str:
    is_untold = finding.line and not _line_in(finding.cause)
    where = [finding.file, _("line {line}", line=finding.line) if is_untold else "", finding.path]
    return _("{name}: {value}", name=[part for part in where if part], value=finding.cause)
