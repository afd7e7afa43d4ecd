"""Who is asking: people, their roles, passwords and tokens. None of the secrets enters an event."""

from domain.roles import Role
from service.accounts.people import STAFF, Person

__all__ = ["STAFF", "Person", "Role"]
