"""The heading, groups, pictures, charts and advisories of a definition."""

import re
from base64 import encodebytes
from collections.abc import Iterator
from functools import cached_property
from io import BytesIO
from typing import Any

from domain.refusals import Reason, Refusal
from domain.rules.definition.errors import Place
from domain.rules.readers.typed_text import Unreadable, folded
from domain.text import Message, Text, message
from service.editions.builder.edit import Edit, fault, moved, put, put_words, words_of
from service.editions.builder.inputs import ChartInput, HeadingInput, Named, PictureInput
from service.editions.builder.part import NO_SUCH_PART, Part, Typed, Values
from service.editions.builder.shared_parts import Spec
from service.errors import NotFound
from service.files.pictures import read_picture
from service.inputs.fields import REQUIRED, Input
from service.store.files import File

_WORDINGS = ("title", "machine_name", "source", "scope", "sampling")
_NUMBER = re.compile(r"(?<![\w.])[0-9]+(?:\.[0-9]+)?")
# In base64, three such pictures still leave room in a draft for its text.
_LARGEST_PICTURE = 250_000


class Heading(Part[HeadingInput]):
    schema, home = HeadingInput, ()

    @property
    def siblings(self) -> Spec:
        return {"all": self.edit.document}

    @property
    def label(self) -> Text:
        return self.standard.title

    def values(self) -> Values:
        facts = {"standard": self.standard.code, "edition": self.standard.edition}
        wordings = {name: words for key in _WORDINGS for name, words in words_of(self.spec, key).items()}
        return {**facts, "effective": self.standard.effective.isoformat(), **wordings}

    def apply(self, typed: Typed[HeadingInput]) -> None:
        typed.put(self.spec, "standard", "edition")
        typed.put_words(self.spec, *_WORDINGS)
        if typed.has("effective"):
            self.spec["effective"] = typed.given.effective.isoformat()

    def remove(self, keep_readings: bool) -> None:
        raise Refusal(Reason.OUT_OF_ORDER, message("Every standard has this part."))


class Group(Part[Named]):
    schema, home, stem = Named, ("groups",), "group"

    @cached_property
    def spec(self) -> Spec:
        return {"label": self.siblings.get(self.name)}

    def apply(self, typed: Typed[Named]) -> None:
        typed.put_words(self.spec, "label")
        self.edit.document["groups"] = {**self.siblings, self.name: self.spec["label"]}


class SheetsPart(Part[Any]):
    """A part of one sheet. Its address is the sheet's name, a dot, and its own."""

    def __init__(self, edit: Edit, name: str) -> None:
        self.sheet, _, own = name.partition(".")
        self.require_sheet(edit)
        super().__init__(edit, own)

    def require_sheet(self, edit: Edit) -> None:
        if self.sheet not in edit.sheets:
            raise NotFound(NO_SUCH_PART)

    @property
    def address(self) -> str:
        return f"{self.sheet}.{self.name}"


class Picture(SheetsPart):
    schema, stem = PictureInput, "picture"

    @property
    def home(self) -> Place:
        return "sheets", self.sheet, "pictures"

    @property
    def siblings(self) -> Spec:
        return {str(at): each for at, each in enumerate(self.edit.sheets[self.sheet].get("pictures") or ())}

    @property
    def label(self) -> Text:
        return self.standard.sheets[self.sheet].pictures[int(self.name)].caption

    def values(self) -> Values:
        caption = dict(zip(("label", "label_en"), words_of(self.spec, "caption").values(), strict=True))
        return {**super().values(), **caption, "picture": None}

    def apply(self, typed: Typed[PictureInput]) -> None:
        typed.put_words(self.spec, "label", key="caption")
        if typed.given.picture:
            self.spec["data"] = encodebytes(_reduced(typed.given.picture)).decode()
        elif self.is_new:
            raise fault("picture", REQUIRED)
        if self.is_new:
            self.name = str(len(self.siblings))
            self._keep([*self.siblings.values(), self.spec])

    def move(self, position: int) -> None:
        self._keep([self.siblings[each] for each in moved(self.siblings, self.name, position)])

    def remove(self, keep_readings: bool) -> None:
        self._keep([spec for name, spec in self.siblings.items() if name != self.name])

    def _keep(self, pictures: list[Spec]) -> None:
        put(self.edit.sheets[self.sheet], "pictures", pictures)


def _reduced(file: File) -> bytes:
    """A drawing stays sharp as a PNG. A photo is too large for that, and becomes a JPEG."""
    try:
        image = read_picture(file.name, file.content, longest_side=1400).image
    except Unreadable as error:
        raise fault("picture", error.cause) from None
    image.save(content := BytesIO(), "PNG")
    while content.tell() > _LARGEST_PICTURE:
        image.convert("RGB").save(content := BytesIO(), "JPEG", quality=80)
        image = image.resize((max(image.width * 4 // 5, 1), max(image.height * 4 // 5, 1)))
    return content.getvalue()


class Chart(Part[ChartInput]):
    """Only its limit lines are in the form, since an amendment has to move them."""

    schema, home = ChartInput, ("charts",)

    @property
    def label(self) -> Text:
        return self.standard.charts[list(self.siblings).index(self.name)].title

    def values(self) -> Values:
        return {
            "lines": [
                {"id": str(at), **words_of(each, "label"), "figures": ", ".join(self.figures(each))}
                for at, each in enumerate(self.spec.get("limits") or ())
            ]
        }

    def kept(self) -> list[Message | Text]:
        return [message("What the chart draws.")]

    @staticmethod
    def figures(line: Spec) -> list[str]:
        return _NUMBER.findall(" ".join(line["at"]))

    def apply(self, typed: Typed[ChartInput]) -> None:
        if typed.has("lines"):
            put(self.spec, "limits", list(self._lines(typed.given.lines)))

    def _lines(self, rows: list[Values]) -> Iterator[Spec]:
        lines = {str(at): each for at, each in enumerate(self.spec.get("limits") or ())}
        for row in (each for each in rows if each["label"]):
            line, given = lines.get(row["id"]), re.split("[,、 ]+", folded(row["figures"]))
            if not line:
                raise fault("lines", NO_SUCH_PART)
            if len(figures := list(filter(_NUMBER.fullmatch, given))) != len(self.figures(line)):
                cause = message(
                    "“{name}” takes {count} numbers.", name=row["label"], count=len(self.figures(line))
                )
                raise fault("lines", cause)
            put_words(line, "label", row["label"], row["label_en"])
            yield line | {"at": [_with_figures(each, figures) for each in line["at"]]}


def _with_figures(formula: str, figures: list[str]) -> str:
    return _NUMBER.sub(lambda _: figures.pop(0), formula)


class Advisory(Part[Input]):
    """It has no form. It can be removed, or it would hold on to the columns that it reads."""

    schema, home = Input, ("advisories",)

    @property
    def label(self) -> Text:
        words = self.standard.advisories[list(self.siblings).index(self.name)].message
        return Text(*(re.sub(r"\{\w+\}", "…", each) for each in (words.zh, words.en)))

    def values(self) -> Values:
        return {}

    def apply(self, typed: Typed[Input]) -> None:
        pass
