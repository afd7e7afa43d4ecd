"""The main menu, as each role sees it. An item may head a few pages, which are then tabs under it."""

from dataclasses import dataclass

from flask import g, request, url_for

from domain.roles import Role
from service.accounts import permissions
from service.wording.language import N_, _

_PAGES = {
    "home_pages.index": N_("Home"),
    "case_pages.index": N_("Cases"),
    "waiting_pages.index": N_("Waiting for a standard"),
    "day_pages.calendar": N_("Calendar"),
    "run_pages.board": N_("Runs"),
    "report_pages.index": N_("Reports"),
    "register_pages.index": N_("Public register"),
    "verify_pages.ask": N_("Verify a report"),
    "standard_pages.index": N_("Standards"),
    "audit_pages.index": N_("Audit"),
    "account_pages.index": N_("Accounts"),
    "setting_pages.edit": N_("Settings"),
    "instrument_pages.index": N_("Instruments"),
    "webhook_pages.index": N_("Notices"),
}
# Anyone may open the notices, but the menu offers them only to those who can act there.
_OFFERED_BY = {"webhook_pages.index": "webhook_pages.replay"}
MENU: tuple[tuple[str, str, frozenset[Role]], ...] = tuple(
    (endpoint, label, permissions.of_route(_OFFERED_BY.get(endpoint, endpoint)) or frozenset())
    for endpoint, label in _PAGES.items()
)
_GROUPS = {
    N_("Cases"): ("case_pages.index", "waiting_pages.index", "day_pages.calendar", "run_pages.board"),
    N_("Reports"): ("report_pages.index", "register_pages.index", "verify_pages.ask"),
    N_("Manage"): (
        "account_pages.index",
        "setting_pages.edit",
        "instrument_pages.index",
        "webhook_pages.index",
    ),
}
_GROUP_OF = {endpoint: label for label, endpoints in _GROUPS.items() for endpoint in endpoints}
# A maker manages nothing else, and its notices are about its cases.
_MAKERS_GROUP_OF = _GROUP_OF | {"webhook_pages.index": N_("Cases")}
_PUBLIC = (
    ("start_pages.index", N_("Apply for a test")),
    ("register_pages.index", N_("Public register")),
    ("verify_pages.ask", N_("Verify a report")),
)


@dataclass(frozen=True)
class _Link:
    url: str
    label: str
    is_current: bool


def menu() -> list[tuple[str, str]]:
    """Each item's endpoint and label."""
    return [(pages[0][0], label) for label, pages in _items().items()]


def navigation() -> tuple[list[_Link], list[_Link]]:
    """The menu, and the tabs if this page is one of several under its item."""
    items, tabs = [], []
    for label, pages in _items().items():
        links = [_Link(url := url_for(endpoint), name, _is_within(url)) for endpoint, name in pages]
        items.append(_Link(links[0].url, label, any(each.is_current for each in links)))
        if len(pages) > 1 and request.endpoint in dict(pages):
            tabs = links
    return items, tabs


def _items() -> dict[str, list[tuple[str, str]]]:
    if not (me := g.get("person")):
        return {_(label): [(endpoint, _(label))] for endpoint, label in _PUBLIC}
    found: dict[str, list[tuple[str, str]]] = {}
    groups = _GROUP_OF if me.is_staff else _MAKERS_GROUP_OF
    for endpoint, label, roles in MENU:
        if me.has_any(roles):
            found.setdefault(_(groups.get(endpoint, label)), []).append((endpoint, _(label)))
    # A group with one page is labelled with that page's name.
    return {label if len(pages) > 1 else pages[0][1]: pages for label, pages in found.items()}


def _is_within(url: str) -> bool:
    path = request.script_root + request.path
    return path == url or (url != url_for("home_pages.index") and path.startswith(url.rstrip("/") + "/"))
