"""mypy must catch a slip in a command's input or an event's fields."""

import re

from mypy import api

from tests.support.catalogue import ROOT

# Each line that ends in a comment must give that error, and no other line any.
PROGRAM = """
from domain.installation_events import TokenRevoked
from domain.case import Step, intake
from domain.case.intake import FeeRevised
from service.commands.dispatch import Action, Job
from service.cases.intake import AcceptInput, NoteInput, accept
from service.cases.sheets import RecordInput


def command(job: Job[AcceptInput], sheet: Job[RecordInput]) -> None:
    fee, day = job.input.fee, job.input.due_on
    job.case.happen(FeeRevised, job.act, fee=fee, due_on=day, reason="")
    print(job.input.fees)  # attr-defined
    intake.accept(job.case, job.act, job.standard, job.input.due_on, day)  # arg-type
    intake.accept(job.case, job.act, job.standard, fee, sheet.input.observed_on)  # arg-type
    intake.accept(job.case, job.act, job.standard, job.data["fee"], day)  # arg-type
    job.case.happen(FeeRevised, job.act, fee=fee, due_on=day, reason="", raeson="")  # call-arg
    job.case.happen(FeeRevised, job.act, fee=fee, due_on=day)  # call-arg
    job.case.happen(FeeRevised, job.act, fee="1", due_on=day, reason="")  # arg-type
    job.work.record(TokenRevoked, job.act, token_id="1")  # call-arg


Action("accept", "Accept", Step.ACCEPT, AcceptInput, accept)
Action("accept", "Accept", Step.ACCEPT, NoteInput, accept)  # (misc|arg-type)
"""


def test_a_misspelt_missing_or_mistyped_field_fails_mypy(monkeypatch, tmp_path):
    monkeypatch.chdir(ROOT)
    (file := tmp_path / "slips.py").write_text(PROGRAM)
    # It shares the cache of `make lint`, and so has only this file left to check.
    report, *_ = api.run([str(file)])
    found = dict(re.findall(r"slips.py:(\d+): error: .*\[([a-z-]+)\]$", report, re.MULTILINE))
    lines = enumerate(PROGRAM.splitlines(), 1)
    expected = {str(number): line.partition("  # ")[2] for number, line in lines if "  # " in line}
    assert found.keys() == expected.keys(), report
    assert all(re.fullmatch(expected[number], code) for number, code in found.items()), report
