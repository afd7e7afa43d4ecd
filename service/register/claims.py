"""Subsidy claims: checks that each row of a sheet cites a report that was valid on the day of purchase."""

from collections import Counter
from dataclasses import dataclass
from functools import cache, partial
from pathlib import PurePath

from domain.case.report_text import ReportWritten
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import quoted
from domain.text import message
from projections import register, trail
from service.accounts import permissions
from service.accounts.people import Person
from service.files.documents import suffix_of
from service.files.dossiers import WORKBOOK
from service.files.exports import MEDIA_TYPES, Shown, exported
from service.files.office_tables import BRAND_NAMES, MODEL_NAMES, NUMBER_NAMES, Item, read_office_table, shown
from service.inputs.fields import Input, about
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.listings import Column, note_export
from service.register.claim_answers import FINDING_NAMES, Answer, answer_to
from service.register.claim_cells import cell_to_export, is_claim
from service.register.machine_index import MachineIndex
from service.register.queries import kinds_under
from service.store.files import File
from service.wording.language import N_, say
from service.wording.problems import describe_problem

_HEADINGS = {
    "number": NUMBER_NAMES,
    "brand": BRAND_NAMES,
    "model": MODEL_NAMES,
    "machine": ("廠牌型式", "廠牌及型式", "廠牌/型式", "廠牌、型式", "廠牌型號"),
    "day": (
        "購買日期",
        "購置日期",
        "購機日期",
        "發票日期",
        "購買日",
        "purchased",
        "purchasedate",
        "dateofpurchase",
    ),
}
_NEEDED = [("number", "day"), ("brand", "model", "day"), ("machine", "day")]
COLUMNS = (
    Column("answer", N_("Answer"), lambda finding: say(FINDING_NAMES[finding])),
    Column("number", N_("Report found")),
    Column("machine", N_("Brand and model on record")),
    Column("remark", N_("Details")),
)


class ClaimsInput(Input):
    file = Upload(
        **about(N_("Sheet of claims"), N_("With 購買日期, and either 報告編號 or both 廠牌 and 型式."))
    )


@dataclass(frozen=True)
class _Checked:
    file: File
    # Every line below the headings, whether a claim or not.
    lines: list[Item]
    answers: list[Answer]
    skipped_tabs: list[Problem]
    skipped_lines: list[Problem]

    @property
    def notes(self) -> list[Problem]:
        return [*self.skipped_tabs, *self.skipped_lines]


def check_claims(lab: Laboratory, person: Person, payload: object) -> _Checked:
    """Answers every claim. An unreadable row is answered as such, and does not stop the others."""
    person.require(permissions.CHECK_CLAIMS)
    file = ClaimsInput.read(payload).file
    table = read_office_table(file.name, file.content, _HEADINGS, _NEEDED)
    with lab.store.reading() as work:
        reports, under = register.everything(work.db), cache(partial(kinds_under, work))
        # A claim may copy the report's title, which can name the machine as its maker does.
        titled = {
            row.case_id: row.details.get("machine_name") for row in trail.of_types(work.db, ReportWritten)
        }
        kinds = {
            row.number: (*under(row.standard, row.edition), titled.get(row.case_id) or "")
            if row.edition
            else (row.machine or "",)
            for row in reports
        }
    known, answers, skipped = MachineIndex(reports, lambda row: kinds[row.number]), [], []
    for item in table.items:
        if is_claim(item):
            answers.append(answer_to(item, known, lab.today))
        else:
            words = quoted(" ".join(map(shown, item.cells.values())))
            skipped.append(item.problem(message("“{value}” is no claim, and is not checked", value=words)))
    return _Checked(file, table.items, answers, table.notes, skipped)


def answered_sheet(lab: Laboratory, person: Person, checked: _Checked) -> File:
    form = "xlsx" if suffix_of(checked.file.name) in WORKBOOK else "csv"
    note_export(lab, person, "claims", form, {"file": checked.file.name, "rows": len(checked.answers)})
    given = [_by_heading(item) for item in checked.lines]
    places = list(dict.fromkeys(place for cells in given for place in cells))
    answers = {each.claim.place: each.as_item() for each in checked.answers}
    unchecked = dict.fromkeys(each.key for each in COLUMNS) | {
        "remark": say(message("No claim, so not checked"))
    }
    lines: list[list[Shown]] = [
        [*map(cells.get, places), *(column.of(answers.get(item.place, unchecked)) for column in COLUMNS)]
        for cells, item in zip(given, checked.lines, strict=True)
    ]
    # List the skipped tabs, so that nobody takes them as checked.
    lines += [[describe_problem(note)] for note in checked.skipped_tabs]
    content = b"".join(
        exported(form, [*(name for name, _ in places), *(each.heading for each in COLUMNS)], lines)
    )
    return File(f"{PurePath(checked.file.name).stem}-查核結果.{form}", MEDIA_TYPES[form], content)


def _by_heading(item: Item) -> dict[tuple[str, int], Shown]:
    """Several tabs become one table, so a column is known by its heading, and which of that name it is."""
    cells, seen = {}, Counter[str]()
    for at in sorted({*item.headings, *item.cells, *item.line.struck}):
        seen[name := item.headings.get(at, "")] += 1
        cells[name, seen[name] if name else at] = cell_to_export(item, at)
    return cells
