"""`agricert user` and `agricert token`."""

import secrets
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

import click

from service.accounts import Role, directory
from service.accounts.tokens import issue_token
from service.errors import SetupError
from service.laboratory import open_laboratory, system_clock
from service.settings import Settings
from service.store import UnitOfWork

ROLES = click.Choice([role.value for role in Role])
company_option = click.option("--company", metavar="UBN", help="An applicant's 統一編號.")


@contextmanager
def new_password(username: str) -> Iterator[str]:
    """Gives a password's hash. At a terminal it is asked for; elsewhere it is made up and printed once."""
    if sys.stdin.isatty():
        yield directory.hash_password(
            click.prompt(f"Password for {username}", hide_input=True, confirmation_prompt=True)
        )
    else:
        password = secrets.token_urlsafe(12)
        yield directory.hash_password(password)
        click.echo(f"The password for {username} is {password}")


def _writing() -> AbstractContextManager[UnitOfWork]:
    return open_laboratory(Settings.from_environment()).store.writing()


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
    with new_password(username) as password_hash, _writing() as work:
        directory.add_account(work.db, username, name, [Role(role) for role in roles], company, password_hash)


@user.command("list")
def list_users() -> None:
    """List the people who can sign in."""
    with _writing() as work:
        for person in directory.people(work.db):
            click.echo(
                "\t".join([person.username, person.name, ",".join(sorted(person.roles)), person.tax_id or ""])
            )


@user.command("password")
@click.argument("username")
def set_password(username: str) -> None:
    """Give a person a new password."""
    with new_password(username) as password_hash, _writing() as work:
        directory.change_account(work.db, username, password_hash=password_hash)


@user.command("disable")
@click.argument("username")
def disable_user(username: str) -> None:
    """End an account's sessions and tokens at once."""
    with _writing() as work:
        directory.change_account(work.db, username, active=False)


@click.group()
def token() -> None:
    """Manage API tokens."""


@token.command("create")
@click.option("--role", type=ROLES, required=True)
@company_option
@click.option(
    "--user", "username", help="Act as this person. Without it, the token has an account of its own."
)
def create_token(role: str, company: str | None, username: str | None) -> None:
    """Print a new token, alone on standard output."""
    with _writing() as work:
        if username is None:
            name = f"api-{role}-{secrets.token_hex(3)}"
            person = directory.add_account(work.db, name, name, [Role(role)], company, None)
        elif (found := directory.by_username(work.db, username)) is None:
            raise SetupError(f"There is no user {username}.")
        else:
            person = found
        secret = issue_token(work.db, person, Role(role), system_clock())
    click.echo(secret)
