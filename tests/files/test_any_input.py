import pytest
from hypothesis import given
from hypothesis import strategies as st

from domain.rules.problems import InvalidInput
from tests.support.parsers import PIECES
from tests.support.workbooks import Cell, Hidden, book, read, told

ROWS, COLUMNS = 8, 6
TABLES = {
    "battery": [["charge", "distance_km"], [1, 36], [2, 37]],
    "braking": [["序號", "load", "left_m", "備註"], [1, "empty", 2], [2, "full", 1]],
    "turning": [["項目", "數值"], ["left_m", 2], ["right_m", None]],
}
WORDS = [*[None] * 8, "平均", "備註", "測定人員：", "晴", "〃", "—", "full", "3", "right_m"]
STRAYS = st.tuples(
    st.integers(0, ROWS - 1), st.integers(0, COLUMNS - 1), st.sampled_from(WORDS), st.booleans()
)


@pytest.mark.parametrize("check", PIECES, ids=lambda check: check.__name__)
@given(data=st.data())
def test_a_parser_reads_any_text_or_refuses_it_with_a_cause(check, data):
    check("".join(data.draw(st.lists(st.sampled_from(PIECES[check]) | st.text(max_size=1), max_size=12))))


@given(
    sheet=st.sampled_from(list(TABLES)),
    top=st.integers(0, 2),
    left=st.integers(0, 1),
    strays=st.lists(STRAYS, min_size=1, max_size=3),
    hidden=st.sets(st.integers(0, ROWS - 1), max_size=1),
)
def test_every_filled_cell_is_read_refused_or_listed(sheet, top, left, strays, hidden):
    """Words and numbers are dropped anywhere around a table. Each number has digits of its own."""
    grid = [[None] * COLUMNS for _ in range(ROWS)]
    for number, row in enumerate(TABLES[sheet], top):
        grid[number][left : left + len(row)] = row
    for count, (row, column, word, is_struck) in enumerate(strays):
        grid[row][column] = Cell(word or f"7{count}.125", struck=is_struck)
    dropped = {each.value for row in grid for each in row if isinstance(each, Cell)} - set(WORDS)
    try:
        found = read(book(**{sheet: [Hidden(row) if at in hidden else row for at, row in enumerate(grid)]}))
    except InvalidInput as error:
        unplaced = [
            each for each in error.problems if not each.row and "no row of headings" not in told([each])
        ]
    else:
        unplaced = [each for each in dropped if each not in f"{found.rows} {told(found.notes)}"]
    assert unplaced == []
