"""Test days, and the calendar feed. Booking one is a command on its case."""

from uuid import UUID

from flask import Response, url_for
from marshmallow import Schema, fields

from domain.case.booking import AnotherDayAsked
from domain.taiwan import TAIPEI
from service.api.command_routes import add_commands
from service.api.routes import Routes
from service.api.schemas import page_of, text_or_null
from service.bookings.commands import DAY_COMMANDS
from service.bookings.feeds import open_feed, revoke_feed
from service.bookings.queries import Days
from service.bookings.storage import BookedDay
from service.http import laboratory, person
from service.http.calendars import calendar_of
from service.http.query_string import parameters
from service.inputs.filters import PageQuery
from service.wording.days import DAY_STATUS_NAMES

blueprint = Routes("bookings", __name__, description="Test days")


class _DaySchema(Schema):
    id = fields.UUID()
    case_id = fields.UUID()
    revision = fields.Integer(metadata={"description": "Rises when the time or the place changes."})
    status = fields.String(metadata={"enum": list(DAY_STATUS_NAMES)})


class DayReceiptSchema(_DaySchema):
    case_version = fields.Integer()


class BookingSchema(_DaySchema):
    changes = fields.Integer(metadata={"description": "Rises with any change. A move may send it back."})
    starts_at = fields.DateTime()
    ends_at = fields.DateTime()
    place = fields.String()
    sheets = fields.List(fields.String())
    people = fields.List(fields.String(), metadata={"description": "Names, the lead first. Only for staff."})
    instruments = fields.List(fields.String(), metadata={"description": "Only for staff."})
    asked = text_or_null()


class FeedSchema(Schema):
    url = fields.String(metadata={"description": "It needs no token, and is not shown again."})


@blueprint.get("/bookings", asks=[PageQuery], gives=page_of(BookingSchema))
def list_bookings() -> dict[str, object]:
    """List the test days that are not cancelled, the last booked first"""
    query = parameters(PageQuery)
    page = Days(laboratory(), person()).page(query.cursor, query.limit)
    return {"items": [_document(day) for day in page.items], "next": page.next}


@blueprint.get("/bookings.ics", gives="text/calendar")
def get_calendar() -> Response:
    """The same test days, as iCalendar"""
    return calendar_of(Days(laboratory(), person()).between(), person().is_staff)


@blueprint.get("/bookings/<uuid:booking_id>", gives=BookingSchema)
def get_booking(booking_id: UUID) -> dict[str, object]:
    """Read a test day"""
    return _document(Days(laboratory(), person()).one(booking_id))


@blueprint.post("/feed", gives=FeedSchema, status=201)
def subscribe() -> dict[str, object]:
    """Make a new address for your own calendar feed"""
    secret, site = open_feed(laboratory(), person()), laboratory().settings.public_url
    return {"url": site + url_for("feeds.feed", secret=secret, _external=not site)}


@blueprint.delete("/feed", status=204)
def unsubscribe() -> None:
    """Revoke your own calendar feed"""
    revoke_feed(laboratory(), person())


def _document(day: BookedDay) -> dict[str, object]:
    plan = day.plan
    internal = {
        "people": [each.name for each in day.people],
        "instruments": [each.code for each in plan.instruments],
    }
    return {
        "id": day.id,
        "case_id": day.case.id,
        "revision": day.booking.revision,
        "changes": day.booking.changes,
        "status": day.status,
        "starts_at": plan.starts_at.astimezone(TAIPEI),
        "ends_at": plan.ends_at.astimezone(TAIPEI),
        "place": plan.place,
        "sheets": plan.sheets,
        "asked": day.answer.note if isinstance(day.answer, AnotherDayAsked) else None,
        **(internal if person().is_staff else {}),
    }


add_commands(blueprint, "/bookings/<uuid:booking_id>/{}", DAY_COMMANDS, DayReceiptSchema)
