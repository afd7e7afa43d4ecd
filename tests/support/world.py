"""A laboratory with one of everything, and an address on it for every route."""

from dataclasses import replace
from functools import cache

from domain.events import SYSTEM
from service.accounts import changes, directory, tokens
from service.accounts.passes import Purpose
from service.administration.settings import change_settings
from service.app import create_app
from service.applications.drafts import Applications
from service.cases.actions import ACTIONS
from service.editions.comments import add_comment
from service.editions.drafts import start_draft
from service.editions.proposals import propose
from service.http import LABORATORY
from service.http.downloads import LISTINGS
from service.instruments.commands import INSTRUMENT_COMMANDS, add_instrument
from service.letters.messages import send_message
from service.letters.queries import Correspondence
from service.notifications.endpoints import Webhooks
from service.past_reports.commands import PAST_REPORT_COMMANDS
from service.proof.checkpoints import sign_and_keep
from service.store.files import File
from service.waiting.commands import WAITING_COMMANDS
from tests.support.clients import Visitor
from tests.support.days import contested_day
from tests.support.desk import paper
from tests.support.editions import lenient_edition
from tests.support.enrolling import asked_for, confirmed_request
from tests.support.past_reports import SCAN, as_csv, importing
from tests.support.past_reports import own as own_report
from tests.support.payloads import PAYLOADS
from tests.support.samples import picture, recorded
from tests.support.text_drafts import new_draft
from tests.support.waiting import apply_early

DRAWING = File("外觀.png", "image/png", picture())
# Routes that serve several things under one rule.
NAMES = {
    "action_pages.act": [name for name in ACTIONS if name not in ("import", "record-sheets")],
    "audit_pages.listing": list(LISTINGS),
    "audit_pages.export": list(LISTINGS),
    "run_pages.tap": ["pause", "resume", "note", "stop", "abandon"],
    "day_pages.change": ["move", "ask", "confirm", "cancel"],
    "kit_sending.send": ["lot", "readings", "remark", "check-survey"],
    "kit_sending.send_run": ["start", "close"],
    "webhook_pages.change": ["ping", "enable", "disable"],
    "account_pages.change": ["enable", "remove-code"],
    "paper_pages.change": list(PAST_REPORT_COMMANDS),
    "waiting_pages.change": list(WAITING_COMMANDS),
    "instrument_pages.change": list(INSTRUMENT_COMMANDS),
}
STAGES = ("filed", "accepted", "registered", "testing", "submitted", "verdict_issued", "stamped")
PREVIEWS = ("thumbnail", "picture", "get_thumbnail", "get_picture")
# The stage that a command or page belongs to, where it is not the stamped case's.
STAGE_OF = {
    **dict.fromkeys(["amend", "attach", "return", "accept", "withdraw", "reject", "move-edition"], "filed"),
    **dict.fromkeys(["withdraw-document", "withdraw-photo"], "accepted"),
    "resubmit": "returned",
    **dict.fromkeys(["sort_papers", "read-specification"], "filed"),
    "change-standard": "filed",
    **dict.fromkeys(["revise-fee", "register", "report-payment", "offer-units"], "accepted"),
    **dict.fromkeys(["draw", "record-lot", "reassign", "book"], "registered"),
    **dict.fromkeys(
        ["correct-serials", "retest", "submit", "start", "import_file", "edit", "correct_entry"], "testing"
    ),
    **dict.fromkeys(
        ["draft", "get_draft", "attempts", "correct-draw", "check-survey", "write-report"], "testing"
    ),
    **dict.fromkeys(["issue-verdict", "send-back"], "submitted"),
    **dict.fromkeys(["record_sheets", "record-sheets"], "testing"),
    "stamp": "verdict_issued",
    "keep-report": "reopened",
    "refund": "asked",
    **dict.fromkeys(["hold", "resume"], "reopened"),
    "answer-substitute": "asked",
}


