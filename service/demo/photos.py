"""Draws a picture that the demo uses as a phone's photo."""

from io import BytesIO

from PIL import ExifTags, Image, ImageDraw

from service.store.files import File


def photo_of_a_carrier(name: str) -> File:
    """It is stored sideways with an EXIF orientation, as a phone's is, so pages must rotate it."""
    image, content, exif = Image.new("RGB", (480, 360), "lightblue"), BytesIO(), Image.Exif()
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 270, 480, 360), "gray")
    draw.rectangle((90, 190, 390, 250), "seagreen")
    draw.rectangle((300, 130, 330, 190), "seagreen")
    for centre in (150, 330):
        draw.ellipse((centre - 35, 225, centre + 35, 295), "black")
    exif[ExifTags.Base.Orientation] = 6
    image.transpose(Image.Transpose.ROTATE_90).save(content, "JPEG", exif=exif)
    return File(f"{name}.jpg", "image/jpeg", content.getvalue())
