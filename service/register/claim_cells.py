"""The lines and cells of a sheet of claims: which lines are no claim, and which cells are amounts."""

import re
from decimal import Decimal

from domain.report_numbers import report_number
from domain.rules.readers.typed_text import MOST_WHOLE_DIGITS, Unreadable, folded
from service.files.exports import Shown
from service.files.lines import Formatted
from service.files.office_tables import Item, read_minguo_day, shown
from service.files.sheet_tables.near_names import REMARK, SIGNATURE, TOTAL

_TOTAL = re.compile(
    rf"(?:[\u4e00-\u9fff]{{0,4}}(?:{TOTAL.pattern})|總金額|以上共?計?|共計?)(?:金額)?(?:[:(0-9].*)?"
)
_SIGNED = re.compile(
    r"承辦|製表|經辦|[科課股處局鄉鎮市區縣首]長|主任|總幹事|主計|會計|以下空白|中華民國|第[0-9]+頁"
)
_OF_AMOUNTS = re.compile(
    "金額|[總單售]價|價[格款]|補助[款額費]|款項|配合款|自[付籌]|[合小總]計|數量|[台臺]數|amount|price"
)
_NOT_OF_AMOUNTS = re.compile("號|日期|代碼")
_AMOUNT = re.compile(
    r"(?:nt\$?|ntd|\$|新[台臺]幣)?(-?(?:0|[1-9][0-9]{0,2}(?:,[0-9]{3})+|[1-9][0-9]*)(?:\.[0-9]{1,2})?)元?整?"
)
_PLAIN = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")


def is_claim(item: Item) -> bool:
    """A total, a signature or a subtitle is none. A row that names a report or a machine always is one."""
    if not item.cells:
        return True
    texts = {column: shown(item.cells.get(at, "")) for column, at in item.positions.items()}
    words = (folded(shown(cell)).replace(" ", "") for _, cell in sorted(item.cells.items()))
    first = next((each for each in words if not _AMOUNT.fullmatch(each)), "")
    has_number = report_number(texts.get("number", "")) is not None
    model = texts.get("model") or texts.get("machine", "")
    if _TOTAL.fullmatch(first):
        return bool(has_number or model) and _is_a_day(texts["day"])
    if has_number or re.search("[a-z].*[0-9]", folded(model)):
        return True
    if _is_signed(first) or REMARK.match(first):
        return bool(model) and not _is_signed(model) and _is_a_day(texts["day"])
    return len(item.cells) > 1 or (bool(model) and min(item.cells) > min(item.headings))


def cell_to_export(item: Item, at: int) -> Shown:
    """An amount becomes a number, so that it can be summed. A code, a date and all else stay as shown."""
    cell, heading = item.cells.get(at, item.line.struck.get(at)), folded(item.headings.get(at, ""))
    if cell is None or isinstance(cell, Unreadable):
        return shown(item.line.cells.get(at, "")) or None
    text = shown(cell)
    if at in item.positions.values() or at in item.line.struck:
        return text
    is_amount = _OF_AMOUNTS.search(heading) and not _NOT_OF_AMOUNTS.search(heading)
    typed = _AMOUNT.fullmatch(folded(text).replace(" ", ""))
    # A workbook's own number keeps its value, whatever its format rounds away.
    if isinstance(cell, Formatted) and _PLAIN.fullmatch(cell) and (typed or is_amount):
        number = Decimal(cell)
    elif typed and is_amount:
        number = Decimal(typed[1].replace(",", ""))
    else:
        return text
    if len(number.normalize().as_tuple().digits) > MOST_WHOLE_DIGITS or abs(number) >= 10**11:
        return text
    return int(number) if number == int(number) else float(number)


def _is_signed(text: str) -> bool:
    return bool(SIGNATURE.search(text) or _SIGNED.search(text))


def _is_a_day(text: str) -> bool:
    try:
        return bool(read_minguo_day(text))
    except Unreadable:
        return False
