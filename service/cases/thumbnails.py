"""A photo's thumbnail and its picture for a screen. Each is made once, and kept in the cache folder."""

from collections.abc import Callable
from contextlib import suppress
from enum import StrEnum, auto
from io import BytesIO
from pathlib import Path
from threading import Lock
from uuid import uuid4

from PIL import Image, ImageDraw

from domain.events import Attachment
from domain.rules.readers.typed_text import Unreadable
from service.files.pictures import read_picture
from service.store.files import File


class Preview(StrEnum):
    THUMBNAIL = auto()
    PICTURE = auto()


_LONGEST_SIDE = {Preview.THUMBNAIL: 320, Preview.PICTURE: 2000}
# A page asks for all of its thumbnails at once, and each needs its original in memory.
_MAKING = Lock()


def preview_of(photo: Attachment, wanted: Preview, folder: Path, original: Callable[[], File]) -> File:
    paths = {each: folder / f"{photo.sha256}-{side}.jpg" for each, side in _LONGEST_SIDE.items()}
    if not (content := _kept(paths[wanted])):
        with _MAKING:
            if not (content := _kept(paths[wanted])):
                made = _made(original())
                for each, path in paths.items():
                    _keep(path, made[each])
                content = made[wanted]
    return File(f"{photo.name.rpartition('.')[0] or photo.name}-{wanted}.jpg", "image/jpeg", content)


def _made(original: File) -> dict[Preview, bytes]:
    try:
        image = read_picture(original.name, original.content, max(_LONGEST_SIDE.values())).image
    except Unreadable:
        # A picture can be unreadable: documents are not checked on upload, nor were photos in 0.1.0.
        image = _crossed_out()
    return {each: _jpeg(image, side) for each, side in _LONGEST_SIDE.items()}


def _crossed_out() -> Image.Image:
    image = Image.new("RGB", (160, 120), "gainsboro")
    for line in ((0, 0, 160, 120), (0, 120, 160, 0)):
        ImageDraw.Draw(image).line(line, "gray", 2)
    return image


def _jpeg(image: Image.Image, longest_side: int) -> bytes:
    small, content = image.copy(), BytesIO()
    small.thumbnail((longest_side, longest_side))
    small.save(content, "JPEG", quality=85)
    return content.getvalue()


def _kept(path: Path) -> bytes:
    with suppress(OSError):
        return path.read_bytes()
    return b""


def _keep(path: Path, content: bytes) -> None:
    """Caches a preview atomically. A failure such as a full disk is ignored, so the photo still shows."""
    partial = path.with_suffix(f".{uuid4().hex}")
    with suppress(OSError):
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        try:
            partial.write_bytes(content)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
