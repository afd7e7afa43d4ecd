import pytest

from service.reports.pdf import PdfError
from tests.pdf.samples import (
    distinct_characters,
    document,
    page_texts,
    pages_with,
    row_group,
    rows,
    spacer,
    table,
    word_boxes,
)

HEADER = "項目暫行基準本次測定"
NOTE = distinct_characters(2000)
NOTES = {
    "running text": NOTE,
    "short lines": "\n".join(NOTE[start : start + 3] for start in range(0, 450, 3)),
    "blank lines": NOTE[:9] + "\n" * 900 + NOTE[9:1000] + "\n" * 90,
}
PLACES = {
    "paragraph": '<p class="note">{}</p>',
    "cell": table('<tr><td>L1</td><td>L2</td><td class="note"><b>{}</b></td></tr>' + rows(1)),
    "spanning cell": table(
        '<tr><td>L1</td><td rowspan="2" class="note">{}</td><td>L2</td></tr><tr><td>L3</td><td>L4</td></tr>'
    ),
}


def pages_of(engine, body):
    return page_texts(engine.render(document(body)), "-raw")


def test_a_long_table_repeats_its_header_and_prints_each_row_once_and_whole(engine):
    pages = pages_of(engine, spacer(7) + table(rows(45)))
    assert [page.count(HEADER) for page in pages] == [0, 1, 1, 1]
    for n in range(45):
        assert "".join(pages).count(f"R{n}a") == "".join(pages).count(f"R{n}b") == 1
        assert pages_with(f"R{n}a", pages) == pages_with(f"R{n}b", pages)


def test_a_new_page_block_starts_a_page_but_leaves_none_blank(engine):
    body = (
        '<h1 class="new-page">甲</h1><p>乙</p><p class="new-page">丙</p><div class="new-page"></div><p>丁</p>'
    )
    pages = pages_of(engine, body)
    assert [pages_with(text, pages) for text in "甲乙丙丁"] == [[2], [2], [3], [4]]
    assert len(pages) == 4


def test_headings_and_captions_move_to_the_page_of_their_first_row(engine):
    pages = pages_of(engine, f'{spacer(222)}<h2>標題</h2><p class="keep-with-next">說明</p>{table(rows(2))}')
    assert [pages_with(text, pages) for text in ("標題", "說明", HEADER, "R0a")] == [[3]] * 4


def test_a_heading_stays_where_its_text_fits(engine):
    assert pages_with("標題", pages_of(engine, f"{spacer(222)}<h2>標題</h2><p>本文</p>")) == [2]


def test_the_margin_under_the_last_block_of_a_page_needs_no_room(engine):
    pages = pages_of(engine, f'{spacer(248)}<p style="margin-bottom: 20mm">甲</p><p>乙</p>')
    assert [pages_with(text, pages) for text in "甲乙"] == [[2], [3]]


def test_rows_joined_by_a_rowspan_stay_on_one_page(engine):
    pages = pages_of(engine, spacer(180) + table(rows(1), row_group("G", 12)))
    assert [pages_with(text, pages) for text in ("R0a", "G-0-a", "G-11-a")] == [[2], [3], [3]]


def test_joined_rows_taller_than_a_page_continue_in_their_own_columns(engine):
    pdf = engine.render(document(table(row_group("G", 45))))
    first, second = word_boxes(pdf, 2), word_boxes(pdf, 3)
    assert sorted([*first, *second]).count("G") == 1
    assert all((f"G-{n}-a" in first) != (f"G-{n}-a" in second) for n in range(45))
    assert second["G-44-b"][0] == pytest.approx(first["G-0-b"][0], abs=0.1)


def test_a_tall_row_that_fits_on_a_page_is_not_cut(engine):
    pages = pages_of(engine, spacer(150) + table(f"<tr><td>L1</td><td>{NOTE[:800]}</td><td>L2</td></tr>"))
    assert pages_with(NOTE[:800], pages) == [3]


@pytest.mark.parametrize(
    ("note", "place"),
    [
        ("running text", "paragraph"),
        ("running text", "cell"),
        ("short lines", "spanning cell"),
        ("blank lines", "cell"),
    ],
)
def test_a_long_note_flows_on_with_nothing_lost_or_doubled(engine, place, note):
    pages = pages_of(engine, f"{spacer(100)}<h2>Note</h2>{PLACES[place].format(NOTES[note])}")
    assert "".join(c for c in "".join(pages) if c in NOTE) == "".join(NOTES[note].split())
    assert pages_with("Note", pages) == pages_with(NOTE[0], pages)
    if place != "paragraph":
        assert [len(pages_with(label, pages)) for label in ("L1", "L2")] == [1, 1]
        assert all(HEADER in page for page in pages if set(page) & set(NOTE))


def test_a_long_paragraph_leaves_no_single_line_behind(engine):
    pages = pages_of(engine, f"{spacer(247)}<p>{NOTE[:600]}</p>")
    assert pages_with(NOTE[:600], pages) == [3]


def test_a_figure_is_never_split_at_the_end_of_a_line(engine):
    body = f'<p style="width: 30mm; word-wrap: break-word">{"速度 17.592 長264 " * 6}</p>'
    words = word_boxes(engine.render(document(body)), 2)
    assert {word for word in words if "17" in word or "92" in word} == {"17.592"}


def test_a_digest_wraps_inside_its_cell(engine):
    pdf = engine.render(document(table(f"<tr><td>{'f' * 64}</td><td></td><td></td></tr>")))
    assert max(box[2] for word, box in word_boxes(pdf, 2).items() if "f" in word) < 18 + 174 * 0.2
    assert "f" * 64 in page_texts(pdf, "-raw")[1]


def test_what_can_be_neither_fitted_nor_cut_is_refused(engine):
    with pytest.raises(PdfError, match="taller than a page"):
        engine.render(document(spacer(300)))
