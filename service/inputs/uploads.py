"""Fields for uploaded files: bytes from a form, or `{name, content_base64}` in JSON."""

import binascii
import mimetypes
import re
from typing import Unpack

from marshmallow import fields

from domain.rules.readers.typed_text import Unreadable, quoted
from domain.text import message
from service.files.pictures import read_picture
from service.inputs.fields import Blank, FieldOptions, Holds, refused
from service.store.files import File

LARGEST_UPLOAD_MB = 20
_LARGEST_PHOTO_MB = 50
LONGEST_NAME = 120
UNKNOWN_TYPE = "application/octet-stream"


class Upload(Holds[File, Blank], fields.Dict):
    _largest_mb = LARGEST_UPLOAD_MB

    def __init__(self, **options: Unpack[FieldOptions[Blank]]) -> None:
        super().__init__(**options)
        parts = {"name": {"type": "string"}, "content_base64": {"type": "string"}}
        self.metadata = {**self.metadata, "properties": parts}

    def _deserialize(self, value: object, *_: object, **__: object) -> File:  # type: ignore[override]
        name, content = (value.name, value.content) if isinstance(value, File) else self._decoded(value)
        name = _plain_name(name)
        if not content:
            raise refused(message("{name} is empty", name=name))
        self._limit(name, len(content))
        return File(name, self.media_type(name, content), content)

    def _limit(self, name: str, size: int) -> None:
        if size > self._largest_mb * 2**20:
            raise refused(message("{name} is larger than {limit} MB", name=name, limit=self._largest_mb))

    def _decoded(self, value: object) -> tuple[str, bytes]:
        match value:
            case {"name": str(name), "content_base64": str() | memoryview() as given}:
                encoded = "".join(given.split()) if isinstance(given, str) else given
                padding = sum(each in ("=", ord("=")) for each in encoded[-2:])
                self._limit(_plain_name(name), len(encoded) // 4 * 3 - padding)
                try:
                    return name, binascii.a2b_base64(encoded, strict_mode=True)
                except ValueError:
                    raise refused(message("{name} is not valid base64", name=quoted(name))) from None
        raise refused(message("a file is given as name and content_base64"))

    def media_type(self, name: str, content: bytes) -> str:
        return mimetypes.guess_type(f"file.{name.rpartition('.')[2]}")[0] or UNKNOWN_TYPE


class Photo(Upload[Blank]):
    """An uploaded photo. Pages display it, so its type is taken from its content, not from its name."""

    _largest_mb = _LARGEST_PHOTO_MB

    def media_type(self, name: str, content: bytes) -> str:
        try:
            return read_picture(name, content, longest_side=64).media_type
        except Unreadable as error:
            raise refused(error.cause) from None


def _plain_name(name: str) -> str:
    last = re.split(r"[/\\]", name)[-1]
    return "".join(char for char in last if char.isprintable()).strip()[-LONGEST_NAME:] or "file"
