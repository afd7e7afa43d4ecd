"""The one table of who may do what. Commands, routes, the menu and docs/permissions.md all read it.

A row is a set of roles, with its words for the manual and the routes that need it. A route is a Flask
endpoint: `pages.*` stands for the rest of a blueprint, and `POST:` for one method. The route of a declared
command or list is not named here, since its declaration names its row.
"""

from collections.abc import Collection, Mapping

from domain.roles import Role
from service.accounts.people import ADMINISTRATORS, AUDITORS, DIRECTORS, SIGNERS, STAFF
from service.wording.language import N_

EVERYONE = frozenset(Role)
OFFICERS = frozenset({Role.OFFICER})
APPLICANTS = frozenset({Role.APPLICANT})


class Permission(frozenset[Role]):
    label: str
    routes: list[str]
    # Roles that are allowed only on a condition, with its wording. The command or query checks it.
    at_times: Mapping[Role, str]

    @property
    def all_roles(self) -> frozenset[Role]:
        return frozenset({*self, *self.at_times})


TABLE: list[Permission] = []


def _row(roles: Collection[Role], label: str, routes: str = "", **at_times: str) -> Permission:
    row = Permission(roles)
    row.label, row.routes = label, routes.split()
    row.at_times = {Role(role): when for role, when in at_times.items()}
    TABLE.append(row)
    return row


OPEN = _row(
    EVERYONE,
    N_("Ask for an account, search the public register and verify a report, without signing in"),
    """static healthz readyz openapi session.* password_pages.* single_sign_on.* start_pages.* feeds.*
    verify_pages.* register_pages.* register.search register.check reference.get_standing
    audit.checkpoint audit.key audit.consistency""",
)
READ_PROGRESS = _row(
    EVERYONE,
    N_("Read standards, and the progress, letters, test days and reports of cases. A maker reads its own"),
    """home_pages.* own_pages.* self_test_pages.* standard_pages.* standards.* settings.get_official_text
    case_pages.* cases.* report_pages.* reference.* paper_pages.* register.* day_pages.* bookings.*
    letter_pages.* message_pages.* copies.* correspondence.* webhook_pages.index webhooks.list_endpoints
    webhooks.list_deliveries run_pages.offline_script kit_sending.session waiting_pages.* waiting.*""",
)
READ_READINGS = _row(
    STAFF,
    N_("Read a case's sheets, outcomes and events"),
    """case_pages.attempts case_pages.dossier report_pages.draft GET:sheet_pages.edit sheet_pages.preview
    import_pages.* cases.list_events cases.get_evaluation cases.list_disclosures cases.get_dossier
    cases.get_sheet cases.get_draft cases.get_workbook cases.get_blank_record""",
    applicant=N_("until the draw"),
)
READ_OFFICE_RECORDS = _row(
    STAFF,
    N_("Read runs, instruments, unsent letters, a case's history and the office's lists"),
    """run_pages.board run_pages.show runs.* kit.* instrument_pages.index instruments.* history_pages.*
    report_pages.translation_draft copies.list_phrases copies.get_translation_draft
    instrument_pages.show instrument_pages.certificate
    audit.case_as_it_stood audit.trace GET:letter_pages.show correspondence.read_letter
    settings.list_wording reference.get_numbering reference.list_officers waiting.read_letter
    standard_pages.progress""",
)
CHECK_CLAIMS = _row(
    STAFF, N_("Check subsidy claims"), "audit_pages.check_claims audit.check_claims audit.export_claims"
)
AUDIT = _row(
    AUDITORS,
    N_("Read the whole trail, its statistics and its proofs, and try an edition on past verdicts"),
    "audit_pages.* audit.* standards.check metrics",
)

DRAFT_APPLICATIONS = _row(APPLICANTS, N_("Keep draft applications"), "application_pages.* applications.*")
FILE_APPLICATIONS = _row(
    OFFICERS | APPLICANTS,
    N_("File an application, or apply for a substitute under a past report"),
    "filing_pages.* commands.file_case",
)
APPLY_AND_WAIT = _row(
    OFFICERS | APPLICANTS, N_("Apply before the standard is here, and edit or withdraw that application")
)
DECIDE_ON_WAITING = _row(OFFICERS, N_("Name the standard of a waiting application, or reject it"))
HANDLE_CASES = _row(
    OFFICERS,
    N_("Take a case from its documents to its submission, and fill in its sheets"),
    "POST:sheet_pages.edit",
    applicant=N_("only the steps below"),
)
RUN_TESTS = _row(
    OFFICERS,
    N_("Import readings, track runs and use the field kit"),
    """import_pages.import_file sheet_pages.correct_entry commands.preview run_pages.* runs.start kit_pages.*
    kit_sending.* day_sheet_pages.*""",
)
BOOK_DAYS = _row(OFFICERS, N_("Book, move and cancel test days"), "day_pages.book")
# An officer passes on an answer that the maker gave by telephone.
ANSWER_DAYS = _row(OFFICERS | APPLICANTS, N_("Confirm a test day, or ask for another"))
ISSUE_VERDICTS = _row({Role.REVIEWER}, N_("Issue the verdict"))
SEND_BACK = _row(SIGNERS, N_("Send back"))
STAMP = _row(DIRECTORS, N_("Stamp the report"))
WRITE_ENGLISH = _row(OFFICERS, N_("Write the English for a report's translation"))
ISSUE_COPIES = _row(DIRECTORS, N_("Issue a report's English translation, or a certified copy"))
CHANGE_REPORTS = _row(
    DIRECTORS, N_("Correct or revoke a report, sealed or past, and answer for a substitute")
)

