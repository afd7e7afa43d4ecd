"""`Script`, which takes one demo case through the real commands, with a simulated clock."""

import json
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from typing import Any
from uuid import UUID

from domain.case.application import DOCUMENT_NAMES, FIRST_STAGE_DOCUMENTS, DocumentKind
from domain.taiwan import TAIPEI, minguo_year
from service.accounts import Person
from service.cases.actions import ACTIONS
from service.cases.filing import file_application
from service.cases.queries import Queries
from service.cases.runs import RUN_COMMANDS, RunReceipt, perform_on_run, start_run
from service.cases.sheets import RECORD
from service.commands.dispatch import Action, perform
from service.commands.receipts import Receipt
from service.demo.cast import Maker
from service.laboratory import Laboratory
from service.letters.commands import edit_letter, send_letter
from service.letters.messages import send_message
from service.letters.queries import Correspondence
from service.scheduler.due_dates import announce_due
from service.store.files import File
from service.wording.language import say

FEE = 30_000
DAYS_TO_PAY = 14
OPENING = time(9, 0, tzinfo=TAIPEI)


class Script:
    """Each command gets a fixed request key, so an interrupted fill resumes where it stopped."""

    receipt: Receipt
    run_id: UUID
    applied_on: str

    def __init__(self, lab: Laboratory, cast: Mapping[str, Person], model: str, day: date) -> None:
        self.lab = replace(lab, clock=lambda: self.now)
        self.cast, self.model, self.steps = cast, model, 0
        self.on(day)

    def on(self, day: date, at: time = OPENING) -> None:
        self.now = datetime.combine(day, at)

    def days_later(self, days: int) -> None:
        self.on(self.now.date() + timedelta(days))

    def file(self, maker: Maker, dossier: Mapping[str, Any], **application: str) -> None:
        self.applied_on = self.day()
        particulars = {part: dossier.get(part) for part in ("standard", "machine", "declared")}
        named = {**vars(maker), "model": self.model, "applied_on": self.applied_on}
        payload = named | particulars | application
        self.receipt = file_application(self.lab, self.cast["officer"], payload, self._next_key())

    def attach_papers(self) -> None:
        files = {kind.value: [paper(say(DOCUMENT_NAMES[kind]))] for kind in FIRST_STAGE_DOCUMENTS}
        self._perform(ACTIONS["attach"], "officer", files)

    def accept(self) -> None:
        self.do("accept", fee=FEE, due_on=self.day(DAYS_TO_PAY))

    def register(self) -> None:
        self.do(
            "register",
            paid_on=self.day(),
            receipt_number=f"範收{self.receipt.number}",
            lead="officer",
            contract=paper(say(DOCUMENT_NAMES[DocumentKind.CONTRACT])),
        )

    def units(self, *first: str) -> list[dict[str, str]]:
        """Returns three production units. Chassis numbers given in `first` replace the first defaults."""
        chassis = [*first, *[f"{self.model}-00{n}" for n in (1, 2, 3)][len(first) :]]
        return [{"chassis": each, "motor": f"M-{self.model}-0{n}"} for n, each in enumerate(chassis, 1)]

    def through_the_draw(self, *first: str, by_lot: str = "") -> None:
        def draw() -> None:
            lot = {"chassis": by_lot, "drawn_on": self.day(), "place": "申請廠商廠區", "witness": "廠商代表"}
            name, given = ("record-lot", lot) if by_lot else ("draw", {})
            self.do(name, "officer", units=self.units(*first), **given)

        self.attach_papers()
        for days, step in ((2, self.accept), (5, self.register), (3, draw)):
            self.days_later(days)
            step()

    def record(self, sheet: str, values: object, place: str = "", **entry: object) -> None:
        observed = {"observed_on": self.day(), "place": place} if place else {}
        self._perform(RECORD, "officer", {"values": values, **observed, **entry}, sheet=sheet)

    def import_dossier(self, dossier: Mapping[str, Any], place: str, days_ago: int) -> None:
        file = File(f"{self.model}測定紀錄.json", "", json.dumps(dossier, ensure_ascii=False).encode())
        self.do(
            "import", file=file, observed_on=self.day(-days_ago), place=place, instruments=["W-01", "T-01"]
        )

    def start_run(self, at: datetime) -> None:
        self.now = at
        self._follow(start_run(self.lab, self.cast["officer"], UUID(self.receipt.id), {}, self._next_key()))

    def tap(self, name: str, after_min: float, **payload: object) -> None:
        self.now += timedelta(minutes=after_min)
        announce_due(self.lab)
        officer, command = self.cast["officer"], RUN_COMMANDS[name]
        self._follow(perform_on_run(self.lab, officer, command, self.run_id, payload, self._next_key()))

    def _follow(self, run: RunReceipt) -> None:
        self.run_id, self.receipt = UUID(run.id), replace(self.receipt, version=run.case_version)

    def do(self, name: str, by: str = "officer", **payload: object) -> None:
        self._perform(ACTIONS[name], by, payload)

    def _perform(self, action: Action, by: str, payload: Mapping[str, object], **address: str) -> None:
        self.now += timedelta(minutes=3)
        sent, key = {**payload, "version": self.receipt.version}, self._next_key()
        self.receipt = perform(self.lab, self.cast[by], action, UUID(self.receipt.id), sent, key, **address)

    def send_letter(self, serial: int) -> None:
        """Sends the last step's letter, under an invented reference."""
        officer, case_id = self.cast["officer"], UUID(self.receipt.id)
        letter = next(
            each
            for each in reversed(Correspondence(self.lab, officer).letters(case_id))
            if each.step.originator_version <= self.receipt.version and not each.is_enclosure
        )
        if not letter.is_sent:
            reference = f"範試字第{minguo_year(self.now.date())}{serial:07}號"
            edit_letter(self.lab, officer, case_id, letter.id, {"reference": reference})
            send_letter(self.lab, officer, case_id, letter.id, {})

    def say(self, by: str, text: str, command: Callable[..., object] = send_message) -> None:
        self.now += timedelta(minutes=40)
        command(self.lab, self.cast[by], UUID(self.receipt.id), {"text": text}, self._next_key())

    def questions(self) -> list[str]:
        """Returns the keys of the advisories that the reviewer must answer."""
        view = Queries(self.lab, self.cast["reviewer"]).case(UUID(self.receipt.id))
        return [each.key for each in view.evaluation.advisories if each.needs_answer]

    def _next_key(self) -> str:
        self.steps += 1
        return f"demo/{self.model}/{self.steps}"

    def day(self, days_ahead: int = 0) -> str:
        return (self.now.date() + timedelta(days_ahead)).isoformat()


def paper(name: str) -> File:
    return File(f"{name}.txt", "text/plain", f"示範用的{name}，沒有實際內容。\n".encode("utf-8-sig"))
