from io import BytesIO
from zipfile import ZipFile

import pytest
from bs4 import BeautifulSoup

from service.reports.odt import odt_of
from service.reports.pdf import pdf_engine
from service.reports.templating import framed
from service.reports.typesetting import on_one_line, typeset, unbroken
from tests.support.pdfs import run
from tests.support.programs import program

VARIATION = r"$$CV = \frac{\sqrt{\frac{\sum (M_i - \bar{M})^2}{n-1}}}{\bar{M}} \times 100\%$$"


def in_a_line(text):
    return "".join(BeautifulSoup(typeset(text), "html.parser").get_text().split())


@pytest.mark.parametrize(
    ("pasted", "expected"),
    [
        (r"$$\text{打滑率(\%)} = \frac{N_0 - N}{N_0} \times 100\%$$", "打滑率(%)=[(N0−N)/N0]×100%"),
        (r"在 $\pm 10\%$ 以內", "在±10%以內"),
        (r"依 \(a \le 5%\) 及 \[b^2\] 計", "依a≤5%及b2計"),
        (r"公式為 F = \frac{a}{b+c}，其中", "公式為F=[a/(b+c)]，其中"),
        (on_one_line("$$\n\\sqrt{a+b}\n$$"), "√(a+b)"),
    ],
)
def test_pasted_latex_is_set(pasted, expected):
    assert in_a_line(pasted) == expected


@pytest.mark.parametrize(
    "text", [r"$\frac{a$", r"$\frac{a}$", r"$\nosuch x$", "$x^$", "NT$300或NT$500", "<b>a_b</b>", r"C:\data"]
)
def test_what_is_no_formula_is_printed_as_it_is(text):
    assert in_a_line(text) == text.replace(" ", "")


def test_markup_in_a_formula_stays_text():
    assert not BeautifulSoup(typeset(r"$\text{<img src=x>} &lt;b&gt;$ $\text{<u>}$"), "html.parser")(
        ["img", "u", "b"]
    )


def test_a_figure_is_kept_with_its_unit():
    kept = BeautifulSoup(unbroken("速度 17.59 km/h，<重> 600 公斤，型號 EM-48A"), "html.parser")
    assert [each.text for each in kept("span")] == ["17.59 km/h，", "600 公斤，"]
    assert "<重>" in kept.text


@pytest.mark.parametrize("engine", ["plutoprint", "pdfkit"])
def test_both_engines_stack_a_fraction(engine, new_home, tmp_path):
    if engine == "pdfkit":
        program("wkhtmltopdf")
    body = "<p>" + str(typeset(r"$F = \frac{upper}{lower} \times \sqrt{\sum \bar{x}}$")) + "</p>"
    (path := tmp_path / "formula.pdf").write_bytes(
        pdf_engine(engine, new_home() / "cache").render(framed("公式", body, ""))
    )
    words = {
        each.text: each for each in BeautifulSoup(run("pdftotext", "-bbox", path, "-"), "html.parser")("word")
    }
    upper, lower = (
        {side: float(at) for side, at in words[name].attrs.items()} for name in ("upper", "lower")
    )
    assert upper["ymin"] + 8 < lower["ymin"]
    assert abs(upper["xmin"] - lower["xmin"]) < 4
    assert not set("\\/[") & set("".join(words))


def test_the_editable_copy_keeps_a_formula_with_its_scripts_and_bars():
    packed = odt_of(framed("公式", f"<p>{typeset(VARIATION)}</p>", ""))
    paragraph = BeautifulSoup(ZipFile(BytesIO(packed)).read("content.xml"), "xml").find("text:p")
    assert "".join(paragraph.text.split()) == "CV=[(√[(∑(Mi−M)2)/(n−1)])/M]×100%"
    styles = [(each.text, each["text:style-name"]) for each in paragraph("text:span")]
    assert styles == [("i", "lowered"), ("M", "overlined"), ("2", "raised"), ("M", "overlined")]
