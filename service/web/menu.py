"""The main menu, as each role sees it."""

from domain.roles import Role
from service.accounts import STAFF
from service.accounts.people import ADMINISTRATORS, AUDITORS
from service.http import person
from service.wording.language import N_, _

EVERYONE = frozenset(Role)
MENU = (
    ("home_pages.index", N_("Home"), EVERYONE),
    ("case_pages.index", N_("Cases"), EVERYONE),
    ("day_pages.calendar", N_("Calendar"), EVERYONE),
    ("run_pages.board", N_("Runs"), STAFF),
    ("report_pages.index", N_("Reports"), EVERYONE),
    ("standard_pages.index", N_("Standards"), EVERYONE),
    ("instrument_pages.index", N_("Instruments"), STAFF),
    ("audit_pages.index", N_("Audit"), AUDITORS),
    ("account_pages.index", N_("Accounts"), ADMINISTRATORS),
    ("setting_pages.edit", N_("Settings"), ADMINISTRATORS),
    ("webhook_pages.index", N_("Notices"), {Role.APPLICANT, Role.OFFICER, Role.ADMIN}),
)


def menu() -> list[tuple[str, str]]:
    return [(endpoint, _(label)) for endpoint, label, roles in MENU if person().has_any(roles)]