SEND_LETTERS = _row(
    OFFICERS,
    N_("Edit and send letters"),
    """POST:letter_pages.show correspondence.edit_letter correspondence.send_letter waiting.edit_letter
    waiting.send_letter""",
)
SEND_MESSAGES = _row(
    OFFICERS | APPLICANTS,
    N_("Send messages"),
    "POST:message_pages.write correspondence.send_message waiting.send_message",
)
MAKE_NOTES = _row(
    OFFICERS | SIGNERS,
    N_("Make an internal note"),
    "message_pages.note correspondence.make_note waiting.make_note",
)

KEEP_INSTRUMENTS = _row(
    OFFICERS | ADMINISTRATORS,
    N_("Add, calibrate and retire instruments, and record their faults"),
    "instrument_pages.* instruments.add",
)
DECIDE_ON_FAULTS = _row(
    DIRECTORS, N_("Decide on the reports that a faulty instrument affects, or withdraw the fault")
)
IMPORT_PAST_REPORTS = _row(
    ADMINISTRATORS,
    N_("Import past reports"),
    "paper_pages.import_catalogue register.preview_import register.import_catalogue",
)
COMPLETE_PAST_REPORTS = _row(OFFICERS | ADMINISTRATORS, N_("Give a past report its scan or its company"))

# The ministry's auditors see an edition once it is published.
READ_DRAFTS = _row(
    OFFICERS | SIGNERS | ADMINISTRATORS,
    N_("Read drafts and proposals of editions, and comment on their clauses"),
    """GET:standard_pages.proposal standard_pages.proposed_file standards.list_proposals
    GET:clause_pages.review text_drafts.list_clauses GET:example_pages.answer draft_reviews.*
    comment_pages.* committee_pages.*""",
)
DRAFT_EDITIONS = _row(
    OFFICERS | ADMINISTRATORS,
    N_("Draft editions, and propose a draft for approval"),
    """draft_pages.* builder_pages.* builder.* workbench_pages.* drafts.* standard_pages.drop standards.drop
    text_pages.* clause_pages.* text_drafts.* POST:example_pages.answer draft_reviews.answer_examples
    POST:committee_pages.papers draft_reviews.explain_amendment""",
)
PUBLISH_EDITIONS = _row(
    ADMINISTRATORS,
    N_("Upload, approve, publish and withdraw editions, and give them their official text"),
    """standard_pages.new POST:standard_pages.proposal ending_pages.* drafts.publish_draft
    standards.publish standards.propose standards.approve standards.withdraw_an_edition standards.abolish""",
)

APPROVE_REQUESTS = _row(
    OFFICERS | ADMINISTRATORS,
    N_("Approve or decline a maker's request for an account"),
    "request_pages.* accounts.list_requests accounts.approve_request accounts.decline_request",
)
MANAGE_ACCOUNTS = _row(ADMINISTRATORS, N_("Add and change accounts"), "account_pages.* accounts.*")
CHANGE_SETTINGS = _row(
    ADMINISTRATORS,
    N_("Change the settings and the wording of letters"),
    "setting_pages.* wording_pages.* settings.*",
)
SET_REPORT_NUMBER = _row(
    ADMINISTRATORS,
    N_("Set the last report number"),
    "report_pages.set_number reference.set_numbering",
    director=N_("after a restore"),
)

ADD_ENDPOINTS = _row(
    APPLICANTS,
    N_("Add a webhook endpoint, and change its secret"),
    "webhook_pages.new webhook_pages.rotate webhooks.add_endpoint webhooks.rotate",
)
# An administrator may stop an endpoint, but never learns or sets its secret.
KEEP_ENDPOINTS = _row(
    APPLICANTS | ADMINISTRATORS,
    N_("Test, enable, disable and remove endpoints"),
    "webhook_pages.* webhooks.*",
)
RESEND_NOTICES = _row(
    APPLICANTS | OFFICERS | ADMINISTRATORS, N_("Send a notice again"), "webhook_pages.replay webhooks.replay"
)

_BY_ROUTE = {route: row for row in TABLE for route in row.routes}


def of_route(endpoint: str, method: str = "GET") -> Permission | None:
    keys = f"{method.replace('HEAD', 'GET')}:{endpoint}", endpoint, f"{endpoint.partition('.')[0]}.*"
    return next((_BY_ROUTE[key] for key in keys if key in _BY_ROUTE), None)
