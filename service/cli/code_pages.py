"""Substitutes for characters that the output cannot encode, as when it is redirected on Windows."""

import codecs
import io
import sys
import unicodedata
from functools import partial

_HANDLER = "agricert"
# Substitutes for each sign, best first. cp950 has the first of each.
_STAND_INS = {"≤": ("≦", "<="), "≥": ("≧", ">="), "−": ("-",), "†": ("*",), "✓": ("v",), "″": ('"',)}


def print_anything() -> None:
    """Makes stdout and stderr replace a character that they cannot encode, instead of raising an error."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not codecs.lookup(stream.encoding).name.startswith("utf"):
            codecs.register_error(name := f"{_HANDLER}-{stream.encoding}", partial(_replace, stream.encoding))
            stream.reconfigure(errors=name)


def _replace(encoding: str, error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(_stand_in(char, encoding) for char in error.object[error.start : error.end]), error.end


def _stand_in(char: str, encoding: str) -> str:
    plain = unicodedata.normalize("NFKC", char)
    # 10³ must not become 103.
    plain = f"^{plain}" if unicodedata.decomposition(char).startswith("<super>") else plain
    for text in (*_STAND_INS.get(char, ()), plain):
        if text.encode(encoding, "ignore").decode(encoding) == text:
            return text
    return f"[U+{ord(char):04X}]"
