"""Sends e-mail through the laboratory's own SMTP server."""

import logging
import smtplib
import socket
import ssl
from base64 import b64encode
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from email import policy
from email.header import Header
from email.message import EmailMessage
from email.utils import format_datetime
from ipaddress import ip_address
from urllib.parse import unquote, urlsplit

from service.notifications.outbox import Result
from service.settings import Settings
from service.tls import client_context
from service.wording.notices import ERRORS

TIMEOUT_S = 15
PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
# Folding a header again would decode what we have encoded.
_AS_WRITTEN = policy.SMTP.clone(refold_source="none")
_SIGNED_IN, _NEEDS_TLS_OR_SIGN_IN, _TOO_LARGE = 235, (530, 538), 552
_log = logging.getLogger(__name__)


class _Lacking(Exception):
    """The server lacks what the setting asks of it. The argument is the delivery log's code for that."""


def send_mail(
    settings: Settings, recipient: str, message_id: str, subject: str, text: str, now: datetime
) -> Result:
    if not settings.smtp_url:
        return Result(error="mail_not_set_up")
    if not recipient.isprintable():
        return Result(error="mailbox", is_final=True)
    mail = EmailMessage(_AS_WRITTEN)
    # Set raw: the library would decode `=?utf-8?q?…?=` in a value, letting typed text add header lines.
    for name, value in {
        "From": f"{_encoded(settings.issuer_name, 'From')}\n <{settings.mail_from}>".lstrip(),
        "To": recipient,
        "Subject": _encoded(subject, "Subject"),
        "Date": format_datetime(now),
        "Message-ID": f"<{message_id}@{settings.mail_from.rpartition('@')[2]}>",
        "Auto-Submitted": "auto-generated",
    }.items():
        mail.set_raw(name, value)
    mail.set_content(text, cte="base64")
    try:
        with _session(settings) as server:
            server.send_message(mail, settings.mail_from, [recipient])
    except (OSError, ValueError, _Lacking) as error:
        result = _result_of(error)
        _log.warning("Mail %s was not sent. %s: %r", message_id, ERRORS[result.error], error)
        return result
    return Result(250)


def try_server(settings: Settings) -> Result:
    """Connects and signs in, but sends nothing."""
    try:
        with _session(settings):
            return Result(250)
    except (OSError, ValueError, _Lacking) as error:
        return _result_of(error)


def _encoded(text: str, header: str) -> str:
    return Header(" ".join(text.split()), "utf-8", maxlinelen=76, header_name=header).encode()


def _result_of(error: Exception) -> Result:
    """Classifies an error. Lasting ones are not retried: repeating a wrong password locks the account."""
    match error:
        case _Lacking():
            return Result(error=str(error), is_final=True)
        case smtplib.SMTPRecipientsRefused():
            return _refusal(next(iter(error.recipients.values()))[0], "mailbox")
        case smtplib.SMTPAuthenticationError(smtp_code=code) if code >= 500:
            return _refusal(code, "mail_password")
        case smtplib.SMTPSenderRefused(smtp_code=code) if code >= 500 and code != _TOO_LARGE:
            return _refusal(code, "mail_sender")
        case smtplib.SMTPResponseException(smtp_code=code):
            return _refusal(code, "status")
        case ssl.SSLCertVerificationError():
            return Result(error="certificate", is_final=True)
        case ssl.SSLError() if not isinstance(error, ssl.SSLEOFError | ssl.SSLSyscallError):
            return Result(error="tls", is_final=True)
        case smtplib.SMTPNotSupportedError() | ValueError():
            return Result(error="mailbox", is_final=True)
        case socket.gaierror():
            return Result(error="unknown_host")
    timed_out = isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError)
    return Result(error="timeout" if timed_out else "connection")


def _refusal(code: int, cause: str) -> Result:
    return Result(code, "mail_needs_more" if code in _NEEDS_TLS_OR_SIGN_IN else cause, is_final=code >= 500)


@contextmanager
def _session(settings: Settings) -> Iterator[smtplib.SMTP]:
    parts, name = urlsplit(settings.smtp_url), _own_name(settings.public_url)
    address = parts.hostname or "", parts.port or PORTS[parts.scheme]
    if parts.scheme == "smtps":
        server: smtplib.SMTP = smtplib.SMTP_SSL(*address, name, timeout=TIMEOUT_S, context=client_context())
    else:
        server = smtplib.SMTP(*address, name, timeout=TIMEOUT_S)
    with closing(server):
        server.ehlo_or_helo_if_needed()
        if parts.scheme == "smtp+tls":
            if not server.has_extn("starttls"):
                raise _Lacking("tls")
            server.starttls(context=client_context())
            server.ehlo_or_helo_if_needed()
        if parts.username:
            _sign_in(server, unquote(parts.username), unquote(parts.password or ""))
        yield server
        # The server has accepted the message, so a failed QUIT does not matter.
        with suppress(OSError):
            server.quit()


def _sign_in(server: smtplib.SMTP, user: str, password: str) -> None:
    offered = set(server.esmtp_features.get("auth", "").upper().split())
    if (user + password).isascii() and offered & {"PLAIN", "LOGIN", "CRAM-MD5"}:
        server.login(user, password)
    elif "PLAIN" in offered:
        # RFC 4616 allows UTF-8, which smtplib cannot send.
        code, reply = server.docmd("AUTH PLAIN", b64encode(f"\0{user}\0{password}".encode()).decode())
        if code != _SIGNED_IN:
            raise smtplib.SMTPAuthenticationError(code, reply)
    else:
        raise _Lacking("mail_takes_no_password")


def _own_name(public_url: str) -> str:
    """The name for EHLO. An IP address goes in brackets, as RFC 5321 section 4.1.3 says."""
    host = urlsplit(public_url).hostname or "localhost"
    try:
        return f"[IPv6:{host}]" if ip_address(host).version == 6 else f"[{host}]"
    except ValueError:
        return host.encode("idna").decode()
