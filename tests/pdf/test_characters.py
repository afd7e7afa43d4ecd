import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from service.reports.pdf import PdfError, UnprintableText, pdf_engine
from tests.pdf.samples import document, page_texts, picture


@pytest.fixture(scope="module")
def tick_font(tmp_path_factory):
    """A font with nothing but ☑, drawn as a solid square."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 800), (800, 800), (800, 0)):
        pen.lineTo(corner)
    pen.closePath()
    square = pen.glyph()
    font = FontBuilder(1000, isTTF=True)
    font.setupGlyphOrder([".notdef", "tick"])
    font.setupCharacterMap({ord("☑"): "tick"})
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "tick": square})
    font.setupHorizontalMetrics({".notdef": (1000, 0), "tick": (1000, 0)})
    font.setupHorizontalHeader(ascent=880, descent=-120)
    font.setupNameTable({"familyName": "Tick", "styleName": "Regular", "psName": "Tick"})
    font.setupOS2()
    font.setupPost()
    path = tmp_path_factory.mktemp("fallback") / "tick.ttf"
    font.save(path)
    return path


@pytest.mark.parametrize("tag", ["p", "h2"])
def test_chinese_and_symbols_extract_as_they_were_typed(engine, tag):
    text = "工食車馬力高長面一二十行用墨欄≤≥×°²±†※φ～−／（），℃office"
    assert text in page_texts(engine.render(document(f"<{tag}>{text}</{tag}>")))[1]


def test_a_pasted_radical_prints_as_the_character_it_looks_like(engine):
    assert "工廠" in page_texts(engine.render(document("<p>\u2f2f廠</p>")))[1]


def test_unprintable_names_each_missing_character_once(engine):
    assert engine.unprintable("農機\t☑\r\n🚜 ☑\x00\u3000") == "☑🚜\x00"


@pytest.mark.parametrize("part", ["cover", "body", "running_head", "footer", "page_label", "watermark"])
def test_a_character_that_no_font_has_is_refused_wherever_it_stands(engine, part):
    text = "<p>&#x2611;</p>" if part in ("cover", "body") else "☑"
    with pytest.raises(UnprintableText, match=r"U\+2611") as refusal:
        engine.render(document(**{part: text}))
    assert refusal.value.characters == "☑"


def test_a_fallback_font_makes_a_character_printable(engine_name, font_cache, tick_font):
    engine = pdf_engine(engine_name, font_cache, [tick_font])
    pdf = engine.render(document('<p style="font-size: 100pt; line-height: 1">☑</p><h2>符合☑</h2>'))
    assert engine.unprintable("☑🚜") == "🚜"
    assert "☑符合☑" in page_texts(pdf)[1]
    assert picture(pdf, 2).crop((22, 32, 42, 46)).getcolors() == [(20 * 14, (0, 0, 0))]


@pytest.mark.parametrize("content", [None, b"not a font at all"])
def test_a_fallback_font_that_cannot_be_read_is_named_on_first_use(tmp_path, content):
    if content:
        (tmp_path / "kai.ttf").write_bytes(content)
    engine = pdf_engine("plutoprint", tmp_path, [tmp_path / "kai.ttf"])
    with pytest.raises(PdfError, match=r"kai\.ttf"):
        engine.unprintable("農")


def test_a_font_cache_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(PdfError, match=r"font cache .*taken"):
        pdf_engine("plutoprint", tmp_path / "taken").render(document())


def test_a_second_engine_reuses_the_cached_fonts(engine, engine_name, font_cache):
    engine.render(document())
    before = {path: path.stat().st_ino for path in font_cache.iterdir()}
    pdf_engine(engine_name, font_cache).render(document())
    assert before
    assert {path: path.stat().st_ino for path in font_cache.iterdir()} == before
