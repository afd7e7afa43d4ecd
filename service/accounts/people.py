"""A person, and the roles that say what they may do."""

from collections.abc import Collection
from dataclasses import dataclass

from domain.events import Actor
from domain.roles import Role, role_names
from domain.text import message
from service.errors import Forbidden

# Staff read every case. A maker reads the progress and reports of its own company.
STAFF = frozenset(Role) - {Role.APPLICANT}
ADMINISTRATORS = frozenset({Role.ADMIN})
DIRECTORS = frozenset({Role.DIRECTOR})
# These sign a verdict or a report.
SIGNERS = frozenset({Role.REVIEWER, Role.DIRECTOR})
# These read the whole trail, sign-ins too.
AUDITORS = frozenset({Role.AUDITOR, Role.DIRECTOR, Role.ADMIN})


@dataclass(frozen=True)
class Person:
    id: str
    username: str
    name: str
    roles: frozenset[Role]
    # A maker's company; None for staff.
    tax_id: str | None = None
    # A program's account has tokens, and names no person.
    is_program: bool = False

    @property
    def actor(self) -> Actor:
        return Actor(self.id, self.name)

    @property
    def is_staff(self) -> bool:
        return self.has_any(STAFF)

    def has_any(self, roles: Collection[Role]) -> bool:
        return not self.roles.isdisjoint(roles)

    def require(self, roles: Collection[Role]) -> None:
        if not self.has_any(roles):
            raise Forbidden(message("Only these roles can do this: {roles}.", roles=role_names(roles)))

    def may_see(self, tax_id: str) -> bool:
        return self.is_staff or self.tax_id == tax_id
