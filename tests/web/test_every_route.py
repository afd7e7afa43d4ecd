"""Every page and API route, tried by every role, by another company and by a stranger."""

import re

from service.cases.actions import ACTIONS
from tests.support.payloads import PAYLOADS, as_json
from tests.support.samples import APPLICATION
from tests.support.world import ROLES

OPEN = "open"
OFFICER, DIRECTOR, ADMIN, APPLICANT = {"officer"}, {"director"}, {"admin"}, {"applicant"}
EVERYONE = set(ROLES)
STAFF = EVERYONE - APPLICANT
AUDITORS = {"auditor", "director", "admin"}
COMMANDS = [
    (OFFICER | APPLICANT, "amend attach resubmit withdraw request-substitute withdraw-document"),
    (OFFICER, "return accept revise-fee register reassign import draw record-lot correct-serials retest"),
    (OFFICER | APPLICANT, "report-payment offer-units"),
    (OFFICER, "write-report move-edition submit reject correct-draw check-survey withdraw-photo book"),
    ({"reviewer"}, "issue-verdict"),
    ({"reviewer", "director"}, "send-back"),
    (DIRECTOR, "stamp reopen keep-report revoke answer-substitute"),
]
WHO_MAY = [
    (OPEN, "static healthz readyz openapi audit.checkpoint audit.key reference.get_standing"),
    (OPEN, "session.* single_sign_on.* password_pages.* verify_pages.*"),
    (EVERYONE, "home_pages.index own_pages.* self_test_pages.* standard_pages.index standard_pages.show"),
    (EVERYONE, "case_pages.index case_pages.show case_pages.attachment report_pages.index report_pages.pdf"),
    (
        EVERYONE,
        "cases.list_cases cases.get_case cases.get_file reference.list_reports reference.get_report_pdf",
    ),
    (
        EVERYONE,
        "standards.list_standards standards.list_editions standards.get_definition",
    ),
    (
        EVERYONE,
        "webhook_pages.index webhooks.list_endpoints webhooks.list_deliveries run_pages.offline_script",
    ),
    (EVERYONE, "case_pages.thumbnail case_pages.picture cases.get_thumbnail cases.get_picture"),
    (STAFF, "case_pages.attempts case_pages.dossier report_pages.draft history_pages.* sheet_pages.preview"),
    (
        STAFF,
        "import_pages.workbook import_pages.blank_record GET:sheet_pages.edit run_pages.board run_pages.show",
    ),
    (STAFF, "cases.list_events cases.get_evaluation cases.get_dossier cases.get_sheet cases.get_draft"),
    (STAFF, "cases.get_workbook cases.get_blank_record runs.list_runs runs.get_run reference.list_officers"),
    (STAFF, "instrument_pages.index instruments.list_instruments audit.case_as_it_stood audit.trace"),
    (STAFF, "audit.register audit.export_register audit_pages.listing/register audit_pages.export/register"),
    (AUDITORS, "metrics standards.check audit_pages.index audit_pages.try_edition audit.try_edition"),
    (AUDITORS, "audit_pages.whole_bundle audit_pages.case_bundle audit.whole_bundle audit.case_bundle"),
    (AUDITORS, "audit.inclusion audit.print_year audit_pages.print_year"),
    *(
        (AUDITORS, f"audit.{name} audit.export_{name} audit_pages.listing/{name} audit_pages.export/{name}")
        for name in ("events", "serials", "statistics", "failures", "year")
    ),
    (OPEN, "start_pages.* register_pages.* register.search register.check audit.consistency"),
    (EVERYONE, "paper_pages.show paper_pages.file paper_pages.revocation"),
    (EVERYONE, "register.get_paper_report register.get_paper_file register.get_revocation"),
    (ADMIN, "paper_pages.import_catalogue register.preview_import register.import_catalogue"),
    *(
        (roles, f"register.{name} paper_pages.change/{name}")
        for roles, names in (
            (DIRECTOR, "correct supersede reinstate revoke strike answer-substitute"),
            (OFFICER | ADMIN, "assign attach-scan"),
            (OFFICER | APPLICANT, "request-substitute"),
        )
        for name in names.split()
    ),
    (STAFF, "audit.check_claims audit.export_claims audit_pages.check_claims"),
    *(
        (STAFF, f"audit.{name} audit.export_{name} audit_pages.listing/{name} audit_pages.export/{name}")
        for name in ("changes", "instrument-use", "replaced", "stuck")
    ),
    (APPLICANT, "application_pages.* applications.*"),
    (
        EVERYONE,
        "correspondence.* letter_pages.file letter_pages.paper GET:message_pages.write message_pages.file",
    ),
    (EVERYONE, "report_pages.copy reference.get_report_odt settings.get_official_text"),
    (STAFF, "GET:letter_pages.show correspondence.read_letter settings.list_wording"),
    (OFFICER, "POST:letter_pages.show correspondence.edit_letter correspondence.send_letter"),
    (OFFICER | APPLICANT, "POST:message_pages.write correspondence.send_message"),
    (OFFICER | DIRECTOR | {"reviewer"}, "message_pages.note correspondence.make_note"),
    (
        OFFICER | ADMIN,
        "request_pages.* accounts.list_requests accounts.approve_request accounts.decline_request",
    ),
    (ADMIN, "setting_pages.* wording_pages.* settings.* accounts.*"),
    (OPEN, "feeds.feed"),
    (EVERYONE, "day_pages.* kit_sending.session bookings.*"),
    (STAFF, "kit.list_contests"),
    (OFFICER, "kit.* kit_pages.* kit_sending.* day_pages.book"),
    (OFFICER, "bookings.move bookings.cancel day_pages.change/move day_pages.change/cancel"),
    (OFFICER | APPLICANT, "bookings.confirm bookings.ask day_pages.change"),
    (OFFICER | APPLICANT, "filing_pages.new commands.file_case"),
    (OFFICER, "POST:sheet_pages.edit sheet_pages.correct_entry import_pages.import_file commands.preview"),
    (OFFICER, "commands.record commands.correct-entry"),
    (
        OFFICER,
        "run_pages.start run_pages.tap run_pages.correct run_pages.close",
    ),
    (OFFICER, "runs.start runs.pause runs.resume runs.note runs.stop runs.correct runs.close runs.abandon"),
    (OFFICER | ADMIN, "instrument_pages.new instrument_pages.change instruments.add instruments.calibrate"),
    (OFFICER | ADMIN, "instruments.retire instruments.withdraw-calibration"),
    (ADMIN, "standard_pages.new standards.publish account_pages.index account_pages.new account_pages.edit"),
    (ADMIN, "standard_pages.proposal standard_pages.proposed_file standard_pages.drop standards.drop"),
    (ADMIN, "standards.list_proposals standards.propose standards.approve report_pages.set_number"),
    (ADMIN, "drafts.* draft_pages.* workbench_pages.*"),
    (ADMIN, "ending_pages.* standards.withdraw_an_edition standards.abolish"),
    (ADMIN | DIRECTOR, "reference.set_numbering"),
    (STAFF, "reference.get_numbering cases.list_disclosures"),
    (ADMIN, "account_pages.change account_pages.link account_pages.revoke_token"),
    (ADMIN, "account_pages.link_subject account_pages.unlink_subject"),
    (APPLICANT, "webhook_pages.new webhook_pages.rotate webhooks.add_endpoint webhooks.rotate"),
    (
        APPLICANT | ADMIN,
        "webhook_pages.change webhooks.ping webhooks.enable webhooks.disable webhooks.remove",
    ),
    (APPLICANT | ADMIN | OFFICER, "webhook_pages.replay webhooks.replay"),
    *(
        (roles, f"commands.{name} action_pages.act/{name}")
        for roles, names in COMMANDS
        for name in names.split()
    ),
]
EXPECTED = {name: roles for roles, names in WHO_MAY for name in names.split()}
# These end what later requests need, so they come last.
LAST = (
    *("application_pages.discard", "applications.file_draft", "applications.discard_application"),
    *("accounts.disable", "webhooks.remove", "own_pages.revoke_token", "account_pages.revoke_token"),
    "session.logout",
)


