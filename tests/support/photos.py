"""Photos as phones write them, and headers that claim more than they hold."""

import struct
import zlib
from io import BytesIO
from random import Random

import pillow_heif
from PIL import ExifTags, Image

PLACE = b"Wufeng-orchard"


def scene(size=(128, 64)):
    """Red at the top left, and blue elsewhere."""
    image = Image.new("RGB", size, "blue")
    image.paste("red", (0, 0, size[0] // 2, size[1] // 2))
    return image


def noise(side=256):
    return Image.frombytes("RGB", (side, side), Random(1).randbytes(side * side * 3))


def encoded(image, kind="JPEG", orientation=1, **options):
    """It says where it was taken, in its EXIF and in its XMP."""
    exif, content = Image.Exif(), BytesIO()
    exif[ExifTags.Base.Orientation] = orientation
    exif[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSLatitudeRef: "N", ExifTags.GPS.GPSAreaInformation: PLACE}
    about = {"exif": exif.tobytes(), "xmp": b"<x:xmpmeta>" + PLACE + b"</x:xmpmeta>", **options}
    if kind == "HEIC":
        pillow_heif.from_pillow(image).save(content, enc_params={"preset": "ultrafast"}, **about)
    else:
        image.save(content, kind, comment=PLACE, **about)
    return content.getvalue()


def claiming(kind, width, height, **options):
    """A small picture whose header gives another size."""
    content = bytearray(encoded(scene(), kind, **options))
    if kind == "JPEG":
        frame = content.index(b"\xff\xc2" if options.get("progressive") else b"\xff\xc0")
        struct.pack_into(">HH", content, frame + 5, height, width)
    elif kind == "PNG":
        struct.pack_into(">II", content, 16, width, height)
        struct.pack_into(">I", content, 29, zlib.crc32(content[12:29]))
    elif kind == "HEIC":
        struct.pack_into(">II", content, content.index(b"ispe") + 8, width, height)
    else:
        content[24:30] = (width - 1).to_bytes(3, "little") + (height - 1).to_bytes(3, "little")
        struct.pack_into("<HH", content, content.index(b"\x9d\x01\x2a") + 3, width, height)
    return bytes(content)


def largest_jpeg():
    """16320 × 12240 and grey, put together from its blocks, since encoding it would take 800 MB."""
    content = BytesIO()
    Image.new("L", (16, 16), 128).save(content, "JPEG")
    header = bytearray(content.getvalue()[:-5])
    struct.pack_into(">HH", header, header.index(b"\xff\xc0") + 5, 12240, 16320)
    four_blocks = content.getvalue()[-5:-2]
    return bytes(header) + four_blocks * (16320 * 12240 // 256) + b"\xff\xd9"
