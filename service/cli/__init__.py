"""The `agricert` command."""

import gc
import sys
import warnings
from importlib import import_module
from types import ModuleType

import click

from domain.refusals import Refusal
from service.cli.code_pages import print_anything
from service.errors import ServiceError, SetupError
from service.wording.language import ENGLISH, say, speaking

# pyHanko imports a DSA class that we never use; the warning would end up in front of every user.
warnings.filterwarnings("ignore", message="DSA is deprecated")

# Each command's module. It is imported on use, so `evaluate` does not load the web and PDF libraries.
COMMANDS = {
    "audit": "proof",
    "backup": "store",
    "catalogue": "past_reports",
    "convert": "convert",
    "demo": "demo",
    "doctor": "doctor",
    "evaluate": "evaluate",
    "init": "installation",
    "new-session-key": "installation",
    "nightly": "store",
    "projections": "store",
    "restore": "store",
    "seal": "seal",
    "serve": "server",
    "standards": "standards",
    "token": "accounts",
    "user": "accounts",
    "worker": "server",
}


def _import_quickly(name: str) -> ModuleType:
    """Imports with garbage collection off, which is faster. What an import creates is never freed."""
    if name in sys.modules or not gc.isenabled():
        return import_module(name)
    gc.disable()
    try:
        return import_module(name)
    finally:
        gc.freeze()
        gc.enable()


class LazyGroup(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        print_anything()
        return super().parse_args(ctx, args)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = _import_quickly(f"{__name__}.{COMMANDS[cmd_name]}")
        command: click.Command = getattr(module, cmd_name.replace("-", "_"))
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except SetupError as error:
            raise click.ClickException(str(error)) from None
        except (ServiceError, Refusal) as error:
            with speaking(ENGLISH):
                raise click.ClickException(say(error.explanation)) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            raise click.ClickException(str(error)) from None


@click.group(cls=LazyGroup)
@click.version_option(package_name="agricert")
def main() -> None:
    """Certification of farm machines, from application to sealed report."""
