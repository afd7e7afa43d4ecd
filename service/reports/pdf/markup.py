"""Parses HTML into a small tree that can be measured and cut. Scripts and outside links are dropped."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from html import escape
from html.parser import HTMLParser

from service.reports.pdf.document import PdfError

VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "wbr"}
ACTIVE = {"audio", "base", "embed", "iframe", "link", "meta", "object", "script", "style", "video"}
# A page cannot break within blank lines, so long runs of them are shortened.
BLANK_LINES = re.compile(r"\n(?:[ \t\r]*\n){3,}")
# A run longer than any figure, such as a URL or a digest. It must wrap to stay in its cell.
UNBREAKABLE = re.compile(r"([!-,.-~]{18,})")
BREAK_ANYWHERE = "x-anywhere"


@dataclass(eq=False)
class Element:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Element | str"] = field(default_factory=list)

    def elements(self, *tags: str) -> list["Element"]:
        """The child elements, or those of them with one of the tags."""
        return [c for c in self.children if isinstance(c, Element) and (not tags or c.tag in tags)]

    def walk(self) -> Iterator["Element"]:
        yield self
        for child in self.elements():
            yield from child.walk()

    def text(self) -> str:
        return "".join(child if isinstance(child, str) else child.text() for child in self.children)

    def has_class(self, name: str) -> bool:
        return name in self.attributes.get("class", "").split()

    def styled(self, declarations: str) -> "Element":
        style = f"{self.attributes.get('style', '')};{declarations}"
        return replace(self, attributes=self.attributes | {"style": style})

    def html(self, styles: Mapping["Element", str] | None = None) -> str:
        """The markup, with the declarations in `styles` added to their elements."""
        own = self.styled(styles[self]) if styles and self in styles else self
        attributes = "".join(f' {name}="{escape(value)}"' for name, value in own.attributes.items())
        if self.tag in VOID:
            return f"<{self.tag}{attributes}>"
        return f"<{self.tag}{attributes}>{self.inner_html(styles)}</{self.tag}>"

    def inner_html(self, styles: Mapping["Element", str] | None = None) -> str:
        return "".join(
            escape(c, quote=False) if isinstance(c, str) else c.html(styles) for c in self.children
        )


def parse(fragment: str, root: str) -> Element:
    parser = _Parser(root)
    parser.feed(fragment)
    parser.close()
    if len(parser.open) > 1:
        raise PdfError(f"the document never closes a <{parser.open[-1].tag}>")
    return parser.open[0]


class _Parser(HTMLParser):
    def __init__(self, root: str) -> None:
        super().__init__()
        self.open = [Element(root)]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = Element(tag, {name: value or "" for name, value in attrs if _is_inert(name, value or "")})
        if tag not in ACTIVE:
            self.open[-1].children.append(element)
        if tag not in VOID:
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        if tag in VOID:
            return
        if len(self.open) == 1 or self.open.pop().tag != tag:
            raise PdfError(f"the document has a </{tag}> out of place: close every element, in order")

    def handle_data(self, data: str) -> None:
        text = BLANK_LINES.sub("\n\n\n", data)
        in_drawing = any(element.tag == "svg" for element in self.open)
        self.open[-1].children += [text] if in_drawing else wrappable(text)


def wrappable(text: str) -> list[Element | str]:
    pieces = enumerate(UNBREAKABLE.split(text))
    return [Element(BREAK_ANYWHERE, children=[piece]) if index % 2 else piece for index, piece in pieces]


def _is_inert(attribute: str, value: str) -> bool:
    if attribute in ("src", "href", "xlink:href"):
        return value.startswith(("data:", "#"))
    return not attribute.startswith("on")
