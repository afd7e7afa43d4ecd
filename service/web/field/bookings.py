"""The calendar, a test day's page, and the forms that book, move and answer one."""

from calendar import SUNDAY, Calendar
from datetime import date, datetime, time, timedelta
from uuid import UUID

from flask import Blueprint, Response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.booking_conflicts import days_of
from domain.case import Case, Step
from domain.case.booking import is_over, require_ahead, require_standing
from domain.taiwan import TAIPEI, taipei_day
from service.accounts import permissions
from service.bookings.commands import BOOK, DAY_COMMANDS
from service.bookings.feeds import has_feed, open_feed, revoke_feed
from service.bookings.queries import Days
from service.bookings.storage import BookedDay
from service.cases.views import CaseView
from service.http import laboratory, person, queries
from service.http.access import serves
from service.http.query_string import parameters
from service.inputs.fields import Day, Input, about
from service.notifications.reach import why_not_told
from service.web.case.timeline import timeline_of
from service.web.field.day_changes import move_form, usernames
from service.web.form.command_form import any_of, command_form
from service.web.form.fields import Options
from service.web.form.options import instrument_options
from service.web.form.page import done, secret_page
from service.wording.cases import machine_title
from service.wording.days import day_status_name, day_title, hours_on, month_name, span
from service.wording.language import N_, _, say

blueprint = Blueprint("day_pages", __name__)
blueprint.add_app_template_global(span, "span")
blueprint.add_app_template_global(day_title, "day_title")
blueprint.add_app_template_filter(day_status_name, "day_status")
_WEEKDAYS = N_("Sun"), N_("Mon"), N_("Tue"), N_("Wed"), N_("Thu"), N_("Fri"), N_("Sat")
_SOON = timedelta(days=7)


class _MonthQuery(Input):
    day = Day(**about(N_("Date of the test"), optional=None))


def _days() -> Days:
    return Days(laboratory(), person())


@blueprint.app_template_global("days_of_case")
def _of_case(case: Case) -> list[BookedDay]:
    return _days().of_case(case)


@blueprint.app_template_global("may_book")
def _may_book(case: Case) -> bool:
    return BOOK.is_open_to(person(), case)


@blueprint.app_template_global("days_ahead")
def _ahead() -> list[BookedDay]:
    """The home page's test days: all of a maker's, or an officer's next week and those to be moved."""
    if person().is_staff and not person().has_any(permissions.BOOK_DAYS):
        return []
    now = laboratory().clock()
    days = _days().between(_midnight(taipei_day(now)), only_own=person().is_staff)
    return [
        each
        for each in days
        if not person().is_staff or each.plan.starts_at < now + _SOON or each.status == "another_day_asked"
    ]


@blueprint.get("/calendar")
def calendar() -> str:
    first = (parameters(_MonthQuery).day or laboratory().today).replace(day=1)
    weeks = Calendar(SUNDAY).monthdatescalendar(first.year, first.month)
    booked: dict[date, list[BookedDay]] = {}
    for each in _days().between(_midnight(weeks[0][0]), _midnight(weeks[-1][-1] + timedelta(1))):
        for day in days_of(each.plan):
            booked.setdefault(day, []).append(each)
    return render_template(
        "days/calendar.html",
        month=month_name(first),
        hours_on=lambda each, day: hours_on(day, each.plan.starts_at, each.plan.ends_at),
        first=first,
        earlier=first - timedelta(1),
        later=first + timedelta(31),
        weeks=[list(zip(_WEEKDAYS, week, strict=True)) for week in weeks],
        booked=booked,
        has_feed=has_feed(laboratory(), person()),
    )


@blueprint.post("/calendar/feed")
def subscribe() -> Response:
    secret, site = open_feed(laboratory(), person()), laboratory().settings.public_url
    return secret_page(
        _("Calendar feed"),
        _("Add this address to your calendar program. Anyone who has it can read your test days."),
        site + url_for("feeds.feed", secret=secret, _external=not site),
        url_for(".calendar"),
    )


@blueprint.post("/calendar/feed/revoke")
def unsubscribe() -> ResponseReturnValue:
    revoke_feed(laboratory(), person())
    return done(_("Revoke the address"), url_for(".calendar"))


@blueprint.route("/cases/<uuid:case_id>/book", methods=["GET", "POST"])
def book(case_id: UUID) -> ResponseReturnValue:
    view = queries().case(case_id)
    if request.method != "POST":
        view.case.require(Step.BOOK)
    return command_form(
        BOOK,
        case_id,
        url_for("case_pages.show", case_id=case_id),
        _options(view),
        seen={"version": view.case.version},
        untold=why_not_told(laboratory(), view.case.application),
        subtitle=machine_title(view.case, view.standard),
    )


@blueprint.get("/bookings/<uuid:booking_id>")
def show(booking_id: UUID) -> str:
    day, is_staff = _days().one(booking_id), person().is_staff
    standard = queries().standard(day.case.standard, day.case.edition)
    offered = {
        name: each.label
        for name, each in DAY_COMMANDS.items()
        if person().has_any(each.roles)
        and not day.booking.cancelled
        and not (name in ("confirm", "ask") and is_over(day.booking, laboratory().clock()))
        and (name != "confirm" or day.status != "confirmed")
        and (name != "move" or day.case.allows(Step.BOOK))
    }
    return render_template(
        "days/show.html",
        day=day,
        standard=standard,
        history=timeline_of(_days().history(day), standard) if is_staff else [],
        offered=offered,
        warnings=[*_days().clashes(day), *_days().lapses(day)] if is_staff else [],
    )


@blueprint.route(f"/bookings/<uuid:booking_id>/{any_of(DAY_COMMANDS)}", methods=["GET", "POST"])
@serves(DAY_COMMANDS)
def change(booking_id: UUID, name: str) -> ResponseReturnValue:
    day = _days().one(booking_id)
    if request.method != "POST":
        require_standing(day.booking)
        if not person().is_staff:
            require_ahead(day.booking, laboratory().clock())
    back = url_for(".show", booking_id=booking_id)
    subtitle = " · ".join([day_title(day.case), span(day.plan.starts_at, day.plan.ends_at), day.plan.place])
    untold = person().is_staff and why_not_told(laboratory(), day.case.application)
    if name == "move":
        view = queries().case(day.case.id)
        return move_form(day, view.standard, _options(view, day), back, subtitle=subtitle, untold=untold)
    seen = {"revision": day.booking.revision}
    return command_form(DAY_COMMANDS[name], booking_id, back, seen=seen, subtitle=subtitle, untold=untold)


def _options(view: CaseView, day: BookedDay | None = None) -> Options:
    lead, facts = view.case.lead, view.evaluation.facts
    officers = {each.username: each.name for each in queries().officers() if not lead or each.id != lead.id}
    return {
        "people": officers | (usernames(day.plan) if day else {}),
        "sheets": {
            sheet.id: say(sheet.label)
            for sheet in view.standard.entered_sheets
            if (sheet.is_measured and facts.is_relevant(sheet)) or (day and sheet.id in day.plan.sheets)
        },
        **instrument_options([each.code for each in day.plan.instruments] if day else ()),
    }


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time.min, TAIPEI)
