"""The watermark, drawn as outlines. As text, it would turn up inside sentences copied from the PDF."""

from functools import cache, lru_cache
from math import hypot

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

from service.reports.pdf.fonts import Font, Fonts
from service.reports.pdf.printer import A4_HEIGHT_MM, A4_WIDTH_MM

LARGEST_EM_MM = 60
LENGTH_MM = 0.62 * hypot(A4_WIDTH_MM, A4_HEIGHT_MM)
EM = 1000
MIDDLE_OF_EM = 380  # above the baseline


@lru_cache(maxsize=8)
def watermark_svg(text: str, fonts: Fonts) -> str:
    opened = cache(Font.open)
    outlines = []
    width = 0.0
    for character in text:
        if face := fonts.face_for(character):  # a line end has none
            path, advance = _outline(opened(face), character, width)
            outlines.append(path)
            width += advance
    scale = min(LARGEST_EM_MM / EM, LENGTH_MM / max(width, EM))
    placement = (
        f"translate({A4_WIDTH_MM / 2} {A4_HEIGHT_MM / 2}) rotate(-50) scale({scale:.6f}) "
        f"translate({-width / 2:.0f} 0)"
    )
    return (
        f'<svg viewBox="0 0 {A4_WIDTH_MM} {A4_HEIGHT_MM}" '
        f'style="position: absolute; top: 0; left: 0; width: {A4_WIDTH_MM}mm; height: {A4_HEIGHT_MM}mm">'
        f'<path transform="{placement}" fill="#b00000" fill-opacity="0.12" d="{"".join(outlines)}"/></svg>'
    )


def _outline(font: TTFont, character: str, left: float) -> tuple[str, float]:
    glyphs = font.getGlyphSet()
    glyph = glyphs[font.getBestCmap()[ord(character)]]
    to_em = EM / font["head"].unitsPerEm
    pen = SVGPathPen(glyphs, ntos=lambda number: f"{number:.0f}")
    glyph.draw(TransformPen(pen, (to_em, 0, 0, -to_em, left, MIDDLE_OF_EM)))
    return pen.getCommands(), glyph.width * to_em
