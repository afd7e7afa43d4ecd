"""Limits how often one address may use the open routes.

The counts are in each process's memory, so that a stranger's reading never takes the database's write lock.
"""

from collections import Counter
from ipaddress import ip_network
from threading import Lock

from flask import current_app, request
from werkzeug.exceptions import TooManyRequests

from service.http import laboratory

_IN_A_MINUTE = 300
# Downloading a whole list or a PDF counts as this many requests.
DOWNLOAD = 10


class _Minute:
    def __init__(self) -> None:
        self.number, self.used, self.lock = 0, Counter[str](), Lock()


def limit_rate(cost: int = 1) -> None:
    minute: _Minute = current_app.extensions.setdefault(__name__, _Minute())
    number, second = divmod(int(laboratory().clock().timestamp()), 60)
    address = request.remote_addr or ""
    # One subscriber has a whole IPv6 /64, so count by network.
    if ":" in address and "." not in address:
        address = str(ip_network(f"{address}/64", strict=False))
    with minute.lock:
        if minute.number != number:
            minute.number, minute.used = number, Counter()
        minute.used[address] += cost
        if minute.used[address] > _IN_A_MINUTE:
            raise TooManyRequests(retry_after=60 - second)
