"""Embeds a definition's pictures in the definition, so that its digest covers them."""

from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator, Mapping
from pathlib import PurePath

from domain.rules.definition import DefinitionError, Fault
from domain.rules.problems import InvalidInput
from domain.rules.readers.typed_text import Unreadable
from domain.rules.standard import Standard


def embed_pictures(definition: Mapping[str, object], read: Callable[[str], bytes]) -> None:
    """Turns each picture's `file` into its `data`. Only a file beside the definition can be named."""
    for sheet, index, picture in _pictures(definition):
        if isinstance(name := picture.get("file"), str):
            try:
                picture["data"] = b64encode(read(PurePath(name).name)).decode()
            except InvalidInput as error:
                place = ("sheets", sheet, "pictures", index, "file")
                raise DefinitionError([Fault(place, each.cause) for each in error.problems]) from None
            del picture["file"]


def require_whole_pictures(standard: Standard) -> None:
    """Decodes each picture, so that a damaged one is refused before a report has to print it."""
    for sheet in standard.sheets.values():
        for index, picture in enumerate(sheet.pictures):
            # Imported here, since Pillow takes longer to load than a dossier takes to judge.
            from service.files.pictures import read_picture

            try:
                read_picture(picture.caption.zh, b64decode(picture.data), longest_side=64)
            except Unreadable as error:
                raise DefinitionError([Fault(("sheets", sheet.id, "pictures", index), error.cause)]) from None


def _pictures(definition: Mapping[str, object]) -> Iterator[tuple[str, int, dict[str, object]]]:
    sheets = definition.get("sheets")
    for name, sheet in sheets.items() if isinstance(sheets, dict) else ():
        listed = sheet.get("pictures") if isinstance(sheet, dict) else None
        for index, picture in enumerate(listed if isinstance(listed, list) else ()):
            if isinstance(picture, dict):
                yield name, index, picture
