"""A laboratory with its staff, driven through the real commands."""

from datetime import UTC, datetime, timedelta
from functools import cache
from uuid import UUID

from argon2 import PasswordHasher

from domain.case.application import FIRST_STAGE_DOCUMENTS
from domain.events import SYSTEM
from domain.roles import Role
from domain.rules.dossier import dossier_document
from service.accounts import changes as account_changes
from service.accounts import directory
from service.accounts.tokens import issue_token
from service.cases.actions import ACTIONS
from service.cases.filing import file_application
from service.cases.queries import Queries
from service.cases.runs import RUN_COMMANDS, perform_on_run, start_run
from service.cases.sheets import RECORD
from service.commands.dispatch import perform
from service.operations.wiring import create_keys, open_laboratory
from service.settings import Settings
from service.store.files import File
from tests.support.samples import APPLICATION, UNITS, dossier, example, recorded

PASSWORD = "a-test-password"
NOW = datetime(2023, 6, 5, 2, 0, tzinfo=UTC)
OBSERVED = {"observed_on": "112/05/12", "place": "試驗場"}
ACCOUNTS = {
    "officer": ("承辦甲", [Role.OFFICER], None),
    "colleague": ("承辦乙", [Role.OFFICER, Role.REVIEWER], None),
    "reviewer": ("審核甲", [Role.REVIEWER], None),
    "director": ("主任甲", [Role.DIRECTOR], None),
    "auditor": ("稽核甲", [Role.AUDITOR], None),
    "admin": ("管理甲", [Role.ADMIN], None),
    "applicant": ("廠商甲", [Role.APPLICANT], APPLICATION["tax_id"]),
    "rival": ("廠商乙", [Role.APPLICANT], "00000022"),
}
PARTICULARS = ("standard", "machine", "declared")
STAGES = ["filed", "accepted", "registered", "sampled", "testing", "submitted", "verdict_issued", "stamped"]


@cache
def password_hash():
    # A hash names its own cost, so a cheap one is checked cheaply.
    return PasswordHasher(time_cost=1, memory_cost=8, parallelism=1).hash(PASSWORD)


def paper(name="文件.pdf"):
    return File(name, "", f"the content of {name}".encode())


class Desk:
    def __init__(self, home, now=NOW, **settings):
        self.now = now
        self.lab = open_laboratory(
            Settings(home, **{"issuer_name": "測試實驗室", "public_url": "https://lab.example", **settings}),
            lambda: self.now,
        )
        create_keys(self.lab.settings)
        with self.lab.store.writing() as work:
            self.people = {
                username: directory.by_username(work.db, username)
                or account_changes.add_account(
                    work, self.lab.act(SYSTEM), username, *account, password_hash()
                )
                for username, account in ACCOUNTS.items()
            }

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.lab.store.close()

    def token(self, who):
        with self.lab.store.writing() as work:
            return issue_token(work, self.lab.act(SYSTEM), self.people[who], ACCOUNTS[who][1][0], days=36500)

    def disable(self, who):
        with self.lab.store.writing() as work:
            account_changes.disable(work, self.lab.act(SYSTEM), directory.account(work.db, who))

    def queries(self, who="admin"):
        return Queries(self.lab, self.people[who])

    def case(self, case_id):
        with self.lab.store.reading() as work:
            return work.case(case_id)

    def event_types(self, case_id):
        return [row.type for row in self.queries().events(self.queries().case(case_id)).items]

    def file(self, key=None, **application):
        particulars = {part: dossier()[part] for part in PARTICULARS}
        payload = {**APPLICATION, **particulars, **application}
        return UUID(file_application(self.lab, self.people["officer"], payload, key).id)

    def do(self, case_id, name, by="officer", key=None, **payload):
        payload = {"version": self.case(case_id).version, **payload}
        return perform(self.lab, self.people[by], ACTIONS[name], case_id, payload, key)

    def record(self, case_id, sheet, values, by="officer", key=None, **payload):
        payload = {"version": self.case(case_id).version, "values": values, **OBSERVED, **payload}
        return perform(self.lab, self.people[by], RECORD, case_id, payload, key, sheet=sheet)

    def start_run(self, case_id, by="officer", **payload):
        return UUID(start_run(self.lab, self.people[by], case_id, payload).id)

    def tap(self, run_id, name, after_min=0, by="officer", key=None, **payload):
        self.now += timedelta(minutes=after_min)
        return perform_on_run(self.lab, self.people[by], RUN_COMMANDS[name], run_id, payload, key)

    def run(self, run_id):
        return self.queries().run(run_id).run

    def answer_all(self, case_id, answer="已核對", by="reviewer"):
        """Issues the verdict, with one answer to every advisory that needs one."""
        advisories = self.queries().case(case_id).evaluation.advisories
        answers = {each.key: answer for each in advisories if each.needs_answer}
        return self.do(case_id, "issue-verdict", by=by, answers=answers)

    def record_the_rest(self, case_id, sheets):
        filled = self.case(case_id).sheets
        for sheet, rows in sheets.items():
            if rows and sheet not in filled:
                self.record(case_id, sheet, rows)

    def case_at(self, stage, changes=None, **application):
        """A case with No.668's readings, as `changes` leave them, taken as far as `stage`."""
        return self.advance(self.file(**application), stage, recorded(changes))

    def another_machine_at(self, stage, model, **application):
        """As `case_at`, but with units of its own, so that no other case is about the same machine."""
        case = self.case_at("registered", model=model, **application)
        self.do(
            case, "draw", units=[{"chassis": f"{model}-{n}", "motor": f"{model}-M{n}"} for n in (1, 2, 3)]
        )
        return self.advance(case, stage)

    def case_of(self, name, stage="sampled", changes=None):
        """A case for one of the example dossiers."""
        standard, rows = example(name, changes)
        document = dossier_document(standard, rows)
        return self.advance(self.file(**{part: document.get(part) for part in PARTICULARS}), stage, rows)

    def advance(self, case_id, stage, sheets=None):
        for step in STAGES[STAGES.index(self.case(case_id).status) + 1 : STAGES.index(stage) + 1]:
            match step:
                case "accepted":
                    self.do(
                        case_id, "attach", **{kind: [paper(f"{kind}.pdf")] for kind in FIRST_STAGE_DOCUMENTS}
                    )
                    self.do(
                        case_id, "accept", fee=30000, due_on=self.now.date().replace(year=2100).isoformat()
                    )
                case "registered":
                    self.do(case_id, "register", paid_on="112/04/06", lead="officer", contract=paper())
                case "sampled":
                    lot = {"chassis": "E-01", "drawn_on": "112/04/10", "place": "工廠", "witness": "見證甲"}
                    self.do(case_id, "record-lot", units=UNITS, **lot)
                case "testing":
                    self.record_the_rest(case_id, sheets or recorded())
                case "submitted":
                    self.do(case_id, "submit")
                case "verdict_issued":
                    told = self.queries().case(case_id).review.disclosures
                    self.do(
                        case_id, "issue-verdict", by="reviewer", answers={each.key: "已核對" for each in told}
                    )
                case "stamped":
                    self.do(case_id, "stamp", by="director")
        return case_id
