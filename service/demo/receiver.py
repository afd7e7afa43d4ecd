"""The demo's own webhook receiver. It stands in for a maker's server, and checks signatures as one would."""

import hmac

from flask import Flask, request
from sqlalchemy import select

from service.laboratory import Laboratory
from service.notifications.signatures import signature
from service.proof.encryption import decrypted
from service.store.tables import endpoints

PATH = "/api/demo-receiver"


def add_receiver(app: Flask, lab: Laboratory) -> None:
    # Update the stored address, because the port may have changed since the last start.
    with lab.store.writing() as work:
        own = endpoints.c.url.startswith("http://127.0.0.1") & endpoints.c.url.endswith(PATH)
        work.db.execute(endpoints.update().where(own), {"url": lab.settings.public_url + PATH})

    def receive() -> tuple[str, int]:
        with lab.store.reading() as work:
            stored = work.db.scalars(select(endpoints.c.secret).where(own)).all()
        secrets = filter(None, (decrypted(lab.settings, each) for each in stored))
        message_id, timestamp, given = (
            request.headers.get(f"webhook-{part}", "") for part in ("id", "timestamp", "signature")
        )
        expected = [signature(secret, message_id, timestamp, request.get_data()) for secret in secrets]
        is_signed = any(
            hmac.compare_digest(one.encode(), other.encode()) for one in expected for other in given.split()
        )
        return "", 204 if is_signed else 403

    app.extensions["csrf"].exempt(receive)
    app.add_url_rule(PATH, "demo_receiver", receive, methods=["POST"])
