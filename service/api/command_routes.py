"""Makes a command's route and its OpenAPI entry from its declaration."""

from collections.abc import Callable, Mapping
from typing import Any

from flask_smorest import Blueprint
from marshmallow import Schema

from service.api.openapi import add_command, takes
from service.api.requests import body, request_key
from service.commands.dispatcher import Command, dispatch
from service.http import laboratory, person
from service.http.access import serves


def add_commands(
    blueprint: Blueprint,
    rule: str,
    commands: Mapping[str, Command],
    gives: type[Schema],
    document: Callable[[Any], object] = lambda result: result,
    method: str = "POST",
) -> None:
    """`rule` starts with the subject's id, and `{}` in it stands for each command's name."""
    subject = rule.partition(">")[0].rpartition(":")[2]

    def add(name: str, command: Command) -> None:
        @serves(command)
        def run(**address: object) -> object:
            key, subject_id = request_key() if command.receipt else None, address.pop(subject)
            return document(dispatch(laboratory(), person(), command, subject_id, body(), key, **address))

        description = f"{command.help} Roles: {', '.join(sorted(command.all_roles))}.".strip()
        about = {"summary": command.label, "description": description, **takes(command.schema)}
        add_command(blueprint, rule.format(name), name, run, gives, method, **about)

    for name, command in commands.items():
        add(name, command)
