"""Logs as JSON, a line each on standard error, with the id of the request that they belong to."""

import json
import logging
import re
from contextvars import ContextVar
from datetime import UTC, datetime

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
# Inside a query string, such as `next=`, a slash may be escaped once or more.
_SLASH = r"(?:/|%(?:25)*2f)"
# In each pattern, group 1 is kept and the secret after it is hidden. deploy/nginx.conf hides the same paths.
_SECRETS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"({_SLASH}(?:password|feeds){_SLASH})[^\s'\"]+",
        r"([?&](?:code|state|nonce|id_token|access_token|client_secret)=)[^\s&'\"]+",
        r"(://[^\s/:@]*:)[^\s/]+(?=@)",
        r"\b(whsec_)[\w+/=-]+",
        r"\b(agricert_)[\w-]{43}",
    )
]


def _redacted(text: str) -> str:
    """Hides secrets in log text. Flask and waitress log failing paths, and exceptions may quote anything."""
    for secret in _SECRETS:
        text = secret.sub(r"\1[secret]", text)
    return text


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": _redacted(record.getMessage()),
            "request_id": request_id.get(),
            "exception": _redacted(self.formatException(record.exc_info)) if record.exc_info else None,
            **getattr(record, "fields", {}),
        }
        return json.dumps({name: value for name, value in line.items() if value is not None})


def start_logging(level: int) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(JsonLines())
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("service").setLevel(level)
    # waitress warns of every request that has to wait its turn.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
