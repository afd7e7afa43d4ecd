import pytest

from service.reports.pdf import ENGINE_NAMES, pdf_engine
from tests.support.programs import program


@pytest.fixture(scope="session")
def font_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("fonts")


@pytest.fixture(scope="session", params=ENGINE_NAMES)
def engine_name(request):
    if request.param == "pdfkit":
        program("wkhtmltopdf")
    return request.param


@pytest.fixture(scope="session")
def engine(engine_name, font_cache):
    return pdf_engine(engine_name, font_cache)
