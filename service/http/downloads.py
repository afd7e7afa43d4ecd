"""Lists and evidence bundles as downloads."""

from collections.abc import Iterable, Sequence
from uuid import UUID

from flask import Response, send_file

from domain.text import message
from service.audit import proofs
from service.audit.office_lists import CHANGES, INSTRUMENT_USE, REPLACED, STUCK
from service.audit.passes_after_failure import PASSES_AFTER_FAILURE
from service.audit.records import EVENTS, REGISTER, SERIALS
from service.audit.standards_progress import STANDARDS
from service.audit.statistics import FAILURES, STATISTICS
from service.audit.year import YEAR
from service.files.exports import MEDIA_TYPES, exported
from service.http import laboratory, person, queries
from service.http.query_string import asked, parameters
from service.inputs.fields import Choice, Input, about
from service.listings import Column, Item, Listing
from service.wording.language import N_, language, speaking

LISTINGS = {
    listing.name: listing
    for listing in (
        EVENTS,
        SERIALS,
        PASSES_AFTER_FAILURE,
        REGISTER,
        CHANGES,
        INSTRUMENT_USE,
        REPLACED,
        STUCK,
        STANDARDS,
        STATISTICS,
        FAILURES,
        YEAR,
    )
}


class FormatQuery(Input):
    format = Choice({"csv": message("CSV"), "xlsx": message("Excel")}, **about(N_("Format"), optional="csv"))


def export_listing(listing: Listing) -> Response:
    form = parameters(FormatQuery).format
    items = listing.export(laboratory(), person(), asked(listing.query), form)
    return export_items(listing.name, form, listing.columns, items)


def export_items(name: str, form: str, columns: Sequence[Column], items: Iterable[Item]) -> Response:
    spoken = language.get()
    chunks = exported(
        form, [column.heading for column in columns], ([c.of(item) for c in columns] for item in items)
    )

    def next_chunk() -> bytes:
        # Rows are streamed after the request has ended, so its language is set again here.
        with speaking(spoken):
            return next(chunks, b"")

    response = Response(iter(next_chunk, b""), content_type=MEDIA_TYPES[form])
    response.headers["Content-Disposition"] = f"attachment; filename={name}-{laboratory().today}.{form}"
    return response


def export_evidence(case_id: UUID | None) -> Response:
    file = proofs.bundle(laboratory(), person(), case_id)
    name = queries().case(case_id).case.number if case_id else laboratory().today
    return send_file(file, "application/zip", as_attachment=True, download_name=f"evidence-{name}.zip")
