"""`Item`, a numbered part of a text with the parts under it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from domain.official_text.layout.chapters import Chapter
from domain.official_text.words.characters import CELL, tidied


@dataclass(eq=False)
class Item:
    style: str = ""
    ordinal: int = 0
    # Its mark as it is cited, and as it was written.
    cited: str = ""
    mark: str = ""
    chapter: Chapter | None = None
    # A chapter's title, which is no part of its words.
    title: str = ""
    # An appendix, a caption or a note.
    is_aside: bool = False
    lines: list[str] = field(default_factory=list)
    children: list["Item"] = field(default_factory=list)

    @property
    def words(self) -> str:
        """Its lines joined. Only a table's rows keep a line each."""
        marked = "".join(f"\n{line}\n" if line.startswith(CELL) else line for line in self.lines)
        return "\n".join(filter(None, map(tidied, marked.split("\n"))))

    @property
    def parts(self) -> list["Item"]:
        return [child for child in self.children if not child.is_aside]

    def paths(self, above: tuple["Item", ...] = ()) -> Iterator[tuple["Item", ...]]:
        """The way down to this item and to each one under it, in the order of the text."""
        yield (*above, self)
        for child in self.children:
            yield from child.paths((*above, self))

    @property
    def line(self) -> str:
        gap = " " if self.mark[-1:].isdigit() or self.mark.endswith(".") else ""
        return self.mark + gap + tidied(self.title) + "\n" * self.words.startswith(CELL) + self.words

    @property
    def whole(self) -> str:
        """Its words and those of the items under it, one item on each line."""
        return "\n".join(filter(None, [self.words, *(path[-1].line for path in self.paths() if path[1:])]))
