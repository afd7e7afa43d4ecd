"""Printing with plutoprint, in a process of its own, so that a hang or a crash costs one request."""

import json
import subprocess
import sys
import weakref
from multiprocessing import Pipe
from pathlib import Path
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
        faces = "".join(
            f"@font-face {{ font-family: {font.family}; src: url(font:{font.family}) }}"
            for font in fonts.faces
        )
        job = {
            "html": html_page(faces + css, body),
            "size": [A4_WIDTH_MM * POINTS_PER_MM, page_height_mm * POINTS_PER_MM],
            "fonts": {f"font:{font.family}": str(font.path) for font in fonts.faces},
        }
        with self._one_at_a_time:
            if self._child is None or self._child.process.poll() is not None:
                self._child = _Child()
            answer = self._child.ask(json.dumps(job).encode(), self._timeout_seconds)
        if not answer.startswith(b"%PDF"):
            raise PdfError(f"plutoprint failed: {answer.decode(errors='replace')}")
        return answer


class _Child:
    def __init__(self) -> None:
        self._connection, theirs = Pipe()
        with theirs:
            # -P keeps this folder's modules from shadowing the library's.
            command = [sys.executable, "-P", str(SCRIPT), str(theirs.fileno())]
            try:
                self.process = subprocess.Popen(
                    command, pass_fds=[theirs.fileno()], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL
                )
            except OSError as error:
                raise PdfError(f"plutoprint could not be started: {error}") from error
        self._end = weakref.finalize(self, _end, self.process)

    def ask(self, job: bytes, seconds: float) -> bytes:
        # Killing it ends a send that is stuck as well as a wait for the answer.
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


def _end(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    process.wait()
