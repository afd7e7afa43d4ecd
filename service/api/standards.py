"""Standards and their editions."""

import json

from domain.edition_differences import differences
from domain.rules.standard import Standard
from projections.trail import plain
from service.api import schemas
from service.api.requests import body
from service.api.routes import Routes
from service.editions import proposals
from service.editions.definition_check import Checked, Finding
from service.editions.endings import EndingInput, abolish_standard, withdraw_edition
from service.editions.publication import EditionInput, check_edition, publish_edition
from service.files.dossiers import standard_code
from service.http import laboratory, person, queries
from service.wording.language import say

blueprint = Routes("standards", __name__, description="Standards and their editions")


@blueprint.get("/standards", gives=schemas.page_of(schemas.StandardSchema))
def list_standards() -> dict[str, object]:
    """List the editions that a new case would be pinned to"""
    return {"items": [summary(each) for each in queries().standards_in_force().values()], "next": None}


@blueprint.get("/editions", gives=schemas.page_of(schemas.StandardSchema))
def list_editions() -> dict[str, object]:
    """List every edition: past, in force, to come, withdrawn and abolished"""
    return {"items": _with_endings(queries().editions()), "next": None}


@blueprint.get("/standards/<code>/<edition>", gives="application/json")
def get_definition(code: str, edition: str) -> object:
    """An edition's whole definition: sheets, columns and criteria"""
    return json.loads(queries().standard(standard_code(code), edition).definition)


@blueprint.post("/standards/<code>/<edition>/withdraw", takes=EndingInput, gives=schemas.StandardSchema)
def withdraw_an_edition(code: str, edition: str) -> dict[str, object]:
    """Withdraw an edition that was published in error. The one before it is in force again"""
    withdraw_edition(laboratory(), person(), standard_code(code), edition, body())
    return _with_endings([queries().standard(standard_code(code), edition)])[0]


@blueprint.post("/standards/<code>/abolish", takes=EndingInput, gives=schemas.page_of(schemas.StandardSchema))
def abolish(code: str) -> dict[str, object]:
    """Abolish a standard, which ends all its editions"""
    abolish_standard(laboratory(), person(), standard_code(code), body())
    own = [each for each in queries().editions() if each.code == standard_code(code)]
    return {"items": _with_endings(own), "next": None}


@blueprint.post("/editions/check", takes=EditionInput, gives=schemas.CheckedSchema)
def check() -> dict[str, object]:
    """Check a definition and run its examples. Nothing is saved"""
    return checked_json(check_edition(person(), body()))


def checked_json(checked: Checked) -> dict[str, object]:
    standard = checked.standard
    last = queries().last_edition(standard.code) if standard else None
    return {
        "standard": checked.standard and checked.standard.code,
        "edition": checked.standard and checked.standard.edition,
        "findings": _findings(checked.findings),
        "warnings": _findings(checked.warnings),
        "compared_with": last and last.edition,
        "differences": plain(differences(last, standard)) if last and standard else [],
        "examples": plain(checked.examples),
        "untried": [criterion.id for criterion in checked.untried],
    }


@blueprint.post("/editions", takes=EditionInput, gives=schemas.StandardSchema, status=201)
def publish() -> dict[str, object]:
    """Publish an edition"""
    return summary(publish_edition(laboratory(), person(), body()))


@blueprint.get("/editions/proposals", gives=schemas.page_of(schemas.ProposalSchema))
def list_proposals() -> dict[str, object]:
    """List the editions that wait for approval"""
    return {"items": proposals.proposals(laboratory(), person()), "next": None}


@blueprint.post("/editions/proposals", takes=EditionInput, gives=schemas.ProposalSchema, status=201)
def propose() -> proposals.Proposal:
    """Propose an edition, for a second administrator to approve"""
    return proposals.propose(laboratory(), person(), body())


@blueprint.post("/editions/proposals/<digest>/approve", gives=schemas.StandardSchema, status=201)
def approve(digest: str) -> dict[str, object]:
    """Approve another administrator's proposal, which publishes it"""
    return summary(proposals.approve(laboratory(), person(), digest))


@blueprint.delete("/editions/proposals/<digest>", status=204)
def drop(digest: str) -> None:
    """Drop a proposal"""
    proposals.drop(laboratory(), person(), digest)


def _findings(found: list[Finding]) -> list[dict[str, object]]:
    return [
        {"file": each.file, "line": each.line, "path": each.path, "detail": say(each.cause)} for each in found
    ]


def _with_endings(editions: list[Standard]) -> list[dict[str, object]]:
    endings = queries().endings()
    return [{**summary(each), "ended": endings.get((each.code, each.edition))} for each in editions]


def summary(each: Standard) -> dict[str, object]:
    return {
        "standard": each.code,
        "edition": each.edition,
        "effective": each.effective,
        "title": say(each.title),
        "ended": None,
    }
