"""Specification tables as a maker hands them in."""

from domain.case.application import Application, DocumentKind
from service.cases.filing import ApplicationInput
from service.letters.application_forms import application_paper
from tests.support.samples import APPLICATION, TS11


def filled_table(desk, rows, standard=TS11):
    """The ODT that the site gives out, holding these rows."""
    application = ApplicationInput.read(APPLICATION).as_dataclass(Application)
    kind = DocumentKind.SPECIFICATION_TABLE
    return application_paper(desk.lab.printing, kind, "odt", application, standard, rows).content
