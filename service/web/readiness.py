"""The administrator's checklist: what the installation needs, and whether it has it."""

from dataclasses import dataclass
from datetime import timedelta

from flask import url_for

from domain.roles import ROLE_NAMES, Role
from projections import trail
from projections.trail import TrailFilter
from service.accounts import directory
from service.laboratory import Laboratory
from service.operations.vitals import vitals_of
from service.wording.language import _

BACKUP_WITHIN = timedelta(days=7)
SIGNED_WITHIN_S = 600


@dataclass(frozen=True)
class Need:
    is_met: bool
    sentence: str
    # The setting or command that meets it, or the page.
    remedy: str = ""
    url: str = ""


def readiness(lab: Laboratory) -> list[Need]:
    with lab.store.reading() as work:
        held = {role for person in directory.people(work.db) for role in person.roles}
        backups = trail.search(work.db, TrailFilter(type="backup_made"), None, 1, newest_first=True).items
    vitals, settings = vitals_of(lab), lab.settings
    is_signing = vitals.unsigned_age < SIGNED_WITHIN_S
    return [
        *(
            Need(
                role in held,
                _("An account for: {role}", role=ROLE_NAMES[role]),
                url=url_for("account_pages.new", role=role.value),
            )
            for role in (Role.OFFICER, Role.REVIEWER, Role.DIRECTOR)
        ),
        Need(bool(settings.issuer_name), _("The laboratory's name, for its reports"), "AGRICERT_ISSUER_NAME"),
        Need(bool(settings.public_url), _("The site's address, for the QR code"), "AGRICERT_PUBLIC_URL"),
        Need(bool(settings.smtp_url), _("A mail server, for notices (optional)"), "AGRICERT_SMTP_URL"),
        Need(vitals.scheduler_is_alive, _("The scheduler is running"), "agricert worker"),
        Need(is_signing, _("The log is being signed"), "agricert audit verify"),
        Need(
            any(lab.clock() - row.at < BACKUP_WITHIN for row in backups),
            _("A backup in the last seven days"),
            "agricert backup",
        ),
    ]
