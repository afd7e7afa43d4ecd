"""The installed command, in a process of its own."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

AGRICERT = str(Path(sys.executable).with_name("agricert"))


def environment(**settings):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("AGRICERT_")}
    return {**inherited, **{name: str(value) for name, value in settings.items()}}


def agricert(*arguments, **settings):
    command = [AGRICERT, *map(str, arguments)]
    return subprocess.run(
        command,
        env=environment(**settings),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=120,
    )


@contextmanager
def serving(command, program=(AGRICERT,), cwd=None, **settings):
    """Gives the address that the server prints."""
    arguments = [*program, command, "--port", "0"]
    with subprocess.Popen(
        arguments, env=environment(**settings), cwd=cwd, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())
            assert address, "the server did not start"
            yield address[0]
        finally:
            server.terminate()
