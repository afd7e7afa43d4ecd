"""`agricert user` and `agricert token`."""

import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from domain.events import COMMAND_LINE, Act
from domain.roles import Role
from service.accounts import changes, directory, passwords, sso_subjects, tokens
from service.administration.accounts import tell_the_holder
from service.administration.own_account import LONGEST_TOKEN_DAYS
from service.errors import SetupError
from service.operations.wiring import open_laboratory
from service.settings import Settings
from service.store import UnitOfWork

ROLES = click.Choice([role.value for role in Role])
company_option = click.option("--company", metavar="UBN", help="An applicant's 統一編號.")


@contextmanager
def new_password(username: str) -> Iterator[str]:
    """Yields a new password's hash. The password is asked for at a terminal, or else made and printed."""
    if sys.stdin.isatty():
        password = click.prompt(f"Password for {username}", hide_input=True, confirmation_prompt=True)
        yield passwords.hash_password(password)
    else:
        password = secrets.token_urlsafe(12)
        yield passwords.hash_password(password)
        click.echo(f"The password for {username} is {password}")


@contextmanager
def _writing() -> Iterator[tuple[UnitOfWork, Act]]:
    lab = open_laboratory(Settings.from_environment())
    with lab.store.writing() as work:
        yield work, lab.act(COMMAND_LINE)


def _require_company(roles: tuple[str, ...], company: str | None) -> None:
    if Role.APPLICANT in roles and not company:
        raise SetupError("An applicant needs --company with its 統一編號.")


@click.group()
def user() -> None:
    """Manage the people who sign in."""


@user.command("add")
@click.argument("username")
@click.option("--name", required=True, help="As reports and timelines print it.")
@click.option(
    "--role", "roles", type=ROLES, multiple=True, required=True, help="May be given more than once."
)
@company_option
def add_user(username: str, name: str, roles: tuple[str, ...], company: str | None) -> None:
    """Add a person."""
    _require_company(roles, company)
    with new_password(username) as password_hash, _writing() as (work, act):
        changes.add_account(work, act, username, name, [Role(role) for role in roles], company, password_hash)


@user.command("list")
def list_users() -> None:
    """List the people who can sign in."""
    with _writing() as (work, _):
        for person in directory.people(work.db):
            roles = ",".join(sorted(person.roles))
            click.echo("\t".join([person.username, person.name, roles, person.tax_id or ""]))


@user.command("password")
@click.argument("username")
@click.option("--without-code", is_flag=True, help="Turn two-step sign-in off too, as for a lost phone.")
def set_password(username: str, without_code: bool) -> None:
    """Give a person a new password."""
    with new_password(username) as password_hash, _writing() as (work, act):
        changes.set_password(work, act, account := directory.account(work.db, username), password_hash)
        tell_the_holder(work, Settings.from_environment(), act, account)
        if without_code:
            changes.remove_second_factor(work, act, account)


@user.command("link", context_settings={"ignore_unknown_options": True})
@click.argument("username")
@click.argument("subject")
def _link_user(username: str, subject: str) -> None:
    """Link a person to their identifier at the single sign-on provider."""
    settings = Settings.from_environment()
    with _writing() as (work, act):
        sso_subjects.link(work, settings, act, account := directory.account(work.db, username), subject)
        tell_the_holder(work, settings, act, account)


@user.command("disable")
@click.argument("username")
def disable_user(username: str) -> None:
    """End an account's sessions and tokens at once."""
    with _writing() as (work, act):
        changes.disable(work, act, directory.account(work.db, username))


@user.command("enable")
@click.argument("username")
def enable_user(username: str) -> None:
    """Let a disabled account sign in again."""
    with _writing() as (work, act):
        changes.enable(work, act, directory.account(work.db, username))


@click.group()
def token() -> None:
    """Manage API tokens."""


@token.command("create")
@click.option("--role", type=ROLES, required=True)
@company_option
@click.option(
    "--user", "username", help="Act as this person. Without it, the token has an account of its own."
)
@click.option(
    "--days", type=click.IntRange(1, LONGEST_TOKEN_DAYS), default=tokens.USUAL_DAYS, show_default=True
)
def create_token(role: str, company: str | None, username: str | None, days: int) -> None:
    """Print a new token, alone on standard output."""
    with _writing() as (work, act):
        if username is None:
            _require_company((role,), company)
            name = f"api-{role}-{secrets.token_hex(3)}"
            person = changes.add_account(work, act, name, name, [Role(role)], company, is_program=True)
        elif found := directory.by_username(work.db, username):
            person = found
        else:
            raise SetupError(f"There is no user {username}.")
        secret = tokens.issue_token(work, act, person, Role(role), days)
    click.echo(secret)


@token.command("list")
def list_tokens() -> None:
    """List the live tokens: id, account, role and expiry."""
    with _writing() as (work, act):
        for row in tokens.live_tokens(work.db, act.at):
            click.echo("\t".join([row.id, row.username, row.role, f"{row.expires_at:%F}"]))


@token.command("revoke")
@click.argument("token_id", metavar="ID")
def revoke_token(token_id: str) -> None:
    """End a token at once."""
    with _writing() as (work, act):
        tokens.revoke_token(work, act, token_id)
