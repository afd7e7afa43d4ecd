"""The command in a process of its own, forked from one that has already imported it."""

import gc
import multiprocessing
import os

from service.cli import main

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload([__name__, "service.cli.server", "service.reports.pdf.seal"])


def forked(arguments, environment, log):
    """For tests that start many servers. What the process prints is added to the file `log`."""
    process = _CONTEXT.Process(target=_run, args=(arguments, environment, log), daemon=True)
    process.start()
    return process


def _run(arguments, environment, log):
    gc.freeze()
    os.environ.clear()
    os.environ.update(environment)
    with log.open("a") as file:
        for stream in (1, 2):
            os.dup2(file.fileno(), stream)
    main(arguments, prog_name="agricert")
