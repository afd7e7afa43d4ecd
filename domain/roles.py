"""The roles that an account can have."""

from collections.abc import Collection
from enum import StrEnum, auto

from domain.text import message


class Role(StrEnum):
    ADMIN = auto()
    OFFICER = auto()
    REVIEWER = auto()
    DIRECTOR = auto()
    AUDITOR = auto()
    APPLICANT = auto()


ROLE_NAMES = {
    Role.ADMIN: message("Administrator"),
    Role.OFFICER: message("Case officer"),
    Role.REVIEWER: message("Reviewer"),
    Role.DIRECTOR: message("Director"),
    Role.AUDITOR: message("Auditor"),
    Role.APPLICANT: message("Maker"),
}


def role_names(roles: Collection[Role]) -> list[object]:
    return [name for role, name in ROLE_NAMES.items() if role in roles]
