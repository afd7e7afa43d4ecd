"""Fills an empty installation with the demo."""

import json
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import partial
from ipaddress import ip_network

from domain.events import SYSTEM
from domain.taiwan import taipei_day
from projections import cases
from projections.cases import CaseFilter
from service.accounts import Person, changes, directory, passwords
from service.cases.queries import Queries
from service.demo import receiver
from service.demo.cast import CAST, INSTRUMENTS, ISSUER, LAST_PAPER_REPORT, PASSWORD
from service.demo.days import between_test_days
from service.demo.early_applications import apply_before_the_standard
from service.demo.editions import dryer_being_tested, play_editions
from service.demo.faulty_tape import measured_with_a_faulty_tape
from service.demo.paperwork import leave_work_for_the_office, set_up_the_office
from service.demo.past_reports import record_past_reports
from service.demo.script import Script
from service.demo.second_attempt import passed_at_the_second_draw
from service.demo.stories import all_stories
from service.demo.text_drafts import washer_from_its_text
from service.demo.turns import charged_and_refunded, held_for_the_season
from service.errors import SetupError
from service.instruments.commands import add_instrument
from service.laboratory import Laboratory
from service.notifications.endpoints import Webhooks
from service.operations.wiring import create_keys
from service.proof.checkpoints import sign_and_keep
from service.settings import Settings
from service.store import UnitOfWork
from service.store.installation import DEMO, DEMO_SIGN_INS, REAL, note, noted

FILLED = "demo_filled"


def demo_settings(settings: Settings, address: str = "http://127.0.0.1:8000") -> Settings:
    """Keeps the demo from using a real laboratory's name, seal or numbers, and from sending e-mail."""
    return replace(
        settings,
        issuer_name=ISSUER,
        seal_image=None,
        seal_certificate=settings.home / "demo-seal.p12",
        seal_password=None,
        pkcs11_module=None,
        timestamp_url="",
        last_paper_report=LAST_PAPER_REPORT,
        specimen=True,
        public_url=address,
        behind_tls=False,
        smtp_url="",
        oidc_issuer="",
        webhook_allow=(ip_network("127.0.0.1"),),
    )


def fill(lab: Laboratory, advance: Callable[[int, int], object] = lambda done, total: None) -> None:
    with lab.store.writing() as work:
        since = noted(work.db, DEMO) or _begin(lab, work)
        members = [{"username": member.username, "role": member.role} for member in CAST]
        note(work.db, DEMO_SIGN_INS, json.dumps({"cast": members, "password": PASSWORD}))
        filled = noted(work.db, FILLED)
        cast: dict[str, Person] = {person.username: person for person in directory.people(work.db)}
    create_keys(lab.settings)
    if not filled:
        webhooks = Webhooks(lab, cast["applicant"])
        if not webhooks.endpoints():
            webhooks.add({"url": lab.settings.public_url + receiver.PATH})
        steps = _steps(lab, cast, datetime.fromisoformat(since))
        for done, step in enumerate(steps, 1):
            step()
            advance(done, len(steps))
        with lab.store.writing() as work:
            note(work.db, FILLED, lab.clock().isoformat())
        sign_and_keep(lab.store, lab.settings, lab.clock())


def _steps(lab: Laboratory, cast: dict[str, Person], since: datetime) -> list[Callable[[], object]]:
    began, script = taipei_day(since), partial(Script, lab, cast)
    return [
        lambda: set_up_the_office(lab, cast["admin"]),
        # Dated back, since a report's annex cites one of them.
        lambda: record_past_reports(replace(lab, clock=lambda: since - timedelta(60)), cast),
        lambda: _add_instruments(lab, cast["officer"], began),
        *all_stories(script, since),
        lambda: play_editions(script("TL-15", began - timedelta(2))),
        lambda: dryer_being_tested(script("GD-60", began - timedelta(16))),
        lambda: washer_from_its_text(script("SW-120", began - timedelta(20))),
        lambda: leave_work_for_the_office(lab, cast),
        lambda: between_test_days(script("EV-170", began - timedelta(15))),
        lambda: apply_before_the_standard(lab, cast),
        lambda: measured_with_a_faulty_tape(
            *(script(each, began - timedelta(40)) for each in ("WT-510", "WT-620"))
        ),
        lambda: passed_at_the_second_draw(script("KB-12", began - timedelta(50))),
        lambda: charged_and_refunded(script("KF-30", began - timedelta(70))),
        lambda: held_for_the_season(script("GS-12", began - timedelta(40))),
    ]


def _add_instruments(lab: Laboratory, officer: Person, today: date) -> None:
    known = {row.code for row in Queries(lab, officer).instruments()}
    for code, (name, days_left) in INSTRUMENTS.items():
        if code not in known:
            until = today + timedelta(days_left)
            calibration = {"calibrated_on": str(until - timedelta(730)), "valid_until": str(until)}
            add_instrument(lab, officer, {"code": code, "name": name, **calibration})


def _begin(lab: Laboratory, work: UnitOfWork) -> str:
    if noted(work.db, REAL) or cases.search(work.db, CaseFilter()).items or directory.people(work.db):
        raise SetupError("This is a real installation. Give the demo an AGRICERT_HOME of its own.")
    password_hash = passwords.hash_password(PASSWORD)
    for member in CAST:
        changes.add_account(
            work, lab.act(SYSTEM), member.username, member.name, [member.role], member.tax_id, password_hash
        )
    note(work.db, DEMO, since := lab.clock().isoformat())
    return since
