"""Files in a command: bytes from a form, or `{name, content_base64}` in JSON."""

import base64
import io
import mimetypes
import re
from collections.abc import Mapping
from typing import Unpack

from marshmallow import fields
from PIL import Image

from domain.rules.spelling import quoted
from domain.text import message
from service.inputs.fields import Blank, FieldOptions, Holds, refused
from service.store.files import File

LARGEST_UPLOAD_MB = 20
LONGEST_NAME = 120
UNKNOWN_TYPE = "application/octet-stream"


class Upload(Holds[File, Blank], fields.Dict):
    def __init__(self, **options: Unpack[FieldOptions[Blank]]) -> None:
        super().__init__(**options)
        parts = {"name": {"type": "string"}, "content_base64": {"type": "string"}}
        self.metadata = {**self.metadata, "properties": parts}

    def _deserialize(self, value: object, *_: object, **__: object) -> File:  # type: ignore[override]
        name, content = (value.name, value.content) if isinstance(value, File) else _decoded(value)
        name = _plain_name(name)
        if not content:
            raise refused(message("{name} is empty", name=name))
        if len(content) > LARGEST_UPLOAD_MB * 2**20:
            raise refused(message("{name} is larger than {limit} MB", name=name, limit=LARGEST_UPLOAD_MB))
        return File(name, self.media_type(name, content), content)

    def media_type(self, name: str, content: bytes) -> str:
        return mimetypes.guess_type(f"file.{name.rpartition('.')[2]}")[0] or UNKNOWN_TYPE


class Photo(Upload[Blank]):
    """Pages show photos, so their type comes from their content and not from their name."""

    def media_type(self, name: str, content: bytes) -> str:
        try:
            with Image.open(io.BytesIO(content), formats=["JPEG", "PNG", "WEBP"]) as image:
                image.verify()
                # A phone's JPEG with a depth map is reported as MPO.
                return "image/jpeg" if image.format == "MPO" else Image.MIME[str(image.format)]
        except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
            raise refused(message("{name} is not a JPEG, PNG or WebP picture", name=name)) from None


def _decoded(value: object) -> tuple[str, bytes]:
    match value:
        case {"name": str(name), "content_base64": str(encoded)} if isinstance(value, Mapping):
            try:
                return name, base64.b64decode("".join(encoded.split()), validate=True)
            except ValueError:
                raise refused(message("{name} is not valid base64", name=quoted(name))) from None
    raise refused(message("a file is given as name and content_base64"))


def _plain_name(name: str) -> str:
    last = re.split(r"[/\\]", name)[-1]
    return "".join(char for char in last if char.isprintable()).strip()[-LONGEST_NAME:] or "file"
