"""Posts to an address that an outsider chose: only to the public internet, and for a bounded time."""

import socket
import ssl
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cache
from http.client import HTTPConnection, HTTPException, HTTPResponse
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.parse import urlsplit

from werkzeug.http import parse_date

from service.notifications.outbox import LONGEST_WAIT, Result
from service.settings import Network
from service.tls import client_context

# Prefixes that carry an IPv4 address in their last 32 bits, and others that Python counts as global.
CARRY_IPV4 = [ip_network(each) for each in ("::/96", "::ffff:0:0/96", "64:ff9b::/96")]
NOT_PUBLIC = [ip_network(each) for each in ("64:ff9b:1::/48", "fec0::/10", "2002::/16", "192.0.0.0/24")]
GONE = 410


def resolve(host: str, port: int) -> list[str]:
    return [str(found[4][0]) for found in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)]


@dataclass(frozen=True)
class Transport:
    allowed: Sequence[Network] = ()
    timeout_s: float = 15
    resolve: Callable[[str, int], list[str]] = resolve
    connect: Callable[[tuple[str, int], float], socket.socket] = socket.create_connection

    def post(self, url: str, headers: Mapping[str, str], body: bytes, now: datetime) -> Result:
        """Posts a notice. A redirect counts as a failure, and the reply's body is never read."""
        parts, deadline = urlsplit(url), time.monotonic() + self.timeout_s
        host, port = parts.hostname or "", parts.port or (443 if parts.scheme == "https" else 80)
        try:
            addresses = list(dict.fromkeys(self.resolve(host, port)))
        except (OSError, UnicodeError):
            return Result(error="unknown_host")
        # Connect to the addresses checked here, since resolving the name again could give others.
        if not addresses or not all(self.may_reach(address, parts.scheme) for address in addresses):
            return Result(error="address_refused")
        connection = HTTPConnection(host, port)
        connection.response_class = _FinalResponse
        try:
            with self._dial(addresses, port) as plain, _CutOff(plain, deadline):
                connection.sock = (
                    _tls().wrap_socket(plain, server_hostname=host) if parts.scheme == "https" else plain
                )
                target = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
                connection.request("POST", target, body, {**headers, "host": parts.netloc})
                with connection.getresponse() as reply:
                    if time.monotonic() >= deadline:
                        raise TimeoutError
                    return _result(reply.status, reply.getheader("Retry-After", ""), now)
        except ssl.SSLCertVerificationError:
            return Result(error="certificate")
        except (OSError, HTTPException) as error:
            timed_out = isinstance(error, TimeoutError) or time.monotonic() >= deadline
            return Result(error="timeout" if timed_out else "connection")
        finally:
            connection.close()

    def may_reach(self, text: str, scheme: str) -> bool:
        address: IPv4Address | IPv6Address = ip_address(text.partition("%")[0])
        if any(address in network for network in self.allowed):
            return True
        if any(address in network for network in CARRY_IPV4):
            address = IPv4Address(int(address) & 0xFFFFFFFF)
        is_public = address.is_global and not address.is_multicast
        return scheme == "https" and is_public and not any(address in network for network in NOT_PUBLIC)

    def _dial(self, addresses: list[str], port: int) -> socket.socket:
        *others, last = addresses[:3]
        for address in others:
            with suppress(OSError):
                return self._patient(self.connect((address, port), self.timeout_s / 3))
        return self._patient(self.connect((last, port), self.timeout_s / 3))

    def _patient(self, connected: socket.socket) -> socket.socket:
        connected.settimeout(self.timeout_s)
        return connected


class _FinalResponse(HTTPResponse):
    """Reads past interim replies such as 103, of which the library knows only 100."""

    def begin(self) -> None:
        super().begin()
        while 102 <= self.status < 200:
            self.headers = None  # type: ignore[assignment]
            super().begin()


class _CutOff:
    """Closes a socket at a deadline. Its own timeout restarts at each byte, so a slow reply never ends."""

    def __init__(self, connected: socket.socket, deadline: float) -> None:
        self._twin = connected.dup()
        self._timer = threading.Timer(max(deadline - time.monotonic(), 0), self._cut)
        self._timer.daemon = True

    def __enter__(self) -> None:
        self._timer.start()

    def __exit__(self, *_: object) -> None:
        self._timer.cancel()
        self._twin.close()

    def _cut(self) -> None:
        with suppress(OSError):
            self._twin.shutdown(socket.SHUT_RDWR)


def _result(status: int, retry_after: str, now: datetime) -> Result:
    if 200 <= status < 300:
        return Result(status)
    if retry_after.isascii() and retry_after.isdigit():
        wait = timedelta(seconds=int(retry_after)) if len(retry_after) < 7 else LONGEST_WAIT
    else:
        wait = max((parse_date(retry_after) or now).astimezone(UTC) - now, timedelta())
    error = "gone" if status == GONE else "redirect" if 300 <= status < 400 else "status"
    return Result(status, error, is_final=status == GONE, retry_after=wait)


@cache
def _tls() -> ssl.SSLContext:
    return client_context()
