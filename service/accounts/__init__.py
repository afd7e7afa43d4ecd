"""Who is asking: people, their roles, passwords and tokens. None of the secrets enters an event."""

from service.accounts.people import STAFF, Person, Role

__all__ = ["STAFF", "Person", "Role"]
