"""A QR code as SVG, for a page or for print."""

import segno
from markupsafe import Markup

QUIET_ZONE = 4


def qr_code(text: str, side: str = "28mm") -> Markup:
    rows = segno.make(text, error="m", micro=False).matrix
    dark = (
        f"M{x + QUIET_ZONE} {y + QUIET_ZONE}h1v1h-1z"
        for y, row in enumerate(rows)
        for x, on in enumerate(row)
        if on
    )
    return Markup(
        '<svg width="{0}" height="{0}" viewBox="0 0 {1} {1}" aria-hidden="true"><path d="{2}"></path></svg>'
    ).format(side, len(rows) + 2 * QUIET_ZONE, "".join(dark))
