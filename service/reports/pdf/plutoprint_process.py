"""The process in which plutoprint runs. It is started as a script, and imports nothing of ours."""

import json
import signal
import sys
from contextlib import suppress
from io import BytesIO
from multiprocessing.connection import Connection

import plutoprint


class _OwnResources(plutoprint.ResourceFetcher):
    """Serves data: URIs; anything else is empty."""

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        if url.startswith("data:"):
            return plutoprint.default_resource_fetcher.fetch_url(url)
        return plutoprint.ResourceData(b"")


def _printed(html: str, size: list[float]) -> bytes:
    book, pdf = plutoprint.Book(plutoprint.PageSize(*size), plutoprint.PAGE_MARGINS_NONE), BytesIO()
    book.custom_resource_fetcher = _OwnResources()
    try:
        book.load_html(html)
        book.write_to_pdf_stream(pdf)
    except plutoprint.Error as error:
        return str(error).encode()
    return pdf.getvalue()


if __name__ == "__main__":
    # Ignore Ctrl-C: this process ends when the parent's connection closes, however the parent stops.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with Connection(int(sys.argv[1])) as parent, suppress(EOFError, OSError):
        while True:
            parent.send_bytes(_printed(**json.loads(parent.recv_bytes())))
