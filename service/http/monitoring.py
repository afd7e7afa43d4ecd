"""What an operator sees: a log line and an id for each request, the health check, and Prometheus metrics."""

import logging
import re
import time
from uuid import uuid4

from flask import Flask, Response, g, request
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, Gauge, Histogram, generate_latest

from service.accounts import permissions
from service.http import laboratory, require_token
from service.http.logs import request_id
from service.http.ready import readyz
from service.operations.vitals import vitals_of
from service.store.leaves import log_size

GAUGES = {
    "events": ("events", "Events in the log."),
    "unsigned_events": ("unsigned_events", "Events since the last checkpoint."),
    "pending_notices": ("outbox_pending", "Notices not yet delivered or given up."),
    "outbox_age": ("outbox_age_seconds", "Age of the oldest such notice; a failing receiver raises it."),
    "outbox_delay": ("outbox_delay_seconds", "How long a notice has been due without being tried."),
    "heartbeat_age": ("scheduler_heartbeat_age_seconds", "Time since any scheduler was last seen."),
    "checkpoint_age": ("checkpoint_age_seconds", "Time since the last checkpoint."),
    "unsigned_age": ("unsigned_age_seconds", "Age of the oldest event that no checkpoint covers."),
}
METHODS = ("GET", "HEAD", "POST", "PUT", "DELETE")
log = logging.getLogger(__name__)


def register_observing(app: Flask) -> None:
    registry = CollectorRegistry()
    gauges = {
        vital: Gauge(f"agricert_{name}", about, registry=registry) for vital, (name, about) in GAUGES.items()
    }
    durations = Histogram(
        "agricert_request_seconds",
        "Requests to this process.",
        ["method", "route", "status"],
        registry=registry,
    )

    @app.before_request
    def begin() -> None:
        given = request.headers.get("X-Request-ID", "")
        request_id.set(given if re.fullmatch(r"[0-9A-Za-z-]{8,64}", given) else uuid4().hex)
        g.began = time.perf_counter()

    @app.after_request
    def finish(response: Response) -> Response:
        # Log the route's pattern, since the path may hold a password link's secret.
        route, took = request.url_rule.rule if request.url_rule else "", time.perf_counter() - g.began
        durations.labels(
            request.method if request.method in METHODS else "", route, response.status_code
        ).observe(took)
        response.headers["X-Request-ID"] = request_id.get() or ""
        if request.endpoint not in ("static", "healthz", "readyz", "metrics") or response.status_code >= 400:
            about = {"method": request.method, "route": route, "status": response.status_code}
            who = {"address": request.remote_addr, "account": g.person.username if "person" in g else None}
            case_id = (request.view_args or {}).get("case_id")
            fields = {**about, **who, "case_id": case_id and str(case_id), "ms": round(took * 1000, 1)}
            log.info("request", extra={"fields": fields})
        return response

    @app.teardown_request
    def forget(_: BaseException | None) -> None:
        request_id.set(None)

    @app.get("/healthz")
    def healthz() -> dict[str, str]:
        with laboratory().store.reading() as work:
            log_size(work.db)
        return {"status": "ok"}

    app.get("/readyz")(readyz)

    @app.get("/metrics")
    def metrics() -> Response:
        require_token().require(permissions.AUDIT)
        for vital, value in vars(vitals_of(laboratory())).items():
            gauges[vital].set(value)
        return Response(generate_latest(registry), content_type=CONTENT_TYPE_LATEST)
