"""Which photos are taken, and how they are turned."""

import pytest
from PIL import Image, ImageFile
from pillow_heif import HeifImageFile

from domain.rules.readers.typed_text import Unreadable
from service.files.pictures import read_picture
from service.wording.language import say
from tests.support.photos import claiming, encoded, noise, scene

KINDS = ["JPEG", "HEIC", "PNG", "WEBP"]
# By EXIF orientation: whether the sides change places, and the corner to which the stored top left goes.
TURNS = {
    1: (False, (0, 0)),
    2: (False, (1, 0)),
    3: (False, (1, 1)),
    4: (False, (0, 1)),
    5: (True, (0, 0)),
    6: (True, (1, 0)),
    7: (True, (1, 1)),
    8: (True, (0, 1)),
}


def cause(content):
    with pytest.raises(Unreadable) as caught:
        read_picture("a", content, 64)
    return say(caught.value.cause)


@pytest.mark.parametrize("kind", KINDS)
def test_a_photo_comes_out_upright_and_bare(kind):
    for orientation, (is_on_its_side, corner) in TURNS.items():
        picture = read_picture("a", encoded(scene(), kind, orientation), 64)
        assert (picture.media_type, picture.image.info) == (f"image/{kind.lower()}", {})
        assert picture.image.size == ((32, 64) if is_on_its_side else (64, 32))
        assert picture.image.resize((2, 2), Image.Resampling.BOX).getpixel(corner)[0] > 200


@pytest.mark.parametrize(
    ("kind", "options"),
    [*((kind, {}) for kind in KINDS), ("JPEG", {"progressive": True}), ("HEIC", {"tile_size": 128})],
)
def test_a_photo_that_is_cut_short_is_refused(kind, options, english):
    whole = encoded(noise(), kind, **options)
    read_picture("a", whole, 64)
    for kept in (30, len(whole) // 2, len(whole) - 20):
        assert "cut short" in cause(whole[:kept])


def test_a_short_jpeg_is_refused_though_it_is_padded_or_given_an_end(english):
    whole = encoded(noise())
    for ending in (bytes(len(whole)), b"\xff\xd9"):
        assert "cut short" in cause(whole[: len(whole) * 9 // 10] + ending)
    assert "cut short" in cause(claiming("JPEG", 16320, 12240))


def test_what_phones_and_editors_write_is_taken():
    for content in (
        encoded(scene()) + b"a short film",
        encoded(scene(), "MPO", save_all=True, append_images=[scene()]),
        encoded(scene(), restart_marker_blocks=1),
        encoded(scene(), exif=b"Exif\0\0nonsense"),
        *(encoded(scene().convert(mode)) for mode in ("L", "CMYK")),
        *(encoded(scene().convert(mode), "PNG") for mode in ("1", "P", "LA", "RGBA")),
        encoded(Image.new("I;16", (128, 64), 2**15), "PNG"),
    ):
        image = read_picture("a", content, 64).image
        assert image.size == (64, 32)
        assert image.convert("L").getextrema()[0] < 200


@pytest.mark.parametrize(
    ("kind", "options", "megapixels"),
    [
        ("JPEG", {}, 210),
        ("JPEG", {"progressive": True}, 65),
        ("HEIC", {}, 65),
        ("PNG", {}, 40),
        ("WEBP", {}, 25),
    ],
)
def test_too_many_pixels_are_refused_by_the_header(kind, options, megapixels, english, monkeypatch):
    content = claiming(kind, 14_000, megapixels * 10**6 // 14_000 + 1, **options)
    for reader in (ImageFile.ImageFile, HeifImageFile):
        monkeypatch.setattr(reader, "load", lambda _: pytest.fail("it was decoded"))
    assert cause(content).endswith(f"is {megapixels} megapixels")


@pytest.mark.parametrize("kind", KINDS)
def test_a_decompression_bomb_is_refused(kind, english):
    assert "pixels" in cause(claiming(kind, 16_000, 16_000))
