"""The field kit's page, and the page on which a person chooses between two values for one cell."""

from pathlib import Path
from uuid import UUID

from flask import Blueprint, current_app, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.booking_conflicts import days_of
from domain.case.contested_values import contests_of
from domain.refusals import Reason, Refusal
from domain.text import message
from service.bookings.queries import Days
from service.cases.kit import KIT_COMMANDS, contest_of
from service.http import laboratory, person, queries
from service.web.field.kit_state import contests, state_of
from service.web.form.command_form import command_form
from service.web.form.options import instrument_options
from service.wording.cases import machine_title
from service.wording.days import day_title, span
from service.wording.kit import KIT_WORDS, QUEUE_WORDS, spoken
from service.wording.language import _, say

blueprint = Blueprint("kit_pages", __name__)
blueprint.add_app_template_global(contests, "open_contests")


@blueprint.app_template_global("queue_words")
def _queue_words() -> dict[str, str]:
    return spoken(QUEUE_WORDS)


@blueprint.app_template_global("offline_files")
def _offline_files() -> list[str]:
    """The addresses that the service worker caches, so that a page opens offline."""
    names = sorted(each.name for each in Path(str(current_app.static_folder)).iterdir() if each.is_file())
    return [url_for("kit_pages.index"), *(url_for("static", filename=name) for name in names)]


@blueprint.get("/kit/")
def index() -> str:
    """Lists the days that this phone has kept. With no signal, the site's other pages redirect here."""
    return render_template("kit/index.html")


@blueprint.get("/kit/<uuid:booking_id>")
def show(booking_id: UUID) -> str:
    days = Days(laboratory(), person())
    day = days.one(booking_id)
    view, plan = queries().case(day.case.id), day.plan
    booked = [each.code for each in plan.instruments]
    warnings = [_("This test day has been cancelled.")] * day.booking.cancelled
    kit = {
        **state_of(view),
        "day": {
            "id": str(day.id),
            "title": f"{day_title(day.case)} · {span(plan.starts_at, plan.ends_at)}",
            "last": days_of(plan)[-1].isoformat(),
            "place": plan.place,
            "sheets": plan.sheets,
            "instruments": booked,
            "warnings": [*warnings, *map(say, days.lapses(day))],
        },
        "instruments": list(instrument_options(booked)["instruments"].items()),
        "judgedAt": say(laboratory().clock()),
    }
    return render_template("kit/show.html", view=view, kit=kit, words=spoken(KIT_WORDS))


@blueprint.route("/cases/<uuid:case_id>/contests/<int:contest>", methods=["GET", "POST"])
def choose(case_id: UUID, contest: int) -> ResponseReturnValue:
    view = queries().case(case_id)
    sent = contest_of(contests_of(view.case), contest).sent
    shown = next((each for each in contests(view.case, view.standard) if each["number"] == contest), None)
    if shown is None and request.method != "POST":
        raise Refusal(Reason.OUT_OF_ORDER, message("This choice has already been made."))
    places, day = range(1, len(sent.changes) + 1), request.args.get("day", type=UUID)
    taken = [place for place in places if request.form.get(f"cell.{place}") == "sent"]
    return command_form(
        KIT_COMMANDS["choose"],
        case_id,
        url_for(".show", booking_id=day) if day else url_for("case_pages.show", case_id=case_id),
        seen={"version": view.case.version},
        given={"contest": contest, "taken": taken},
        template="kit/choose.html",
        subtitle=machine_title(view.case, view.standard),
        help=_("The value that is not chosen stays in the record. If it fails, the report tells of it."),
        contest=shown,
    )
