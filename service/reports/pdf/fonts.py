"""A report's fonts: which characters they have, and patched copies whose text can be copied from the PDF."""

import hashlib
import os
from collections import defaultdict
from collections.abc import Sequence
from html import escape
from io import BytesIO
from pathlib import Path
from tempfile import NamedTemporaryFile

import pylopdf_fonts_zh_tw
from fontTools.ttLib import TTFont, TTLibError

from service.reports.pdf.document import PdfError

PATCH_VERSION = b"2"  # part of a cached copy's name: raise it when the patch changes
WHITE_SPACE = "\t\n\r"
FAMILY_NAME_IDS = (1, 4, 16)
RADICALS_AND_COMPATIBILITY = (range(0x2E80, 0x2FE0), range(0xF900, 0xFB00), range(0x2F800, 0x2FA20))
FULL_WIDTH_FORMS = range(0xFF01, 0xFF5F)
CJK_PUNCTUATION = range(0x3000, 0x3040)
# WebKit crashes unless its default family names resolve to some font.
FONTCONFIG = """<fontconfig><dir>{folder}</dir><cachedir>{folder}</cachedir>
<match><edit name="family" mode="append_last"><string>{default}</string></edit></match>
</fontconfig>"""


class Font:
    def __init__(self, source: Path, cache_dir: Path) -> None:
        try:
            self._data = source.read_bytes()
            glyphs: dict[int, str] = self.open().getBestCmap() or {}
        except (OSError, TTLibError, KeyError) as error:
            raise PdfError(f"cannot read the font {source}: {error}") from error
        self.code_points = frozenset(glyphs)
        self.look_alikes = _look_alikes(glyphs)
        self.family = "report-" + hashlib.sha256(PATCH_VERSION + self._data).hexdigest()[:16]
        self.path = cache_dir.resolve() / f"{self.family}.otf"

    def open(self) -> TTFont:
        return TTFont(BytesIO(self._data), fontNumber=0, recalcBBoxes=False, recalcTimestamp=False)

    def install(self) -> None:
        """Put the patched copy in the cache, unless it is there."""
        if self.path.exists():
            return
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with NamedTemporaryFile(dir=self.path.parent, suffix=".part", delete=False) as file:
                self._patched().save(file)
                file.flush()
                os.fsync(file.fileno())
            Path(file.name).chmod(0o644)
            Path(file.name).replace(self.path)
        except OSError as error:
            raise PdfError(f"cannot write to the font cache {self.path.parent}: {error}") from error

    def _patched(self) -> TTFont:
        font = self.open()
        font["cmap"].tables = [table for table in font["cmap"].tables if table.isUnicode() and table.cmap]
        for table in font["cmap"].tables:
            table.cmap = {code: glyph for code, glyph in table.cmap.items() if code not in self.look_alikes}
        for record in font["name"].names:
            if record.nameID in FAMILY_NAME_IDS:
                record.string = self.family
        if "GSUB" in font:
            del font["GSUB"]  # ligatures and regional forms have no code point to extract as
        return font


class Fonts:
    """Noto Serif TC for text, Noto Sans TC for emphasis, then the fallbacks in order."""

    def __init__(self, cache_dir: Path, fallbacks: Sequence[Path]) -> None:
        self.text = Font(pylopdf_fonts_zh_tw.serif_path(), cache_dir)
        self.emphasis = Font(pylopdf_fonts_zh_tw.sans_path(), cache_dir)
        self.faces = [self.text, self.emphasis, *(Font(source, cache_dir) for source in fallbacks)]
        self._respellings = {
            code: twin
            for font in self.faces
            for code, twin in font.look_alikes.items()
            if self.face_for(chr(code)) is font
        }

    def families(self, first: Font) -> str:
        return ", ".join(dict.fromkeys(font.family for font in (first, *self.faces)))

    def offer_in(self, scratch: Path) -> Path:
        """Writes a fontconfig file that knows these fonts and no others."""
        for path in {font.path for font in self.faces}:
            (scratch / path.name).symlink_to(path)
        settings = scratch / "fonts.conf"
        settings.write_text(FONTCONFIG.format(folder=escape(str(scratch)), default=self.text.family), "utf-8")
        return settings

    def face_for(self, character: str) -> Font | None:
        return next((font for font in self.faces if ord(character) in font.code_points), None)

    def unprintable(self, text: str) -> str:
        distinct = (character for character in dict.fromkeys(text) if character not in WHITE_SPACE)
        return "".join(c for c in distinct if c < " " or self.face_for(c) is None)

    def respell(self, text: str) -> str:
        """Replaces each code point that the patch removed with the commoner one that has the same glyph."""
        # Few texts have any, and checking is quicker than translating.
        if self._respellings.keys().isdisjoint(map(ord, set(text))):
            return text
        return text.translate(self._respellings)


def _look_alikes(glyphs: dict[int, str]) -> dict[int, int]:
    """Maps each code point that shares a glyph with a commoner one to that commoner one.

    Both engines record a glyph's text as any one of the code points that share it,
    so 工 would extract as the radical U+2F2F, and ～ as U+301C.
    """
    sharing = defaultdict(list)
    for code, glyph in glyphs.items():
        sharing[glyph].append(code)
    hidden = {}
    for codes in (codes for codes in sharing.values() if len(codes) > 1):
        commonest = min(codes, key=_rarity)
        if commonest > 0x7F:  # a no-break space or hyphen must stay what it is
            hidden.update({code: commonest for code in codes if code != commonest})
    return hidden


def _rarity(code: int) -> tuple[bool, bool, bool, bool, int]:
    is_twin = any(code in block for block in RADICALS_AND_COMPATIBILITY)
    return code > 0x7F, is_twin, code not in FULL_WIDTH_FORMS, code not in CJK_PUNCTUATION, code