class World:
    def __init__(self, desk):
        self.desk, self.app, lab = desk, create_app(desk.lab), desk.lab
        webhooks = Webhooks(lab, desk.people["applicant"])
        endpoint = webhooks.add({"url": "https://maker.example/hook"})
        calibration = {"calibrated_on": "111/01/01", "valid_until": "112/01/01", "certificate_file": paper()}
        instrument = add_instrument(
            lab, desk.people["officer"], {"code": "A-1", "name": "傾斜儀", **calibration}
        )
        self.cases = {stage: desk.case_at(stage) for stage in STAGES}
        for name, stage, command, by in (
            ("returned", "filed", "return", "officer"),
            ("asked", "stamped", "request-substitute", "applicant"),
            ("reopened", "stamped", "reopen", "director"),
        ):
            self.cases[name] = desk.case_at(stage)
            desk.do(self.cases[name], command, by, **PAYLOADS[command])
        desk.do(self.cases["asked"], "record-payment", **PAYLOADS["record-payment"])
        desk.do(self.cases["reopened"], "hold", **PAYLOADS["hold"])
        pictured = desk.file(other=[DRAWING])
        self.cases |= dict.fromkeys(PREVIEWS, pictured)
        run = desk.start_run(desk.case_at("sampled"))
        self.cases["start"] = desk.case_at("sampled")
        self.cases["choose"], booking = contested_day(desk)
        self.token = cache(desk.token)
        self.token("applicant")
        with lab.store.writing() as work:
            link = changes.password_link(
                work, lab.act(SYSTEM), directory.account(work.db, "colleague"), Purpose.RESET
            )
            token = tokens.live_tokens(work.db, desk.now)[0]
        proposal = propose(lab, desk.people["admin"], lenient_edition())
        # A case with a disclosure, under a name and serials of its own.
        self.cases["disclosed"] = desk.case_at("registered", model="SH-9")
        desk.do(
            self.cases["disclosed"], "draw", units=[{"chassis": f"Z{n}", "motor": f"Y{n}"} for n in range(3)]
        )
        desk.advance(self.cases["disclosed"], "testing", recorded({"braking.empty.left_m": "3.0"}))
        desk.record(self.cases["disclosed"], "braking", recorded()["braking"], reason="抄錯")
        desk.do(self.cases["disclosed"], "submit")
        from_text = new_draft(desk)
        draft = start_draft(lab, desk.people["admin"], {"origin": "example/seeder"})
        add_comment(lab, desk.people["reviewer"], draft.id, {"criterion": "lid", "text": "淋水量未規定。"})
        stamped, maker = self.cases["stamped"], desk.people["applicant"]
        desk.do(stamped, "translate", by="director")
        said = send_message(lab, maker, stamped, {"text": "請問進度", "attachments": [paper()]})
        own = Applications(lab, maker)
        application = own.save(own.start({"earlier": str(stamped)}).id, {"other": [paper()]})
        # Requests for an account need mail, which is only queued here.
        mailing = replace(lab, settings=replace(lab.settings, smtp_url="smtp://127.0.0.1:9"))
        self.app.extensions[LABORATORY] = mailing
        asked = confirmed_request(mailing)
        change_settings(lab, desk.people["admin"], {"seal_picture": DRAWING})
        importing(desk, as_csv([own_report(667, 撤銷日期="100/1/1"), own_report(668)]), [SCAN]).run()
        on_paper = {"number": 668, "sha256": SCAN.attachment.sha256}
        self.cases["waiting"] = early = apply_early(desk, other=[paper()])
        asked_early = send_message(lab, maker, early, {"text": "請問進度", "attachments": [paper()]})
        early_letter = Correspondence(lab, maker).letters(early)[0].id
        self.own_values = {
            "waiting": {"case_id": early, "letter_id": early_letter, "message_id": asked_early.id},
            **dict.fromkeys(["paper_pages", "register."], on_paper),
            "paper_pages.revocation": {"number": 667},
            "register.get_revocation": {"number": 667},
            "start_pages.confirm": {"secret": asked_for(mailing, email="third@example.com")[1]},
            "application": {"draft_id": application.id, "kind": "application_form"},
            "application_pages.answer": {"name": "model"},
            "application_pages.sheet": {"name": "declared"},
            **{start: {"draft_id": from_text.id} for start in ("clause_pages", "text_drafts")},
            "register_pages.export": {"form": "csv"},
            "wording_pages": {"kind": "acceptance"},
            "builder": {"part": "sheets", "name": "spacings"},
            "builder_pages.criterion": {"name": "spacing"},
            "accounts.revoke_token": {"token_id": "000000000000"},
            "settings": {"kind": "acceptance"},
        }
        sign_and_keep(lab.store, lab.settings, desk.now)
        self.values = {
            "run_id": run,
            "letter_id": Correspondence(lab, maker).letters(stamped)[0].id,
            "message_id": said.id,
            "request_id": asked,
            "kind": "application_form",
            "form": "odt",
            "booking_id": booking,
            "contest": 1,
            "draft_id": draft.id,
            "digest": proposal.digest,
            "endpoint_id": endpoint["id"],
            "delivery_id": webhooks.deliveries().items[0].id,
            "instrument_id": instrument.id,
            "token_id": token.id,
            "secret": link,
            "sha256": paper().attachment.sha256,
            "username": "colleague",
            "figure": "braking:2",
            "filename": "site.css",
            "edition": "2023-06",
            **dict.fromkeys(["sheet", "name"], "travel"),
            **dict.fromkeys(["entry", "number", "position", "old_size"], 1),
        }
        self.visitor = cache(lambda who, language="en": Visitor(self.app, who, language))

    def routes(self):
        """Each as its name, method and address."""
        addresses = self.app.url_map.bind("localhost")
        for rule in self.app.url_map.iter_rules():
            for name in NAMES.get(rule.endpoint, [None]):
                short = name or rule.endpoint.rpartition(".")[2]
                case = self.cases.get(short) or self.cases[STAGE_OF.get(short) or self._stage_for(short)]
                code = "en" if rule.endpoint == "session.switch_language" else "TS11"
                values = {**self.values, "case_id": case, "code": code, **({"name": name} if name else {})}
                for start, own in self.own_values.items():
                    values |= own if rule.endpoint.startswith(start) else {}
                if short in PREVIEWS:
                    values["sha256"] = DRAWING.attachment.sha256
                address = addresses.build(rule.endpoint, {each: values[each] for each in rule.arguments})
                for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
                    yield f"{rule.endpoint}/{name}" if name else rule.endpoint, method, address

    def _stage_for(self, name):
        """The last stage at which everyone who may take this step can, or else the stamped case."""
        action = ACTIONS.get(name)
        for stage in reversed(STAGES if action else ()):
            case = self.desk.case(self.cases[stage])
            if case.allows(action.step) and case.status in (action.applicant_in or {case.status}):
                return stage
        return "stamped"

    def pages(self):
        """Each page with the first role that can open it, and the pages that differ by role."""
        for name, method, address in self.routes():
            if (
                method == "GET"
                and "pages" in name
                and "export" not in name
                and not address.endswith(NOT_PAGES)
            ):
                who = next((who for who in ROLES if self._opens(who, address)), None)
                assert who, f"nobody can open {address}"
                yield who, address
        yield from ((who, "/") for who in ROLES)
        yield from (
            ("applicant", f"/cases/{case}")
            for name, case in self.cases.items()
            if name in ("returned", "asked")
        )
        yield from (
            ("officer", path)
            for path in ("/cases/new?standard=TS31", "/missing", f"/cases/{self.cases['testing']}")
        )
        yield from (
            ("reviewer", f"/cases/{self.cases['disclosed']}{page}") for page in ("", "/issue-verdict")
        )
        yield "applicant", f"/cases/{self.cases['accepted']}"
        yield "applicant", f"/waiting-applications/{self.cases['waiting']}"
        yield "applicant", f"/applications/{self.own_values['application']['draft_id']}/sheets/survey"
        yield from ((None, path) for path in ("/login", "/apply", "/register", "/verify/668"))

    def _opens(self, who, address):
        return self.visitor(who).client.get(address).status_code == 200


ROLES = ("officer", "reviewer", "director", "admin", "auditor", "applicant")
NOT_PAGES = (
    "/pdf",
    "/odt",
    SCAN.attachment.sha256,
    "/seal",
    "/draft",
    "/dossier",
    "/workbook",
    "/blank-record",
    "/bundle",
    "/thumbnail",
    "/picture",
    ".js",
    "/files/1",
    paper().attachment.sha256,
)
