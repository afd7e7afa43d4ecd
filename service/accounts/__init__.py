"""Accounts: people, their roles, passwords and tokens. No secret is ever stored in an event."""

from domain.roles import Role
from service.accounts.people import STAFF, Person

__all__ = ["STAFF", "Person", "Role"]
