import base64
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO
from threading import Thread

import pytest
from pypdf import PdfReader

from service.reports.pdf import PdfError
from tests.pdf.samples import CSS, document, page_texts, picture, red_seal

AWKWARD = "\"';\\41 </style></title><b>{0}{pages}&amp;%s[page]"


@pytest.fixture
def server():
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.requests.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as listening:
        listening.requests = []
        Thread(target=listening.serve_forever, args=(0.01,)).start()
        yield listening
        listening.shutdown()


def referring_to(image, style, page):
    body = (
        f'<link rel="stylesheet" href="{style}"><p>本文</p>'
        f'<div><img src="{image}" style="width: 40mm; height: 40mm"></div>'
        f'<div style="height: 40mm; background: url({image})"></div>'
        f'<div><svg width="9mm" height="9mm"><image xlink:href="{image}" width="9" height="9"/></svg></div>'
        f'<div><iframe src="{page}"></iframe><object data="{page}"></object></div>'
    )
    return document(body, css=f"@import url({style}); {CSS} p {{ background: url({image}) }}")


def test_text_in_the_margins_and_title_stays_text(engine):
    pdf = engine.render(document(title=AWKWARD, running_head=AWKWARD, footer=AWKWARD, page_label="{x}{page}"))
    page = page_texts(pdf, "-raw")[1]
    assert page.count(AWKWARD.replace(" ", "")) == 2
    assert page.endswith("{x}2")
    assert PdfReader(BytesIO(pdf)).metadata.title == AWKWARD


def test_a_pdfkit_option_in_the_body_is_not_obeyed(engine):
    tag = '<meta name="pdfkit-orientation" content="Landscape">'
    pdf = engine.render(document(f"{tag}<p>{tag.replace('<', '&lt;')}</p>"))
    assert picture(pdf, 2).size == pytest.approx((210, 297), abs=1)
    assert tag.replace(" ", "") in page_texts(pdf)[1]


def test_scripts_do_not_run(engine):
    body = '<p>本文<script>document.write("R" + "AN")</script></p>'
    assert page_texts(engine.render(document(body))) == page_texts(engine.render(document("<p>本文</p>")))


def test_urls_are_not_fetched(engine, server):
    url = f"http://127.0.0.1:{server.server_port}"
    pdf = engine.render(referring_to(f"{url}/seal.png", f"{url}/style.css", f"{url}/page.html"))
    assert "本文" in page_texts(pdf)[1]
    assert server.requests == []


def test_local_files_are_not_read(engine, tmp_path):
    files = {
        tmp_path / "seal.png": base64.b64decode(red_seal().split(",")[1]),
        tmp_path / "style.css": b'p:after { content: "PRIVATE" }',
        tmp_path / "page.html": b"PRIVATE",
    }
    for path, content in files.items():
        path.write_bytes(content)
    pdf = engine.render(referring_to(*(path.as_uri() for path in files)))
    assert "PRIVATE" not in page_texts(pdf)[1]
    assert all(red - green < 50 for _, (red, green, _) in picture(pdf, 2).getcolors(2**24))


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<p>本文", "never closes a <p>"),
        ("<p><b>本文</p></b>", "</p> out of place"),
        ("本文", "outside any block"),
        ("<table><tr><td>本文</td></tr></table>", "inside <thead> or <tbody>"),
    ],
)
def test_markup_that_cannot_be_paginated_is_refused(engine, body, cause):
    with pytest.raises(PdfError, match=cause):
        engine.render(document(body))
