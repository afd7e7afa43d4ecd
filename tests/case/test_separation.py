"""Where a second person is missing: always a finding, and a refusal under the strict policy."""

from dataclasses import replace

import pytest

from domain.events import SYSTEM
from domain.refusals import Reason
from domain.roles import Role
from projections import findings
from service.accounts import changes, directory
from service.administration.accounts import Administration
from service.editions import proposals
from service.editions.publication import publish_edition
from service.errors import NotFound
from service.notifications.courier import Courier
from service.store.files import File
from tests.support.catalogue import ROOT
from tests.support.desk import password_hash
from tests.support.editions import lenient_edition
from tests.support.processes import invoked
from tests.support.receivers import mail_server
from tests.support.samples import APPLICATION, UNITS, recorded

SECOND_PERSON = Reason.SECOND_PERSON_REQUIRED


@pytest.fixture(autouse=True)
def more_people(desk):
    people = {
        "all": ([Role.OFFICER, Role.REVIEWER, Role.DIRECTOR], False),
        "deputy": ([Role.ADMIN], False),
        "program": ([Role.REVIEWER], True),
        "stamper": ([Role.DIRECTOR], True),
    }
    with desk.lab.store.writing() as work:
        for name, (roles, is_program) in people.items():
            changes.add_account(
                work, desk.lab.act(SYSTEM), name, name, roles, None, password_hash(), "", is_program
            )
            desk.people[name] = directory.by_username(work.db, name)


def change_settings(desk, **settings):
    desk.lab = replace(desk.lab, settings=replace(desk.lab.settings, **settings))


@pytest.fixture
def refused_then_found(desk, refused):
    """Runs a command under the strict policy, where it leaves nothing, and then without it."""

    def check(command, *kinds):
        change_settings(desk, strict_separation=True)
        before = found(desk)
        with refused(SECOND_PERSON):
            command()
        assert found(desk) == before
        change_settings(desk, strict_separation=False)
        command()
        assert found(desk) - before == set(kinds)
        assert (
            invoked("audit", "verify", "--read-models", AGRICERT_HOME=desk.lab.settings.home).returncode == 0
        )

    return check


def found(desk):
    with desk.lab.store.reading() as work:
        return {kind for kind, count in findings.counts(work.db).items() if count}


@pytest.mark.parametrize("part", ["led", "serial", "model", "claim", "machine", "survey", "draw"])
def test_whoever_once_led_or_changed_what_is_tested_cannot_review(desk, refused, part):
    case = desk.case_at("testing")
    match part:
        case "led":
            desk.do(case, "reassign", lead="colleague", reason="r")
            desk.do(case, "reassign", lead="officer", reason="r")
        case "serial":
            desk.do(
                case,
                "correct-serials",
                by="colleague",
                units=[*UNITS[:2], {"chassis": "X", "motor": "Y"}],
                reason="r",
            )
        case "model":
            desk.do(case, "amend", by="colleague", **APPLICATION | {"model": "X"}, reason="r")
        case "claim":
            desk.record(
                case,
                "declared",
                recorded({"declared.battery_range_km": "30"})["declared"],
                by="colleague",
                reason="r",
            )
        case "machine":
            desk.record(
                case, "machine", recorded({"machine.wheels": "3"})["machine"], by="colleague", reason="r"
            )
        case "survey":
            desk.do(case, "check-survey", by="colleague")
        case "draw":
            desk.do(
                case, "correct-draw", by="colleague", drawn_on="112/04/11", place="p", witness="w", reason="r"
            )
    desk.do(case, "submit")
    with refused(SECOND_PERSON, case):
        desk.answer_all(case, by="colleague")
    assert desk.answer_all(case).verdict == "pass"


def test_the_strict_policy_lets_three_people_through(desk):
    change_settings(desk, strict_separation=True)
    assert desk.case(desk.case_at("stamped")).report.number == 1
    assert found(desk) & {"stamped_alone", "signed_by_program", "edition_unapproved"} == set()


@pytest.mark.parametrize("part", ["tested", "reviewed"])
def test_a_stamp_by_someone_who_tested_or_reviewed(desk, refused_then_found, part):
    case = desk.case_at("sampled")
    desk.record(case, "turning", recorded()["turning"], by="all" if part == "tested" else "officer")
    desk.record_the_rest(case, recorded())
    desk.do(desk.advance(case, "submitted"), "issue-verdict", by="all" if part == "reviewed" else "reviewer")
    refused_then_found(lambda: desk.do(case, "stamp", by="all"), "stamped_alone")


@pytest.mark.parametrize(
    ("stage", "name", "by"),
    [("submitted", "issue-verdict", "program"), ("verdict_issued", "stamp", "stamper")],
)
def test_a_verdict_or_stamp_from_a_token_that_names_nobody(desk, refused_then_found, stage, name, by):
    case = desk.case_at(stage)
    kinds = {"close_call", "unanswered_advisory"} if name == "issue-verdict" else set()
    refused_then_found(lambda: desk.do(case, name, by=by), "signed_by_program", *kinds)


def administration(desk):
    return Administration(desk.lab, desk.people["admin"])


