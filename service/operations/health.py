"""`Check`, the result of one health check, and `lately`, which runs a slow check in the background."""

import time
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from threading import Lock, Thread

from domain.text import Message, message

_PATIENCE_S = 3


class State(StrEnum):
    OK = auto()
    WARNING = auto()
    # This node cannot do its work.
    FAULT = auto()


@dataclass(frozen=True)
class Check:
    name: str
    title: Message
    # How to fix it, with commands and settings in backticks.
    # It must hold nothing private, since the readiness route is public.
    advice: Message
    state: State = State.OK
    # What was found, which may name a path or a server.
    cause: Message | str = ""

    def warning(self, cause: Message | str = "") -> "Check":
        return replace(self, state=State.WARNING, cause=cause)

    def fault(self, cause: Message | str = "") -> "Check":
        return replace(self, state=State.FAULT, cause=cause)

    def warning_unless(self, holds: object, cause: Message | str = "") -> "Check":
        return self if holds else self.warning(cause)


_asked: dict[Hashable, tuple[float, Future[Check]]] = {}
_answered: dict[Hashable, Check] = {}
_asking = Lock()


def lately(key: Hashable, seconds: int, ask: Callable[[], Check], check: Check) -> Check:
    """Runs `ask` in a thread, at most once every `seconds`. While it is slow, returns the previous result."""
    with _asking:
        since, answer = _asked.get(key, (0, None))
        if answer is None or (answer.done() and time.monotonic() - since >= seconds):
            since, answer = _asked[key] = time.monotonic(), Future()
            Thread(target=_answer, args=[answer, ask], daemon=True).start()
    if wait([answer], max(since + _PATIENCE_S - time.monotonic(), 0)).done:
        _answered[key] = answer.result()
    return _answered.get(key) or check.warning(message("It has not answered yet."))


def _answer(answer: Future[Check], ask: Callable[[], Check]) -> None:
    try:
        answer.set_result(ask())
    except Exception as error:
        answer.set_exception(error)
