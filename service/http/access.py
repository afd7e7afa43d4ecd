"""Checks each request against the table of permissions before its route runs."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from flask import abort, current_app, g, request

from domain.roles import Role
from service.accounts import permissions
from service.commands.dispatcher import Command
from service.listings import Listing

_View = TypeVar("_View", bound=Callable[..., object])
_Declared = Command | Listing


def serves(declared: _Declared | Mapping[str, _Declared]) -> Callable[[_View], _View]:
    """Gives a route the roles of its command or list. With several, the `name` in its address picks one."""

    def mark(view: _View) -> _View:
        vars(view)["serves"] = declared
        return view

    return mark


def roles_of_route(endpoint: str, method: str, name: str = "") -> frozenset[Role] | None:
    declared = getattr(current_app.view_functions[endpoint], "serves", None)
    if isinstance(declared, Mapping):
        declared = declared.get(name) or abort(404)
    found = declared or permissions.of_route(endpoint, method)
    return found.all_roles if found else None


def require_role() -> None:
    """Refuses a person who lacks the route's role. The session or token has already been checked."""
    if request.endpoint and request.method != "OPTIONS" and (person := g.get("person")):
        name = (request.view_args or {}).get("name", "")
        if (
            roles := roles_of_route(request.endpoint, request.method, name)
        ) and roles != permissions.EVERYONE:
            person.require(roles)
