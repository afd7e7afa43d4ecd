"""Printing with plutoprint, in a child process, so that a hang or a crash fails only one request."""

import json
import os
import shutil
import subprocess
import sys
import weakref
from multiprocessing import Pipe
from pathlib import Path
from tempfile import mkdtemp
from threading import Lock, Timer

from service.reports.pdf.document import PdfError
from service.reports.pdf.fonts import Fonts
from service.reports.pdf.printer import A4_WIDTH_MM, POINTS_PER_MM, TIMEOUT_SECONDS, html_page

SCRIPT = Path(__file__).with_name("plutoprint_process.py")


class PlutoprintPrinter:
    def __init__(self, timeout_seconds: float = TIMEOUT_SECONDS) -> None:
        self._timeout_seconds = timeout_seconds
        self._child: _Child | None = None
        self._one_at_a_time = Lock()

    def print(self, css: str, body: str, fonts: Fonts, page_height_mm: int) -> bytes:
        job = {
            "html": html_page(css, body),
            "size": [A4_WIDTH_MM * POINTS_PER_MM, page_height_mm * POINTS_PER_MM],
        }
        with self._one_at_a_time:
            if self._child is None or not self._child.can_print_with(fonts):
                self._child = _Child(fonts)
            answer = self._child.ask(json.dumps(job).encode(), self._timeout_seconds)
        if not answer.startswith(b"%PDF"):
            raise PdfError(f"plutoprint failed: {answer.decode(errors='replace')}")
        return answer


class _Child:
    """The child process. It gets fonts through fontconfig, which keeps them loaded, unlike @font-face."""

    def __init__(self, fonts: Fonts) -> None:
        self._fonts = fonts
        self._connection, theirs = Pipe()
        with theirs:
            # -P keeps this folder's modules from shadowing the library's.
            command = [sys.executable, "-P", str(SCRIPT), str(theirs.fileno())]
            try:
                self._scratch = mkdtemp(prefix="agricert-pdf-")
                environment = {**os.environ, "FONTCONFIG_FILE": str(fonts.offer_in(Path(self._scratch)))}
                self.process = subprocess.Popen(
                    command,
                    pass_fds=[theirs.fileno()],
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    env=environment,
                )
            except OSError as error:
                raise PdfError(f"plutoprint could not be started: {error}") from error
        self._end = weakref.finalize(self, _end, self.process, self._scratch)

    def can_print_with(self, fonts: Fonts) -> bool:
        # A system may clear its temporary files while the server runs.
        is_offered = all(Path(self._scratch, font.path.name).exists() for font in fonts.faces)
        return fonts is self._fonts and is_offered and self.process.poll() is None

    def ask(self, job: bytes, seconds: float) -> bytes:
        # On a timeout, killing the child unblocks both a stuck send and the wait for its answer.
        watchdog = Timer(seconds, self.process.kill)
        watchdog.start()
        try:
            self._connection.send_bytes(job)
            return self._connection.recv_bytes()
        except (EOFError, OSError):
            self._end()
            watchdog.finished.wait(0.1)
            how = f"timed out after {seconds:g} s" if watchdog.finished.is_set() else "died"
            raise PdfError(f"plutoprint {how}") from None
        finally:
            watchdog.cancel()


def _end(process: "subprocess.Popen[bytes]", scratch: str) -> None:
    process.kill()
    process.wait()
    shutil.rmtree(scratch, ignore_errors=True)
