"""The health checks that the readiness route, `agricert doctor` and the administrator's page all show."""

from datetime import timedelta
from functools import partial

from sqlalchemy import Connection

from domain.installation_events import BackupMade
from domain.roles import ROLE_NAMES, Role
from domain.text import Message, message
from projections import trail
from projections.trail import TrailFilter
from service.accounts import directory
from service.errors import SetupError, Unavailable
from service.laboratory import Laboratory
from service.notifications.mail import try_server
from service.operations import node_checks
from service.operations.health import Check, State, lately
from service.operations.nightly import LOG_DAMAGE
from service.operations.vitals import vitals_of
from service.proof.checkpoints import kept_note, require_intact
from service.proof.timestamping import TIMESTAMP_FAULT
from service.settings import Settings
from service.store.installation import noted
from service.wording.notices import ERRORS

BACKUP_WITHIN = timedelta(days=7)
SIGNED_WITHIN_S = 600
# The roles that every case needs, keyed by the name of the check for each.
STAFFED = {f"{role.value}_account": role for role in (Role.OFFICER, Role.REVIEWER, Role.DIRECTOR)}
_MAIL_TRIED_EVERY_S = 600
_WRONG_PASSWORD = 535
# Failed logins by mail server. They are not retried, since repeating a wrong password locks the mailbox.
_refused_by_mail: dict[str, Check] = {}

_DATABASE = Check(
    "database",
    message("The database answers"),
    message("Start the database, or give it room. Check `AGRICERT_DATABASE_URL`."),
)
_LOG = Check(
    "log",
    message("The log matches its checkpoints"),
    message("Keep a copy of everything, and run `agricert audit verify`."),
)
_NAME = Check(
    "issuer_name",
    message("The laboratory's name, for its reports"),
    message("Give it under Settings, or set `AGRICERT_ISSUER_NAME`."),
)
_ADDRESS = Check(
    "public_url", message("The site's address, for the QR code"), message("Set `AGRICERT_PUBLIC_URL`.")
)
_MAIL = Check(
    "mail",
    message("A mail server, for notices (optional)"),
    message("Set `AGRICERT_SMTP_URL` to a server that is running, with its user name and password."),
)
_AUTHORITY = Check(
    "timestamps",
    message("The time-stamp authority answers"),
    message(
        "Check `AGRICERT_TIMESTAMP_URL` and `AGRICERT_TRUST_ROOTS`. No report is stamped until it answers."
    ),
)
_SCHEDULER = Check("scheduler", message("The scheduler is running"), message("Run `agricert worker`."))
_SIGNING = Check(
    "signing",
    message("The log is being signed"),
    message("Start the scheduler. If it is running, run `agricert audit verify`."),
)
_BACKUP = Check(
    "backup",
    message("A backup in the last seven days"),
    message("Run `agricert backup`, or leave `agricert nightly` running."),
)


def checks(lab: Laboratory, thorough: bool = False) -> list[Check]:
    """Runs every check. `thorough` also contacts the card and outside services, and seals a trial page."""
    # Read the kept checkpoint first. Otherwise one signed in between would be ahead of our database snapshot.
    settings, kept = lab.settings, kept_note(lab.settings)
    try:
        with lab.store.reading() as work:
            keys, clock = node_checks.keys(work.db, settings), node_checks.clock(work.db, lab.clock())
            # With the wrong key, a sound log would look damaged.
            log = [_log(work.db, settings, kept)] if keys[-1].state is State.OK else []
            staff, backup = _staff(work.db), _backup(work.db, lab)
            stamp_fault = noted(work.db, TIMESTAMP_FAULT)
        vitals, seal = vitals_of(lab), node_checks.seal(lab, thorough)
    except Unavailable as error:
        return without_a_database(settings, error)
    fonts = node_checks.fonts(lab)
    can_try = thorough and State.FAULT not in (seal.state, fonts.state)
    return [
        *staff,
        _NAME.warning_unless(lab.chosen.issuer_name),
        _ADDRESS.warning_unless(settings.public_url),
        _DATABASE,
        node_checks.disk(settings),
        clock,
        *keys,
        *log,
        seal,
        fonts,
        *([node_checks.trial(lab)] if can_try else []),
        *([_authority(lab, stamp_fault, thorough)] if settings.timestamp_url else []),
        _mail(settings, thorough),
        _SCHEDULER.warning_unless(
            vitals.scheduler_is_alive, message("None has been seen for three minutes.")
        ),
        _SIGNING.warning_unless(
            vitals.unsigned_age < SIGNED_WITHIN_S,
            message("An event has waited over ten minutes for a checkpoint."),
        ),
        backup,
    ]


def without_a_database(settings: Settings, error: Unavailable | SetupError) -> list[Check]:
    cause = error.explanation if isinstance(error, Unavailable) else str(error)
    return [_DATABASE.fault(cause), node_checks.disk(settings)]


def is_ready(found: list[Check]) -> bool:
    return all(check.state is not State.FAULT for check in found)


def _staff(db: Connection) -> list[Check]:
    held = {role for person in directory.people(db) for role in person.roles}
    advice = message("Add an account under Accounts, or with `agricert user add`.")
    titles = {role: message("An account for: {role}", role=ROLE_NAMES[role]) for role in STAFFED.values()}
    return [Check(name, titles[role], advice).warning_unless(role in held) for name, role in STAFFED.items()]


def _log(db: Connection, settings: Settings, kept: str | None) -> Check:
    try:
        require_intact(db, settings, kept)
    except Unavailable as error:
        return _LOG.fault(error.explanation)
    if damage := noted(db, LOG_DAMAGE):
        return _LOG.warning(message("The last nightly check found damage: {cause}.", cause=damage))
    return _LOG


def _backup(db: Connection, lab: Laboratory) -> Check:
    made = trail.search(db, TrailFilter(type=BackupMade.TYPE), None, 1, newest_first=True).items
    if made and lab.clock() - made[0].at >= BACKUP_WITHIN:
        return _BACKUP.warning(message("The last one was made on {day}.", day=made[0].at))
    return _BACKUP.warning_unless(made, message("None has been made yet."))


def _mail(settings: Settings, at_once: bool) -> Check:
    if not settings.smtp_url:
        return _MAIL.warning()
    ask = partial(_ask_mail_server, settings)
    if at_once:
        return ask()
    return _refused_by_mail.get(url := settings.smtp_url) or lately(url, _MAIL_TRIED_EVERY_S, ask, _MAIL)


def _ask_mail_server(settings: Settings) -> Check:
    result = try_server(settings)
    check = _MAIL.warning(Message(ERRORS[result.error], {})) if result.error else _MAIL
    if result.code == _WRONG_PASSWORD:
        _refused_by_mail[settings.smtp_url] = check
    return check


def _authority(lab: Laboratory, last_fault: str | None, at_once: bool) -> Check:
    """A time stamp may cost money, so unless `at_once` this reports the scheduler's last result."""
    if not at_once:
        return _AUTHORITY.warning(last_fault) if last_fault else _AUTHORITY
    from service.timestamps import Authority, TimestampError

    try:
        theirs = Authority.of(lab.settings).stamp(b"agricert doctor").at
    except (TimestampError, SetupError) as error:
        return _AUTHORITY.warning(str(error))
    if abs((now := lab.clock()) - theirs) > node_checks.CLOCK_TOLERANCE:
        cause = message("It is {now} here, and {then} at the authority.", now=now, then=theirs)
        return _AUTHORITY.warning(cause)
    return _AUTHORITY
