"""What holds of each of our parsers for any text. The property tests call these, and so can a fuzzer."""

from contextlib import suppress
from datetime import date
from fractions import Fraction

from openpyxl.utils.datetime import WINDOWS_EPOCH

from domain.rules.formula import NUMBER, FormulaError, Scope, Unknown, compile_formula
from domain.rules.problems import InvalidInput
from domain.rules.readers.cells import read_cell
from domain.rules.readers.rows import read_rows
from domain.rules.readers.typed_text import Unreadable, read_day, read_moment
from service.files.workbooks.number_formats import formatted
from service.proof.signed_notes import Checkpoint, PrivateKey, PublicKey
from tests.support.samples import TS11
from tests.support.workbooks import read, told

COLUMNS = {(each.type, each.unit): each for sheet in TS11.entered_sheets for each in sheet.entered_columns}
KEY = PrivateKey("lab.example/log", bytes(32))
NOTE = KEY.checkpoint(7, bytes(32))
VALUES = {"two": Fraction(2), "lost": Unknown()}


def cells(text):
    """A cell is refused with a cause, or is stored in a form that reads as itself."""
    for column in COLUMNS.values():
        try:
            cell = read_cell(column, text, day=date(2023, 5, 12))
        except Unreadable:
            continue
        assert read_cell(column, cell) == cell


def times(text):
    with suppress(Unreadable):
        assert 1980 <= read_day(text).year < 2200
    try:
        moment = read_moment(text, date(2023, 5, 12))
    except Unreadable:
        return
    assert read_moment(moment.isoformat()) == moment


def number_formats(text):
    """A format changes what is shown, and never makes a cell unreadable by a crash."""
    for value in (0, -1.5, 815, 45058.375, 1e300):
        assert isinstance(formatted(value, text, WINDOWS_EPOCH), str | Unreadable)


def tables(text):
    try:
        found = read(text.encode(errors="replace"), name="a.csv")
    except InvalidInput as error:
        told(error.problems)
        return
    assert len(told(found.notes).splitlines()) >= len(found.notes)
    assert {name: read_rows(TS11.sheets[name], rows) for name, rows in found.rows.items()} == found.rows


def formulas(text):
    try:
        formula = compile_formula(text, Scope({}, variables=dict.fromkeys(VALUES, NUMBER)))
    except FormulaError:
        return
    assert formula(VALUES.__getitem__) is not None


def signed_notes(text):
    """Nothing but the signed size and root passes as signed."""
    with suppress(ValueError):
        assert PublicKey.parse(str(key := PublicKey.parse(text))) == key
    try:
        checkpoint = Checkpoint.parse(text)
    except ValueError:
        return
    assert not checkpoint.is_signed_by([KEY.public]) or (checkpoint.size, checkpoint.root) == (7, NOTE.root)


# Each check, with the pieces that its texts are made of.
PIECES = {
    cells: [*"0159.,-+e /°′″分秒時度²２V—〃", "cm", "km", "min", "1e15", "0.000000001", "公斤", "N/A"],
    times: [
        *"0129/-:. T+Z~時分",
        "112/05/12",
        "2023-05-12",
        "2199-12-31",
        "1980-01-01",
        "24:00",
        "09:00",
        "PM",
    ],
    number_formats: [*'0#?.,%/@"\\;_*[]ehmsdyg- ', "AM/PM", "General", "[h]", "E+00"],
    tables: [
        *',;\t\n"：1 ',
        *("charge,distance_km\n", "項目,數值\n", "left_m", "right_m", "(cm)", "測定日期", "1120512"),
        *("2.5", "〃", "平均", "備註", "單位", "公分"),
    ],
    formulas: [
        *"()[],+-*/<10 ",
        *(
            "two",
            "lost",
            "==",
            " if ",
            " else ",
            " for n in ",
            " in ",
            "not ",
            "sum(",
            "range(",
            "'a'",
            "**",
            "ln(",
            "sqrt(",
            "exp(",
            "tan_deg(",
            "round(",
            "median(",
        ),
    ],
    signed_notes: [*NOTE.note.splitlines(keepends=True), NOTE.note, str(KEY.public), *"\n\r +—0="],
}
