"""A workbook's cover tab: what we print on it, and what someone has typed there besides."""

from collections.abc import Iterator

from domain.rules.problems import Problem
from domain.rules.readers.headings import named
from domain.rules.readers.typed_text import quoted
from domain.text import Text, message
from service.files.lines import Line
from service.files.sheet_tables.cell_ledger import listed
from service.wording.language import CHINESE, ENGLISH, N_, _, speaking

COVER = Text("說明", "About")
COVER_LABELS = {
    "standard": Text("測定基準", "Standard"),
    "edition": Text("版本", "Edition"),
    "case": Text("案號", "Case"),
    "machine": Text("測定機", "Machine"),
}
COVER_NOTES = (
    N_("Fill in the white cells, then import this file on the case's page or the self-test page."),
    N_("Leave blank what is not measured yet: a blank never clears a recorded value."),
    N_("For more repeats, add rows or numbered columns like those that are there."),
    N_("Tabs and columns of your own, totals, and struck or hidden rows are passed over, and listed."),
)


def passed_over(title: str, lines: list[Line]) -> Iterator[Problem]:
    printed = set()
    for language in (CHINESE, ENGLISH):
        with speaking(language):
            printed |= {_(note) for note in COVER_NOTES}
    for line in lines:
        shown = list(line.cells.items())[2 if named(line.first, COVER_LABELS) else 0 :]
        cells = [*shown, *line.struck.items(), *line.hidden.items(), *line.comments.items()]
        if typed := [(at, cell) for at, cell in cells if str(cell) not in printed]:
            cause = message("passed over: {values}", values=listed(cell for _at, cell in typed))
            yield Problem(cause, quoted(title), line.number, cell=line.address(typed[0][0]))