def expectation(name, method):
    endpoint = name.partition("/")[0]
    for key in (f"{method}:{name}", name, endpoint, endpoint.partition(".")[0] + ".*"):
        if key in EXPECTED:
            return EXPECTED[key]
    raise AssertionError(f"say who may use {method} {name}")


def send(world, who, name, method, address):
    """Commands are readable but stale, so that they reach the guards and change nothing."""
    if address.startswith(("/api/", "/metrics")):
        headers = {"Authorization": f"Bearer {world.token(who)}"} if who else {}
        payload = {"commands.record": {"values": []}}.get(name) or PAYLOADS.get(
            name.removeprefix("commands.").replace("register.request-", "request-")
        )
        body = {} if payload is None else {**as_json(payload), "version": 0}
        return world.app.test_client().open(address, method=method, headers=headers, json=body)
    return world.visitor(who).client.open(
        address, method=method, data={"version": "0"} if method == "POST" else None
    )


def test_each_route_admits_just_those_who_may_use_it(world):
    assert {name for _, names in COMMANDS for name in names.split()} == ACTIONS.keys()
    routes = sorted(world.routes(), key=lambda route: LAST.index(route[0]) + 1 if route[0] in LAST else 0)
    for who in (None, "rival", *ROLES):
        world.visitor(who)
    world.app.config["WTF_CSRF_ENABLED"] = False
    owned = [
        *map(str, world.cases.values()),
        str(world.own_values["application"]["draft_id"]),
        *(
            str(world.values[each])
            for each in ("run_id", "booking_id", "endpoint_id", "delivery_id", "token_id")
        ),
    ]
    wrong = []
    for name, method, address in routes:
        may = expectation(name, method)
        for who in (None, "rival", *ROLES):
            answer = send(world, who, name, method, address)
            status, role = answer.status_code, "applicant" if who == "rival" else who
            if may == OPEN:
                is_right = status < 500 and status != 403
            elif who is None:
                is_right = status == 401 or (status == 302 and answer.location.startswith("/login"))
            elif who == "rival" and (
                any(each in address for each in owned) or re.search(r"reports/[0-9]", address)
            ):
                is_right = status in (403, 404)
            elif role not in may:
                is_right = status == 403
            else:
                is_right = status == 200 if method == "GET" else status not in (401, 403) and status < 500
            leaks = who in (None, "rival") and any(
                private.encode() in answer.data for private in (APPLICATION["company"], "maker.example")
            )
            if leaks or not is_right:
                wrong.append((who, method, name, status))
    assert wrong == []
