"""Fills an empty installation with the demo."""

from dataclasses import replace
from datetime import datetime
from ipaddress import ip_network

from projections import cases
from projections.cases import CaseFilter
from service.accounts import Person, directory
from service.commands.endpoints import Webhooks
from service.demo import receiver
from service.demo.cast import CAST, ISSUER, LAST_PAPER_REPORT, PASSWORD
from service.demo.script import Script
from service.demo.stories import play_all
from service.errors import SetupError
from service.installation import DEMO, REAL, create_keys, note, noted
from service.laboratory import Laboratory
from service.settings import Settings
from service.store import UnitOfWork

FILLED = "demo_filled"


def demo_settings(settings: Settings, address: str = "http://127.0.0.1:8000") -> Settings:
    """Whatever is set, the demo takes no real laboratory's name, seal or numbers, and sends no e-mail."""
    return replace(
        settings,
        issuer_name=ISSUER,
        seal_image=None,
        seal_certificate=settings.home / "demo-seal.p12",
        seal_password=None,
        last_paper_report=LAST_PAPER_REPORT,
        specimen=True,
        public_url=address,
        behind_tls=False,
        smtp_url="",
        webhook_allow=(ip_network("127.0.0.1"),),
    )


def fill(lab: Laboratory) -> None:
    with lab.store.writing() as work:
        since = noted(work.db, DEMO) or _begin(lab, work)
        filled = noted(work.db, FILLED)
        cast: dict[str, Person] = {person.username: person for person in directory.people(work.db)}
    create_keys(lab.settings)
    if not filled:
        webhooks = Webhooks(lab, cast["applicant"])
        if not webhooks.endpoints():
            webhooks.add({"url": lab.settings.public_url + receiver.PATH})
        play_all(lambda model, day: Script(lab, cast, model, day), datetime.fromisoformat(since))
        with lab.store.writing() as work:
            note(work.db, FILLED, lab.clock().isoformat())


def _begin(lab: Laboratory, work: UnitOfWork) -> str:
    if noted(work.db, REAL) or cases.search(work.db, CaseFilter()).items or directory.people(work.db):
        raise SetupError("This is a real installation. Give the demo an AGRICERT_HOME of its own.")
    password_hash = directory.hash_password(PASSWORD)
    for member in CAST:
        directory.add_account(
            work.db, member.username, member.name, [member.role], member.tax_id, password_hash
        )
    note(work.db, DEMO, since := lab.clock().isoformat())
    return since
