"""The `agricert` command."""

from importlib import import_module

import click

# Loaded on use, so that judging a file does not wait for the web and PDF libraries.
COMMANDS = {
    "demo": "installation",
    "evaluate": "evaluate",
    "init": "installation",
    "serve": "installation",
    "standards": "standards",
    "token": "accounts",
    "user": "accounts",
}


class LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"{__name__}.{COMMANDS[cmd_name]}"), cmd_name)
        return command


@click.group(cls=LazyGroup)
@click.version_option(package_name="agricert")
def main() -> None:
    """Certification of farm machines, from application to sealed report."""