def test_an_administrator_who_gives_themselves_a_role(desk, refused_then_found):
    profile = {"name": "管理甲", "roles": ["admin", "director"]}
    refused_then_found(lambda: administration(desk).edit("admin", profile), "role_self_granted")


@pytest.mark.parametrize("way", ["link", "code", "address"])
def test_an_administrator_who_could_act_as_a_reviewer_and_the_reviewer_is_told(
    desk, visit, refused_then_found, way
):
    with desk.lab.store.writing() as work:
        account, act = directory.account(work.db, "reviewer"), desk.lab.act(desk.people["reviewer"].actor)
        changes.edit_profile(work, act, account, account.name, "reviewer@lab.example")
    reviewer = visit("reviewer")
    assert "Someone else changed your account" not in reviewer.open("/").text
    with desk.lab.store.writing() as work:
        changes.add_second_factor(work, act, account, "A" * 32, 0)
    moved = {"name": "審核甲", "email": "admin@lab.example", "roles": ["reviewer"]}
    command = {
        "link": lambda: administration(desk).password_link("reviewer"),
        "code": lambda: administration(desk).change("reviewer", changes.remove_second_factor),
        "address": lambda: administration(desk).edit("reviewer", moved),
    }[way]
    with mail_server() as (mailbox, settings):
        change_settings(desk, **settings)
        refused_then_found(command, "signer_account_opened")
        for thread in Courier(desk.lab).dispatch():
            thread.join()
    (mail,) = mailbox
    assert (mail["To"], "管理甲" in mail.get_content()) == ("reviewer@lab.example", True)
    assert "Someone else changed your account" in reviewer.open("/").text
    assert "Someone else" not in visit("director").open("/").text


def test_an_officers_password_link_is_no_finding(desk):
    change_settings(desk, strict_separation=True)
    assert administration(desk).password_link("officer")
    assert found(desk) == set()


def test_under_the_strict_policy_a_new_directors_link_goes_only_to_them(desk, refused):
    account = {"username": "new", "name": "新主管", "roles": ["director"], "email": "new@lab.example"}
    change_settings(desk, strict_separation=True)
    with refused(SECOND_PERSON):
        administration(desk).add(account)
    with mail_server() as (mailbox, settings):
        change_settings(desk, **settings)
        assert administration(desk).add(account) == ""
        for thread in Courier(desk.lab).dispatch():
            thread.join()
    assert ("/password/" in mailbox[0].get_content(), found(desk)) == (True, set())


def seeder(effective="112/07/01", examples=True):
    names = {
        "definition": "seeder.yaml",
        "examples": "seeder.examples.yaml",
        "dossiers": "seeder-dossier.yaml",
    }
    files = {
        part: File(name, "", (ROOT / "docs/example" / name).read_bytes()) for part, name in names.items()
    }
    more = {"examples": files["examples"], "dossiers": [files["dossiers"]]} if examples else {}
    return {"definition": files["definition"], "effective": effective, **more}


def test_an_edition_published_by_one_administrator(desk, refused_then_found):
    refused_then_found(
        lambda: publish_edition(desk.lab, desk.people["admin"], seeder()), "edition_unapproved"
    )


@pytest.mark.parametrize(
    ("upload", "kind"),
    [({"examples": False}, "edition_without_examples"), ({"effective": "112/06/04"}, "edition_back_dated")],
)
def test_an_edition_without_examples_or_with_a_past_date(desk, refused_then_found, upload, kind):
    digest = proposals.propose(desk.lab, desk.people["admin"], seeder(**upload)).digest
    refused_then_found(lambda: proposals.approve(desk.lab, desk.people["deputy"], digest), kind)


def test_a_proposal_is_published_by_another_administrator_and_leaves_no_finding(desk, api, visit, refused):
    change_settings(desk, strict_separation=True)
    digest = proposals.propose(desk.lab, desk.people["admin"], seeder("112/06/05")).digest
    assert [each["proposed_by"] for each in api("admin").get("/editions/proposals").json["items"]] == [
        "管理甲"
    ]
    assert api("admin").post(f"/editions/proposals/{digest}/approve", {}).json["code"] == SECOND_PERSON
    assert len(desk.queries().editions()) == 5
    deputy = visit("deputy")
    page = deputy.open(deputy.open("/").soup.select_one("a[href*=proposals]")["href"])
    assert deputy.client.get(page.soup.select_one("dd a")["href"]).data == seeder()["definition"].content
    page.press("Approve and publish")
    assert digest in [each.digest for each in desk.queries().standards_in_force().values()]
    assert (proposals.proposals(desk.lab, desk.people["admin"]), found(desk)) == ([], set())


def test_a_dropped_or_replaced_proposal_cannot_be_approved(desk):
    admin = desk.people["admin"]
    first, second = (
        proposals.propose(desk.lab, admin, lenient_edition(effective=day))
        for day in ("2023-07-01", "2023-08-01")
    )
    proposals.drop(desk.lab, admin, second.digest)
    for each in (first, second):
        with pytest.raises(NotFound):
            proposals.approve(desk.lab, desk.people["deputy"], each.digest)
