"""The two papers that a maker prints for the company's seal, filled from what was typed."""

from domain.case.application import DOCUMENT_NAMES, FIRST_STAGE_DOCUMENTS, Application, DocumentKind
from domain.rules.formula_values import Facts, SheetRows
from domain.rules.standard import Standard
from service.letters.storage import document_file, marked
from service.reports.printer import Printer
from service.reports.templating import framed, templates
from service.store.files import File
from service.wording.cases import machine_kind, title_of_machine
from service.wording.language import CHINESE, say, speaking
from service.wording.sheets import sheet_table


def application_paper(
    printer: Printer,
    kind: DocumentKind,
    form: str,
    application: Application,
    standard: Standard,
    rows: SheetRows,
) -> File:
    facts = Facts(standard.sheets, rows)
    with speaking(CHINESE):
        stated = [
            each for each in standard.entered_sheets if each.describes_the_machine and facts.is_relevant(each)
        ]
        body = templates.get_template(f"letters/{kind}.html").render(
            application=application,
            standard=standard,
            issuer=printer.settings,
            machine=title_of_machine(application, machine_kind(rows, standard)),
            documents=[DOCUMENT_NAMES[each] for each in FIRST_STAGE_DOCUMENTS[1:]],
            stated=[sheet_table(each, facts) for each in stated],
        )
        title = say(DOCUMENT_NAMES[kind])
    footer = f"{application.company}　{application.brand} {application.model}"
    return document_file(printer, framed(title, body, footer, marked(printer)), form)
