"""Accounts, and makers' requests for one."""

from uuid import UUID

from flask import request, url_for
from marshmallow import Schema, fields

from service.accounts import changes, sso_subjects
from service.administration import account_requests
from service.administration.accounts import AccountInput, ProfileInput, SubjectInput
from service.api import schemas
from service.api.openapi import add_command
from service.api.requests import body
from service.api.routes import Routes
from service.http import administration, laboratory, person

blueprint = Routes("accounts", __name__, description="Accounts, and makers' requests for one")

_CHANGES = {
    "disable": ("Disable an account, and end its sessions and tokens", changes.disable),
    "enable": ("Enable an account again", changes.enable),
    "remove-code": ("Turn off an account's two-step sign-in", changes.remove_second_factor),
    "unlink-subject": ("End an account's link to the provider of single sign-on", sso_subjects.unlink),
}


class _TokenSchema(Schema):
    id = fields.String()
    role = fields.String()
    label = fields.String()
    expires_at = fields.DateTime()


class _AccountSchema(Schema):
    id = fields.String()
    username = fields.String()
    name = fields.String()
    email = fields.String()
    roles = fields.List(fields.String())
    tax_id = schemas.text_or_null()
    active = fields.Boolean()
    is_program = fields.Boolean()
    has_password = fields.Function(lambda row: bool(row["password_hash"]), metadata={"type": "boolean"})
    has_code = fields.Function(lambda row: bool(row["totp_secret"]), metadata={"type": "boolean"})


class _WholeAccountSchema(_AccountSchema):
    subject = schemas.text_or_null()
    tokens = fields.List(fields.Nested(_TokenSchema))
    password_link = fields.String(
        allow_none=True, metadata={"description": "Only when one is made, and unless policy has it mailed."}
    )


class _AccountRequestSchema(Schema):
    id = fields.UUID()
    company = fields.String()
    tax_id = fields.String()
    address = fields.String()
    contact = fields.String()
    phone = fields.String()
    email = fields.String()
    asked_at = fields.DateTime()
    accounts = fields.List(fields.Dict(), metadata={"description": "The company's present accounts."})
    cases = fields.List(fields.Dict(), metadata={"description": "The contacts on its last cases."})


@blueprint.get("/accounts", gives=schemas.page_of(_AccountSchema))
def list_accounts() -> dict[str, object]:
    """List the accounts"""
    return {"items": [row._asdict() for row in administration().accounts()], "next": None}


@blueprint.post("/accounts", takes=AccountInput, gives=_WholeAccountSchema, status=201)
def add_account() -> dict[str, object]:
    """Add an account. Its holder sets a password through the link"""
    secret = administration().add(body())
    return _whole(AccountInput.read(body()).username) | {"password_link": _link(secret)}


@blueprint.get("/accounts/<username>", gives=_WholeAccountSchema)
def get_account(username: str) -> dict[str, object]:
    """Read an account, with its live tokens"""
    return _whole(username)


@blueprint.put("/accounts/<username>", takes=ProfileInput, gives=_WholeAccountSchema)
def edit_account(username: str) -> dict[str, object]:
    """Set an account's name, e-mail address and roles"""
    administration().edit(username, body())
    return _whole(username)


@blueprint.post("/accounts/<username>/password-link", gives=_WholeAccountSchema)
def make_password_link(username: str) -> dict[str, object]:
    """Make a link that sets an account's password"""
    return {"password_link": _link(administration().password_link(username))} | _whole(username)


@blueprint.post("/accounts/<username>/link-subject", takes=SubjectInput, gives=_WholeAccountSchema)
def link_subject(username: str) -> dict[str, object]:
    """Link an account to a person at the provider of single sign-on"""
    administration().link_subject(username, body())
    return _whole(username)


@blueprint.post("/accounts/tokens/<token_id>/revoke", status=204)
def revoke_token(token_id: str) -> None:
    """Revoke a token"""
    administration().revoke_token(token_id)


def _add_change(name: str, summary: str) -> None:
    def run(username: str) -> dict[str, object]:
        administration().change(username, _CHANGES[name][1])
        return _whole(username)

    add_command(blueprint, f"/accounts/<username>/{name}", name, run, _WholeAccountSchema, summary=summary)


for _name, (_summary, _) in _CHANGES.items():
    _add_change(_name, _summary)


@blueprint.get("/account-requests", gives=schemas.page_of(_AccountRequestSchema))
def list_requests() -> dict[str, object]:
    """List the requests whose address is confirmed, oldest first"""
    waiting = account_requests.waiting_requests(laboratory(), person())
    return {"items": [vars(each.request) | vars(each) for each in waiting], "next": None}


@blueprint.post(
    "/account-requests/<uuid:request_id>/approve",
    takes=account_requests.ApprovalInput,
    gives=schemas.PersonSchema,
    status=201,
)
def approve_request(request_id: UUID) -> object:
    """Approve a request, which makes the account"""
    return account_requests.approve_request(laboratory(), person(), request_id, body())


@blueprint.post(
    "/account-requests/<uuid:request_id>/decline", takes=account_requests.DeclineInput, status=204
)
def decline_request(request_id: UUID) -> None:
    """Decline a request"""
    account_requests.decline_request(laboratory(), person(), request_id, body())


def _whole(username: str) -> dict[str, object]:
    account, tokens = administration().account(username)
    return {**account._asdict(), "subject": sso_subjects.subject_of(account) or None, "tokens": tokens}


def _link(secret: str) -> str | None:
    site = laboratory().settings.public_url or request.host_url.rstrip("/")
    return site + url_for("password_pages.choose", secret=secret) if secret else None
