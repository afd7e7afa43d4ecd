import os
import shutil

import pytest

from service.reports.pdf import PdfError, pdf_engine
from service.reports.pdf.engine import Engine
from service.reports.pdf.pdfkit_printer import PdfkitPrinter
from tests.pdf.samples import document, page_texts
from tests.support.programs import program


@pytest.fixture
def wkhtmltopdf_that(tmp_path, monkeypatch):
    def install(script):
        program("timeout")
        (tmp_path / "wkhtmltopdf").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "wkhtmltopdf").chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)

    return install


def test_an_unknown_engine_is_refused_with_the_choices(tmp_path):
    with pytest.raises(PdfError, match="plutoprint or pdfkit"):
        pdf_engine("weasyprint", tmp_path)


def test_a_missing_wkhtmltopdf_is_named(font_cache, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    engine = pdf_engine("pdfkit", font_cache)
    with pytest.raises(PdfError, match="needs the program wkhtmltopdf"):
        engine.render(document())


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("echo out of memory >&2; exit 3", "status 3: out of memory"),
        ("printf %%PDF-1.4; kill -KILL $$", "died with status .*: no message"),
        ("exit 0", "not a PDF"),
        ("echo nonsense", "not a PDF"),
    ],
)
def test_a_failing_wkhtmltopdf_is_reported_with_its_cause(font_cache, wkhtmltopdf_that, script, cause):
    wkhtmltopdf_that(script)
    with pytest.raises(PdfError, match=cause):
        pdf_engine("pdfkit", font_cache).render(document())


def test_a_hanging_wkhtmltopdf_is_stopped(font_cache, wkhtmltopdf_that):
    wkhtmltopdf_that("sleep 600")
    with pytest.raises(PdfError, match="timed out"):
        Engine(PdfkitPrinter(timeout_seconds=0.1), font_cache).render(document())


def test_printing_goes_on_after_the_temporary_files_are_cleared(font_cache):
    engine = pdf_engine("plutoprint", font_cache)
    engine.render(document())
    shutil.rmtree(engine._printer._child._scratch)
    assert "強調" in page_texts(engine.render(document("<h2>強調</h2>")))[1]
