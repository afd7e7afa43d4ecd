"""The Jinja environment for everything that is printed, and the page frame that all documents share."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from service.reports.content import cover_date, numeral
from service.reports.letters.content import letter_date
from service.reports.pdf import Document
from service.reports.specification import MARKS, in_rows
from service.reports.typesetting import typeset, unbroken
from service.wording.cases import serials
from service.wording.language import say
from service.wording.outcomes import outcome_name
from service.wording.qr_codes import qr_code

MOST_VALUES_ACROSS = 10
PAGE_LABEL = "第 {page} 頁，共 {pages} 頁"

templates = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.filters.update(
    say=say,
    outcome=outcome_name,
    serials=serials,
    cover_date=cover_date,
    numeral=numeral,
    letter_date=letter_date,
    typeset=typeset,
    unbroken=unbroken,
    in_rows=in_rows,
)
templates.globals.update(widest=MOST_VALUES_ACROSS, qr_code=qr_code, source_marks=MARKS)


def framed(title: str, body: str, footer: str, watermark: str | None = None, cover: str = "") -> Document:
    css = templates.get_template("report.css").render()
    return Document(title, css, cover, body, title, footer, PAGE_LABEL, watermark)
