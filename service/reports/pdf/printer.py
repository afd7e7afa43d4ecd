"""The interface that each engine's printer implements: one HTML page to one PDF."""

from typing import Protocol

from service.reports.pdf.fonts import Fonts

POINTS_PER_MM = 72 / 25.4
A4_WIDTH_MM = 210
A4_HEIGHT_MM = 297
TIMEOUT_SECONDS = 60.0


class Printer(Protocol):
    def print(self, css: str, body: str, fonts: Fonts, page_height_mm: int) -> bytes:
        """Prints on pages 210 mm wide, without margins. The engine scales an enlarged PDF back down."""


def html_page(css: str, body: str) -> str:
    policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
    inert_css = css.replace("</", "<\\/")
    return (
        '<!DOCTYPE html><html lang="zh-TW"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        f"<style>{inert_css}</style></head><body>{body}</body></html>"
    )
