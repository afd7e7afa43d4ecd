"""The installed command, in a process of its own."""

import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from click.testing import CliRunner

from service.cli import main
from service.store.installation import REAL, note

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


def invoked(*arguments, **settings):
    """The same command inside this process, which spares two seconds. Not for use from threads."""
    unset = dict.fromkeys(name for name in os.environ if name.startswith("AGRICERT_"))
    variables = {**unset, **{name: str(value) for name, value in settings.items()}}
    result = CliRunner().invoke(main, list(map(str, arguments)), env=variables, catch_exceptions=False)
    return subprocess.CompletedProcess(arguments, result.exit_code, result.stdout, result.stderr)


@contextmanager
def serving(command, program=(AGRICERT,), cwd=None, log=None, **settings):
    """Gives the address that the server prints."""
    arguments = [*program, command, "--port", "0"]
    with subprocess.Popen(
        arguments, env=environment(**settings), cwd=cwd, stdout=subprocess.PIPE, stderr=log, text=True
    ) as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())
            assert address, "the server did not start"
            yield address[0]
        finally:
            server.terminate()


@contextmanager
def working(**settings):
    with subprocess.Popen(
        [AGRICERT, "worker"], env=environment(**settings), stdout=subprocess.PIPE
    ) as worker:
        try:
            assert worker.stdout.readline(), "the worker did not start"
            yield worker
        finally:
            worker.terminate()


def eventually(holds, patience_s=60):
    """The patience only bounds a failure; nothing is timed."""
    deadline = time.monotonic() + patience_s
    while not (found := holds()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def settings_of(desk):
    """For a process that shares the desk's installation, which from now on counts as set up."""
    with desk.lab.store.writing() as work:
        note(work.db, REAL, desk.now.isoformat())
    settings = desk.lab.settings
    return {
        "AGRICERT_HOME": settings.home,
        "AGRICERT_DATABASE_URL": settings.database_url or "",
        "AGRICERT_ISSUER_NAME": settings.issuer_name,
        "AGRICERT_PUBLIC_URL": settings.public_url,
        "AGRICERT_WEBHOOK_ALLOW": ",".join(map(str, settings.webhook_allow)),
    }
