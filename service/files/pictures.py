"""Reads a photo as a small upright picture. Its size is checked before any pixel is decoded."""

import struct
from contextlib import closing, suppress
from dataclasses import dataclass
from io import BytesIO
from threading import BoundedSemaphore

from PIL import ExifTags, Image, ImageFile, ImageOps, JpegImagePlugin, PngImagePlugin, WebPImagePlugin
from pillow_heif import HeifImageFile

from domain.rules.readers.typed_text import Unreadable
from domain.text import message

_JPEG, _PNG, _WEBP, _HEIC = PICTURE_TYPES = ("image/jpeg", "image/png", "image/webp", "image/heic")
_HEIC_BRANDS = (b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx", b"mif1", b"msf1")
# A single-scan JPEG, as cameras write, can be decoded at reduced size, so its limit is higher.
_MOST_MEGAPIXELS_IN_ONE_SCAN = 210
_MOST_MEGAPIXELS = {_JPEG: 65, _HEIC: 65, _PNG: 40, _WEBP: 25}
_MOST_SEGMENTS, _MOST_SCANS = 10_000, 100
_START_OF_SCAN, _END_OF_IMAGE = b"\xff\xda", b"\xff\xd9"
_DECODER_ERRORS = (OSError, SyntaxError, ValueError, EOFError, RuntimeError, IndexError, struct.error)
# Decoding takes much memory, so only two threads may decode at once.
_DECODING = BoundedSemaphore(2)


@dataclass(frozen=True)
class Picture:
    # The original's media type.
    media_type: str
    # Pixels only, without the original's metadata.
    image: Image.Image


def read_picture(name: str, content: bytes, longest_side: int) -> Picture:
    """Decodes the whole picture. Raises Unreadable if it is damaged or too large."""
    media_type = _media_type(name, content)
    try:
        image = _opened(name, content, media_type, longest_side)
        with _DECODING, closing(image):
            return Picture(media_type, _reduced(image, longest_side))
    except Unreadable:
        raise
    except Image.DecompressionBombError:
        # The WebP reader applies Pillow's own limit, far above ours, before we can see the size.
        raise Unreadable(message("{name} has too many pixels", name=name)) from None
    except _DECODER_ERRORS:
        raise Unreadable(message("{name} is cut short or damaged. Send it again", name=name)) from None


def _media_type(name: str, content: bytes) -> str:
    if content.startswith(b"\xff\xd8\xff"):
        return _JPEG
    if content.startswith(b"\x89PNG\r\n\x1a\n"):
        return _PNG
    if content.startswith(b"RIFF") and content[8:12] == b"WEBP":
        return _WEBP
    if content[4:8] == b"ftyp" and content[8:12] in _HEIC_BRANDS:
        return _HEIC
    raise Unreadable(message("{name} is not a JPEG, HEIC, PNG or WebP picture", name=name))


def _opened(name: str, content: bytes, media_type: str, longest_side: int) -> Image.Image:
    """Opens with the format's own class, because `Image.open` applies one pixel limit to all formats."""
    if media_type == _JPEG:
        return _opened_jpeg(name, content, longest_side)
    readers: dict[str, type[ImageFile.ImageFile]] = {
        _PNG: PngImagePlugin.PngImageFile,
        _WEBP: WebPImagePlugin.WebPImageFile,
        _HEIC: HeifImageFile,
    }
    image = readers[media_type](BytesIO(content))
    _limit_pixels(name, image, _MOST_MEGAPIXELS[media_type])
    if media_type == _PNG:
        # verify() reads to the last chunk and leaves the image unusable, so it is opened again.
        image.verify()
        return readers[_PNG](BytesIO(content))
    if media_type == _HEIC:
        _require_whole_boxes(content)
    return image


def _require_whole_boxes(content: bytes) -> None:
    """Refuses a truncated HEIC, which the decoder would accept. Data that a phone appends is ignored."""
    at = 0
    for _ in range(_MOST_SEGMENTS):
        size, kind = int.from_bytes(content[at : at + 4]), content[at + 4 : at + 8]
        at += int.from_bytes(content[at + 8 : at + 16]) if size == 1 else size
        if at > len(content) and kind in (b"meta", b"mdat"):
            raise EOFError
        if not size or at >= len(content):
            return


def _opened_jpeg(name: str, content: bytes, longest_side: int) -> Image.Image:
    start = _first_scan(content)
    image = JpegImagePlugin.JpegImageFile(BytesIO(content))
    is_one_scan = not image.info.get("progressive") and content[start + 4] == len(image.getbands())
    _limit_pixels(name, image, _MOST_MEGAPIXELS_IN_ONE_SCAN if is_one_scan else _MOST_MEGAPIXELS[_JPEG])
    # Phones may append a depth map or a short video after the end marker.
    end = content.index(_END_OF_IMAGE, start)
    if is_one_scan:
        # Remove the end marker. A truncated scan then raises an error, instead of being padded with grey.
        image = JpegImagePlugin.JpegImageFile(BytesIO(b"".join((memoryview(content)[:end], bytes(16)))))
    elif content.count(_START_OF_SCAN, start, end) > _MOST_SCANS:
        raise ValueError("too many scans")
    image.draft(None, _fitted(image, longest_side))
    return image


def _first_scan(content: bytes) -> int:
    at = 2
    for _ in range(_MOST_SEGMENTS):
        if content.startswith(_START_OF_SCAN, at):
            return at
        is_segment = content[at] == 0xFF and content[at + 1] not in (0, 0xFF)
        at += 2 + int.from_bytes(content[at + 2 : at + 4]) if is_segment else 1
    raise ValueError("no scan")


def _limit_pixels(name: str, image: Image.Image, megapixels: int) -> None:
    if image.width * image.height > megapixels * 10**6:
        cause = message(
            "{name} has {width} × {height} pixels; the most for this kind of picture is {limit} megapixels",
            name=name,
            width=image.width,
            height=image.height,
            limit=megapixels,
        )
        raise Unreadable(cause)


def _fitted(image: Image.Image, longest_side: int) -> tuple[int, int]:
    scale = min(1, longest_side / max(image.size))
    return max(1, round(image.width * scale)), max(1, round(image.height * scale))


def _reduced(image: Image.Image, longest_side: int) -> Image.Image:
    image.load()
    orientation = 1
    # A HEIC's decoder has already rotated it. Unreadable EXIF is no reason to refuse a photo.
    with suppress(*_DECODER_ERRORS, TypeError):
        orientation = image.getexif().get(ExifTags.Base.Orientation, 1)
    if image.mode == "I;16":
        image = image.point(lambda level: level / 256).convert("L")
    elif image.mode in ("1", "P"):
        image = image.convert("RGBA")
    small = image.resize(_fitted(image, longest_side), reducing_gap=2).convert("RGBA")
    plain = Image.new("RGB", small.size, "white")
    plain.paste(small, mask=small)
    plain.getexif()[ExifTags.Base.Orientation] = orientation
    return ImageOps.exif_transpose(plain)
