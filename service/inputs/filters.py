"""The parameters that lists take: paging, search and a moment in a case's history."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, time

from domain.case.stages import STATUS_NAMES
from domain.rules.readers.typed_text import Unreadable, read_day
from domain.taiwan import TAIPEI
from domain.text import message
from projections.cases import CaseFilter
from projections.paging import PAGE_SIZE
from projections.register import Origin
from service.inputs.fields import Blank, Choice, Flag, Input, Line, Moment, StandardCode, Whole, about
from service.wording.language import N_

LARGEST_PAGE = 500


class PageQuery(Input):
    cursor = Whole(**about(N_("Cursor"), optional=None))
    limit = Whole(**about(N_("Items on a page"), optional=PAGE_SIZE))


class CaseQuery(PageQuery):
    q = Line(**about(N_("Search"), N_("Company, model, serial, case or report number"), optional=""))
    status = Choice(STATUS_NAMES, **about(N_("Status"), optional=None))
    standard = StandardCode(**about(N_("Standard"), optional=None))
    edition_ended = Flag(**about(N_("Open cases whose edition is withdrawn or abolished"), optional=None))


class _MomentOrDay(Moment[Blank]):
    def _deserialize(self, value: object, *_: object, **__: object) -> datetime:
        with suppress(Unreadable):
            return datetime.combine(read_day(str(value)), time.max, TAIPEI)
        return super()._deserialize(value)


class MomentQuery(Input):
    at = _MomentOrDay(
        **about(
            N_("Time"), N_("The case as it stood then. A date alone means that day's end."), optional=None
        )
    )
    version = Whole(**about(N_("Version"), optional=None))


def case_filter(query: Mapping[str, object]) -> CaseFilter:
    wanted = CaseQuery.holding(query)
    return CaseFilter(wanted.q, wanted.status, wanted.standard, edition_ended=wanted.edition_ended)


ORIGIN_NAMES = {
    Origin.SEALED: message("Sealed here"),
    Origin.PAPER: message("Recorded from paper"),
    Origin.ALL: message("Both"),
}


class ReportQuery(PageQuery):
    q = Line(**about(N_("Search"), N_("Machine, brand, model, standard or report number"), optional=""))
    origin = Choice(
        ORIGIN_NAMES,
        **about(N_("Origin"), N_("A past report has no case and no sealed PDF."), optional=Origin.SEALED),
    )
