"""Webhook endpoints and the delivery log."""

from uuid import UUID

from marshmallow import Schema, fields

from projections.paging import Page
from service.api.requests import body
from service.api.routes import Routes
from service.api.schemas import one_of, page_of
from service.http import webhooks
from service.http.query_string import parameters
from service.inputs.filters import PageQuery
from service.notifications.endpoints import EndpointInput
from service.notifications.outbox import MAIL, WEBHOOK, Delivery

blueprint = Routes("webhooks", __name__, description="Notices to makers, as Standard Webhooks")


class EndpointSchema(Schema):
    id = fields.UUID()
    tax_id = fields.String()
    url = fields.String()
    status = fields.String()
    secret = fields.String(metadata={"description": "Given only when it is made."})


class DeliverySchema(Schema):
    id = fields.String()
    type = fields.String()
    status = one_of(Delivery)
    attempts = fields.Integer()
    channel = one_of([WEBHOOK, MAIL])
    recipient = fields.String()
    case_id = fields.UUID(allow_none=True)
    created_at = fields.DateTime()
    next_at = fields.DateTime(allow_none=True)
    history = fields.List(fields.Dict())
    body = fields.String()


@blueprint.get("/webhooks/endpoints", gives=page_of(EndpointSchema))
def list_endpoints() -> dict[str, object]:
    """List the endpoints"""
    return {"items": webhooks().endpoints(), "next": None}


@blueprint.post("/webhooks/endpoints", takes=EndpointInput, gives=EndpointSchema, status=201)
def add_endpoint() -> dict[str, object]:
    """Add an endpoint, and get its secret"""
    return webhooks().add(body())


@blueprint.post("/webhooks/endpoints/<uuid:endpoint_id>/rotate", gives=EndpointSchema)
def rotate(endpoint_id: UUID) -> dict[str, object]:
    """Get a new secret. The old one signs too for 24 hours"""
    return webhooks().rotate(endpoint_id)


@blueprint.post("/webhooks/endpoints/<uuid:endpoint_id>/ping", status=204)
def ping(endpoint_id: UUID) -> None:
    """Queue a test notice"""
    webhooks().ping(endpoint_id)


@blueprint.post("/webhooks/endpoints/<uuid:endpoint_id>/enable", status=204)
def enable(endpoint_id: UUID) -> None:
    """Enable an endpoint"""
    webhooks().enable(endpoint_id)


@blueprint.post("/webhooks/endpoints/<uuid:endpoint_id>/disable", status=204)
def disable(endpoint_id: UUID) -> None:
    """Disable an endpoint"""
    webhooks().disable(endpoint_id)


@blueprint.delete("/webhooks/endpoints/<uuid:endpoint_id>", status=204)
def remove(endpoint_id: UUID) -> None:
    """Remove an endpoint"""
    webhooks().remove(endpoint_id)


@blueprint.get("/webhooks/deliveries", asks=[PageQuery], gives=page_of(DeliverySchema))
def list_deliveries() -> Page:
    """The delivery log, newest first"""
    query = parameters(PageQuery)
    return webhooks().deliveries(query.cursor, query.limit)


@blueprint.post("/webhooks/deliveries/<delivery_id>/replay", status=204)
def replay(delivery_id: str) -> None:
    """Send a notice again, under the same id"""
    webhooks().replay(delivery_id)
