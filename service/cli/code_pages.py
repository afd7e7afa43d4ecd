"""Printing where the output is not Unicode, as when it is redirected on Windows."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "agricert"
# For each sign, what stands in for it, best first. cp950 has the first of each.
_STAND_INS = {"≤": ("≦", "<="), "≥": ("≧", ">="), "−": ("-",), "†": ("*",), "✓": ("v",), "″": ('"',)}


def print_anything() -> None:
    """From now on, a character that the output's encoding lacks is replaced instead of ending the command."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not codecs.lookup(stream.encoding).name.startswith("utf"):
            codecs.register_error(name := f"{_HANDLER}-{stream.encoding}", _Replacer(stream.encoding))
            stream.reconfigure(errors=name)


class _Replacer:
    def __init__(self, encoding: str) -> None:
        self.encoding = encoding

    def __call__(self, error: UnicodeError) -> tuple[str, int]:
        if not isinstance(error, UnicodeEncodeError):
            raise error
        return "".join(map(self._stand_in, error.object[error.start : error.end])), error.end

    def _stand_in(self, char: str) -> str:
        plain = unicodedata.normalize("NFKC", char)
        # 10³ must not become 103.
        plain = f"^{plain}" if unicodedata.decomposition(char).startswith("<super>") else plain
        for text in (*_STAND_INS.get(char, ()), plain):
            if text.encode(self.encoding, "ignore").decode(self.encoding) == text:
                return text
        return f"[U+{ord(char):04X}]"
