from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from pypdf import PdfReader

from service.reports.pdf import PdfError
from tests.pdf.samples import (
    document,
    page_texts,
    pages_with,
    picture,
    red_seal,
    rows,
    spacer,
    table,
    word_boxes,
)


@pytest.fixture(scope="module")
def report(engine):
    return engine.render(document(table(rows(45))))


def colours(image):
    return [colour for _, colour in image.getcolors(maxcolors=2**24)]


def test_every_page_is_a4(report):
    sizes = {
        (round(page.mediabox.width), round(page.mediabox.height)) for page in PdfReader(BytesIO(report)).pages
    }
    assert sizes == {(595, 842)}


def test_a_full_page_keeps_its_margins(report):
    page = picture(report, 2)
    below_the_head = page.crop((0, 19, 210, 280))
    left, top, right, bottom = below_the_head.point(lambda value: 255 - value).getbbox()
    assert (left, 19 + top, 210 - right) == pytest.approx((18, 20, 18), abs=1)
    assert 265 <= 19 + bottom <= 278


@pytest.mark.parametrize("points", [8.5, 11])
def test_type_has_its_physical_size(engine, points):
    line = "農" * 30
    left, _, right, _ = word_boxes(
        engine.render(document(f'<p style="font-size: {points}pt">{line}</p>')), 2
    )[line]
    assert right - left == pytest.approx(30 * points * 25.4 / 72, rel=0.003)


def test_every_page_has_its_number_and_the_footer(report):
    pages = page_texts(report)
    assert len(pages) == 4
    for number, page in enumerate(pages, start=1):
        assert f"第{number}頁，共4頁" in page
        assert "報告編號No.668" in page


def test_the_cover_stands_alone_without_the_running_head(report):
    pages = page_texts(report)
    assert pages[0] == "農機具性能測定報告報告編號No.668第1頁，共4頁"
    assert pages_with("賜合牌SH-152型電動農地搬運車", pages) == [2, 3, 4]


def test_an_empty_body_leaves_only_the_cover(engine):
    assert len(page_texts(engine.render(document("")))) == 1


def test_a_running_head_too_long_for_the_margin_is_shortened(engine):
    page = page_texts(engine.render(document(running_head="頭" * 300)))[1]
    assert page.startswith("頭" * 79 + "…本文")


def test_a_picture_in_a_data_uri_is_printed(engine):
    pdf = engine.render(document(cover=f'<img src="{red_seal()}" style="width: 60mm; height: 60mm">'))
    assert any(red > 240 and green < 15 for red, green, _ in colours(picture(pdf, 1)))


def test_an_inline_chart_is_printed_to_scale(engine):
    chart = (
        '<div><svg width="100mm" height="50mm" viewBox="0 0 100 50">'
        '<rect x="50" width="50" height="50" fill="#00f"/><text y="20" font-size="5">速度</text></svg></div>'
    )
    pdf = engine.render(document(chart))
    page = picture(pdf, 2)
    assert [page.getpixel((x, 60)) == (0, 0, 255) for x in (65, 71, 115, 121)] == [False, True, True, False]
    assert "速度" in page_texts(pdf)[1]


def test_the_watermark_is_pale_on_every_page_and_leaves_the_text_whole(engine):
    text = "本機動力由電動機輸出經變速箱減速後直接驅動後輪軸" * 15
    pdf = engine.render(document(f"{spacer(90)}<p>{text}</p>", watermark="樣本・非正式報告"))
    pages = page_texts(pdf)
    assert text in pages[1]
    assert pages_with("樣本・非正式報告", pages) == [1, 2]
    for number in (1, 2):
        for region in ((105, 50, 200, 105), (10, 190, 105, 260)):
            darkest_green = min(green for _, green, _ in colours(picture(pdf, number).crop(region)))
            assert 200 < darkest_green < 245


def test_a_cover_that_overflows_is_refused(engine):
    with pytest.raises(PdfError, match="page 1 does not fit"):
        engine.render(document(cover=f"{spacer(270)}<p>附註</p>"))


def test_threads_each_get_their_own_report(engine):
    with ThreadPoolExecutor(4) as pool:
        reports = list(pool.map(engine.render, [document(f"<p>報告{n}號</p>") for n in range(4)]))
    assert all(f"報告{n}號" in page_texts(pdf)[1] for n, pdf in enumerate(reports))
