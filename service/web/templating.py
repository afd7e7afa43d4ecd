"""What every template can call."""

from functools import partial
from uuid import uuid4

from flask import Flask, g, url_for
from jinja2 import StrictUndefined
from werkzeug.local import LocalProxy

from domain.builder import sentences
from domain.case import Case
from domain.case.report_copies import copies_of
from domain.events import Attachment
from domain.past_report import PastReport
from domain.roles import role_names
from domain.taiwan import taipei_day
from domain.waiting import case_id_of
from service.accounts import permissions
from service.http import chosen, laboratory
from service.http.unknown_filters import unknown_filters
from service.web.menu import navigation
from service.wording import cases, outcomes, readings, runs
from service.wording.language import CHINESE, _, language, say
from service.wording.problems import describe_problem


def register_templating(app: Flask) -> None:
    environment = app.jinja_env
    environment.undefined = StrictUndefined
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.filters.update(
        say=say,
        day=lambda moment: say(taipei_day(moment)),
        status=cases.status_name,
        waiting_status=cases.waiting_status_name,
        report_status=cases.report_status_name,
        recognition=cases.recognition,
        money=cases.money,
        document=cases.document_name,
        letter=cases.letter_name,
        serials=cases.serials,
        outcome=outcomes.outcome_name,
        value=outcomes.value_of,
        limit=outcomes.limit_of,
        margin=outcomes.margin_of,
        stopwatch=runs.stopwatch,
        clock=runs.clock_time,
        run_status=runs.run_status_name,
        milestone=runs.milestone_sentence,
        heading=readings.heading,
        problem=describe_problem,
        roles=lambda roles: say(role_names(roles)),
    )
    environment.globals.update(
        copies_of=copies_of,
        _=_,
        navigation=navigation,
        unknown_filters=unknown_filters,
        now=lambda: laboratory().clock(),
        machine_title=cases.machine_title,
        waiting_title=cases.waiting_title,
        case_id_of=case_id_of,
        shortfalls=outcomes.shortfalls,
        request_key=lambda: uuid4().hex,
        in_chinese=lambda: language.get() == CHINESE,
        today=lambda: laboratory().today,
        signed_in=lambda: g.get("person"),
        permissions=permissions,
        sentences=sentences,
        settings=LocalProxy(chosen),
        standard_url=lambda each: url_for("standard_pages.show", code=each.code, edition=each.edition),
        file_url=_file_url,
        files_of=lambda owner: partial(_file_url, owner),
        letter_url=lambda case, letter, form, **more: url_for(
            "letter_pages.file", case_id=case_id_of(case), letter_id=letter.id, form=form, **more
        ),
        filing_url=lambda: url_for("filing_pages.new" if g.person.is_staff else "application_pages.start"),
        report_url=lambda case_id, number: (
            url_for("case_pages.show", case_id=case_id)
            if case_id
            else url_for("paper_pages.show", number=number)
        ),
        case_url=lambda case: url_for("case_pages.show", case_id=case.id),
    )


def _file_url(owner: Case | PastReport, file: Attachment) -> str:
    if isinstance(owner, PastReport):
        return url_for("paper_pages.file", number=owner.number, sha256=file.sha256)
    return url_for("case_pages.attachment", case_id=owner.id, sha256=file.sha256, name=file.name)
