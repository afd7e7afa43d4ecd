"""Undoes what PDFs and converters do to characters, and folds their variants for the rules to match."""

import re
import unicodedata

HAN = "\u3007\u3400-\u9fff"
# Separates the cells of a table's row, once it is part of a clause.
CELL = "｜"
BULLET = "•"

# Look-alikes that a PDF's font gives for ordinary characters. Unicode maps only the first two ranges.
_LOOK_ALIKES: dict[int, str | int] = {
    **{
        code: unicodedata.normalize("NFKC", chr(code))
        for code in (*range(0x2F00, 0x2FD6), *range(0xF900, 0xFADA))
    },
    **str.maketrans("⺟⺠⻑⻄⻘⻝⻣⻤⻩⻭⻆⻨⻫⺒⺎⻯⼾", "母民長西青食骨鬼黃齒角麥齊巳兀龍戶"),
    # Word's Symbol font, which keeps its signs among the private characters.
    **str.maketrans("\uf0b1\uf0a3\uf0b3\uf0b0\uf0b4\uf025\uf03c\uf03e\uf07e\uf06d\uf0b7", "±≦≧°×%<>~µ•"),
    **dict.fromkeys([*range(9), *range(0x0E, 0x20), 0x7F, 0xAD, *range(0x200B, 0x2010), 0x2060, 0xFEFF], ""),
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F], " "),
}
_FOLDS: dict[int, str | int] = {
    **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},
    **str.maketrans(
        "﹐﹑､｡﹒﹔﹕︰∶﹙﹚〔〕【】[]［］﹪﹤﹥〜∼﹣−–—‐‑－", ",、、。.;:::()()()()()%<>~~-------"
    ),
    **str.maketrans("≤≥⩽⩾佔臺○º˚‧∕\u3000", "≦≧≦≧占台〇°°./ "),
}
_TEX = {r"\pm": "±", r"\%": "%", r"\times": "×", r"\leq": "≦", r"\geq": "≧", r"\le": "≦", r"\ge": "≧"}
_TEX |= {r"\sim": "~", r"^{\circ}": "°", r"^\circ": "°", "^2": "²", "^{2}": "²", "^3": "³", r"\,": ""}
_MARKUP = {
    "<sup>2</sup>": "²",
    "<sup>3</sup>": "³",
    "&lt;": "<",
    "&gt;": ">",
    "**": "",
    "\\~": "~",
    "\\.": ".",
}
_WIDE = f"{HAN}\u3001-\u303f\uff01-\uff0f\uff1a-\uff20\uff5c\uff5e"
_NEEDLESS_SPACE = re.compile(
    rf"(?<=[{_WIDE}(±~≦≧≤≥<>]) | (?=[{_WIDE}()%℃°±~])|(?<=\d[.．]) (?=\d)|(?<=[０-９]) (?=[０-９])"
)


def restored(text: str) -> str:
    """The text as its author typed it, without look-alike characters, TeX or Markdown's emphasis."""
    text = re.sub(r"(?<!\$)\$([^$\n]{1,80})\$(?!\$)", lambda found: _from_tex(found[1]), text)
    for markup, plain in _MARKUP.items():
        text = text.replace(markup, plain)
    return without_look_alikes(re.sub(r"</?(?:su[bp]|b|u|i|br ?/?)>", "", text))


def without_look_alikes(text: str) -> str:
    return text.translate(_LOOK_ALIKES)


def _from_tex(formula: str) -> str:
    for command, sign in _TEX.items():
        formula = formula.replace(command, sign)
    return re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}", r"\1", formula)


def folded(text: str) -> str:
    """Narrow digits and punctuation, and one form of each sign. Every character keeps its position."""
    return text.translate(_FOLDS)


def tidied(text: str) -> str:
    """Without the spaces that layout puts between Chinese words and numbers."""
    return _NEEDLESS_SPACE.sub("", " ".join(text.split()))
