"""Sends e-mail through the laboratory's own SMTP server."""

import smtplib
import ssl
from datetime import datetime
from email.message import EmailMessage
from email.utils import format_datetime, formataddr
from urllib.parse import unquote, urlsplit

from service.settings import Settings
from service.webhooks.outbox import Result

TIMEOUT_S = 15
PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}


def send_mail(
    settings: Settings, recipient: str, message_id: str, subject: str, text: str, now: datetime
) -> Result:
    if not settings.smtp_url:
        return Result(error="mail_not_set_up")
    try:
        mail = EmailMessage()
        mail["From"], mail["To"] = formataddr((settings.issuer_name, settings.mail_from)), recipient
        mail["Subject"], mail["Date"] = " ".join(subject.split()), format_datetime(now)
        mail["Message-ID"] = f"<{message_id}@{settings.mail_from.rpartition('@')[2]}>"
        mail["Auto-Submitted"] = "auto-generated"
        mail.set_content(text, cte="base64")
        with _server(settings.smtp_url) as server:
            server.send_message(mail, settings.mail_from, [recipient])
    except smtplib.SMTPRecipientsRefused as error:
        code = next(iter(error.recipients.values()))[0]
        return Result(code, "mailbox", is_final=code >= 500)
    except (smtplib.SMTPNotSupportedError, ValueError):
        return Result(error="mailbox", is_final=not recipient.isascii())
    except smtplib.SMTPResponseException as error:
        return Result(error.smtp_code, "status")
    except OSError:
        return Result(error="connection")
    return Result(250)


def try_server(settings: Settings) -> Result:
    """Connects and signs in, but sends nothing."""
    try:
        with _server(settings.smtp_url):
            return Result(250)
    except smtplib.SMTPResponseException as error:
        return Result(error.smtp_code, "status")
    except (OSError, ValueError):
        return Result(error="connection")


def _server(url: str) -> smtplib.SMTP:
    parts = urlsplit(url)
    address = parts.hostname or "", parts.port or PORTS[parts.scheme]
    # Named, since smtplib would otherwise ask DNS for this machine's own name.
    if parts.scheme == "smtps":
        server: smtplib.SMTP = smtplib.SMTP_SSL(
            *address, "localhost", timeout=TIMEOUT_S, context=ssl.create_default_context()
        )
    else:
        server = smtplib.SMTP(*address, "localhost", timeout=TIMEOUT_S)
    try:
        if parts.scheme == "smtp+tls":
            server.starttls(context=ssl.create_default_context())
        if parts.username:
            server.login(unquote(parts.username), unquote(parts.password or ""))
    except OSError:
        server.close()
        raise
    return server
