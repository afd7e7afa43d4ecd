"""Opens an installation. This is the one place that wires its parts together."""

import secrets
from functools import partial
from pathlib import Path

from sqlalchemy import select

from domain.edition import Edition
from domain.events import SYSTEM
from projections import editions
from projections.tables import cases
from service.commands.disclosure_log import note_disclosures
from service.errors import SetupError
from service.files.definitions import bundled_codes, bundled_editions, bundled_files
from service.laboratory import Clock, Laboratory, system_clock
from service.notifications.outbox import queue_notices
from service.operations.old_secrets import encrypt_old_secrets
from service.operations.rebuild import rebuild_if_stale
from service.proof.checkpoints import sign_at_a_stamp
from service.proof.keys import LOG_KEY_FILE, SESSION_KEY_FILE, new_log_key, write_private
from service.reports.pdf import SealError, create_certificate
from service.reports.printer import Printer
from service.settings import Settings
from service.store import Store
from service.store.engine import database_url
from service.store.installation import OLD_CASES_NOTED, note, noted
from service.store.migrations import migrate
from service.store.tables import holds_data
from service.store.unit_of_work import Listener


def open_store(settings: Settings) -> Store:
    """Opens the database, creating or migrating its tables. It writes no event."""
    try:
        settings.home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise SetupError(f"The data folder {settings.home} cannot be made: {error.strerror}.") from None
    listeners: list[Listener] = [
        partial(queue_notices, by_mail=bool(settings.smtp_url)),
        partial(sign_at_a_stamp, settings=settings),
    ]
    store = Store(database_url(settings), listeners)
    migrate(store.engine)
    rebuild_if_stale(store)
    return store


def open_existing_store(settings: Settings) -> Store:
    """Refuses an empty database, so that a mistyped folder is not taken for a sound installation."""
    absent = SetupError(f"{settings.home} is not set up. Run `agricert init` first, or set AGRICERT_HOME.")
    if settings.database_url is None and not Path(str(database_url(settings).database)).exists():
        raise absent
    store = open_store(settings)
    with store.reading() as work:
        if not holds_data(work.db):
            raise absent
    return store


def open_laboratory(
    settings: Settings, clock: Clock = system_clock, store: Store | None = None
) -> Laboratory:
    lab = Laboratory(settings, store or open_store(settings), Printer(settings), clock)
    bring_up_to_date(lab)
    return lab


def bring_up_to_date(lab: Laboratory) -> None:
    """Writes the events that a new installation, or one from an earlier release, still lacks."""
    encrypt_old_secrets(lab.store, lab.settings)
    _publish_bundled_editions(lab)
    _note_old_cases(lab)


def _note_old_cases(lab: Laboratory) -> None:
    """Records older cases' disclosures, one case at a time, so others can write and it can resume."""
    with lab.store.reading() as work:
        if noted(work.db, OLD_CASES_NOTED):
            return
        stored = work.db.scalars(select(cases.c.id).order_by(cases.c.position)).all()
    for case_id in stored:
        with lab.store.writing() as work:
            note_disclosures(work, work.case(case_id), lab.act(SYSTEM).at)
    with lab.store.writing() as work:
        note(work.db, OLD_CASES_NOTED, lab.clock().isoformat())


def _publish_bundled_editions(lab: Laboratory) -> None:
    """Publishes the bundled editions that the log lacks. A published one is never replaced by its file.

    So a withdrawn one stays withdrawn, and only an administrator brings back an abolished standard.
    """
    with lab.store.reading() as work:
        published = editions.published(work.db)
    for code in bundled_codes():
        if all((code, path.stem) in published for path in bundled_files(code.lower())):
            continue
        for standard in bundled_editions(code):
            with lab.store.writing() as work:
                is_new = (standard.code, standard.edition) not in editions.published(work.db)
                if is_new and not editions.abolition(work.db, standard.code):
                    work.save(Edition.publish(lab.act(SYSTEM), standard))


def create_keys(settings: Settings) -> None:
    """Makes the session key, the log key and the sealing certificate, unless they exist."""
    if not (settings.home / SESSION_KEY_FILE).exists():
        write_private(settings.home / SESSION_KEY_FILE, secrets.token_hex(32).encode())
    if not (settings.home / LOG_KEY_FILE).exists():
        write_private(settings.home / LOG_KEY_FILE, new_log_key(settings).written().encode())
    if not settings.pkcs11_module and not settings.certificate_file.exists():
        try:
            create_certificate(settings.certificate_file, settings.issuer_name or "agricert")
        except SealError as error:
            raise SetupError(str(error)) from None


def existing_laboratory() -> Laboratory:
    """Opens the one that the environment names. It writes no event, so a check leaves the log as it was."""
    settings = Settings.from_environment()
    return Laboratory(settings, open_existing_store(settings), Printer(settings), system_clock)
