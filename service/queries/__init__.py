"""What pages and the API read, and who may read it."""

from service.queries.reading import Queries, find_report
from service.queries.views import CaseView, RunView
from service.store.unit_of_work import no_such_report

__all__ = ["CaseView", "Queries", "RunView", "find_report", "no_such_report"]
