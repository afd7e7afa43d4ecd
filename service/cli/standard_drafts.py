"""`agricert standards draft`: reads official texts, with no database."""

import json
import sys
from datetime import UTC, datetime
from pathlib import Path

import click

from domain.builder.sentences import sentence
from domain.official_text.drafting.measured_sheets import plain
from domain.official_text.parts import Clause, OfficialText
from domain.rules.problems import InvalidInput
from domain.taiwan import taipei_day
from domain.text import message
from service.cli.terminal import language_option, tell_problems
from service.editions.example_writer import proposed_examples_text
from service.editions.text_drafts import DraftedText, drafted
from service.files.definitions import EXAMPLES
from service.files.documents import read_bytes, unreadable
from service.files.official_texts import text_of
from service.wording.language import _, say
from service.wording.problems import describe_problem

_UNREADABLE = 2


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line, one per file.")
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write each definition and its examples here.",
)
@language_option
def draft(files: tuple[str, ...], as_json: bool, out: Path | None) -> None:
    """Draft definitions from official texts: PDF, DOCX, ODT or TXT. Exits 2 if any file is unreadable."""
    status, written = 0, dict[str, str]()
    for number, name in enumerate(files, 1):
        shown = click.format_filename(name)
        if len(files) > 1 and sys.stderr.isatty():
            click.echo(f"[{number}/{len(files)}] {shown}", err=True)
        try:
            made = drafted(text_of(shown, read_bytes(Path(name))), taipei_day(datetime.now(UTC)))
            if out:
                _write(out, made, shown, written)
        except InvalidInput as error:
            status = _UNREADABLE
            if as_json:
                _print({"file": shown, "error": "\n".join(map(describe_problem, error.problems))})
            else:
                tell_problems(name, error)
        else:
            _print({"file": shown, **_text_json(made.text)} if as_json else _summary(shown, made))
    sys.exit(status)


def _write(out: Path, made: DraftedText, source: str, written: dict[str, str]) -> None:
    code = made.standard.code
    if (first := written.setdefault(code, source)) != source:
        raise unreadable(
            message("is {code} too, which was already written from {file}", code=code, file=first)
        )
    examples = proposed_examples_text(made.standard)
    try:
        out.mkdir(parents=True, exist_ok=True)
        (out / f"{code}.yaml").write_bytes(made.definition.encode())
        (out / f"{code}{EXAMPLES}").write_bytes(examples.encode())
    except OSError as error:
        raise click.BadParameter(f"{error.filename}: {error.strerror}", param_hint="--out") from None


def _print(result: dict[str, object] | str) -> None:
    click.echo((result if isinstance(result, str) else json.dumps(result, ensure_ascii=False)).encode())


def _summary(name: str, made: DraftedText) -> str:
    standard = made.standard
    lines = [f"{name}: {standard.code} {say(standard.title)} ({standard.edition})"]
    for criterion in standard.criteria.values():
        lines.append(f"  {say(criterion.clause)} {criterion.official}")
        lines += [f"    → {say(sentence(standard, check))}" for check in criterion.checks]
    return "\n".join([*lines, _("These are proposals. Check each against its clause.")])


def _text_json(text: OfficialText) -> dict[str, object]:
    return {
        "standard": text.code or None,
        "title": text.title,
        "effective": text.effective and text.effective.isoformat(),
        "dates": [day.isoformat() for day in text.dates],
        "scope": text.scope,
        "sampling": text.sampling,
        "survey": [item.label for item in text.survey],
        "methods": list(text.methods),
        "criteria": [_clause_json(clause) for clause in text.clauses],
    }


def _clause_json(clause: Clause) -> dict[str, object]:
    limits = [
        {
            "comparison": each.comparison,
            "value": plain(each.value),
            "of_declared": each.of_declared,
            "subject": each.subject,
            "unit": each.unit,
            "kinds": list(dict.fromkeys((*clause.kinds, *each.kinds))),
        }
        for each in clause.limits
    ]
    return {
        "clause": clause.number,
        "text": clause.text,
        "by_inspection": clause.by_inspection,
        "limits": limits,
    }
