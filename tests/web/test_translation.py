import re
from string import Formatter

from bs4 import BeautifulSoup

from tests.support.catalogue import ROOT, translations, wording_in_source
from tests.support.desk import STAGES

# Units, formats and the test data's own Latin text.
NOT_WORDS = re.compile(
    r"JPEG|HEIC|PNG|WebP|YAML|DOCX|TXT|lenient|\.xlsx?|\.ods|\.csv|\.png|AGRICERT_[A-Z_]+|\w+@example\.com|"
    r"ABS|"
    r"English|Webhook|Excel|CSV|TSV|ISO|CNS|GNSS|RTK|kg/min|JSON|PDF|ODT|OLD-|SHA|min|rpm|LED|[\w.]+\.pdf|API|https://\S+|[0-9a-f]{12,}"
)
DOWNLOADS = re.compile("files|draft|pdf|/odt|/di$|dossier|workbook|blank-record|bundle")


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_the_catalogue_has_all_the_wording_and_no_more():
    known = translations()
    assert known.keys() == wording_in_source(), "run `make messages`"
    assert [english for english, chinese in known.items() if not chinese] == []
    assert [
        english for english, chinese in known.items() if placeholders(english) != placeholders(chinese)
    ] == []


def test_no_template_holds_words_of_its_own():
    for template in (ROOT / "service/web/templates").rglob("*.html"):
        markup = re.sub(r"\{\{.*?\}\}|\{%.*?%\}|\{#.*?#\}", "", template.read_text(), flags=re.DOTALL)
        soup = BeautifulSoup(markup, "html.parser")
        said = [
            soup.get_text(" "),
            *(
                tag.get(name, "")
                for tag in soup.find_all()
                for name in ("title", "placeholder", "aria-label", "alt")
            ),
        ]
        assert set(re.findall(r"[^\W\d]+", " ".join(said))) <= {"No", "PDF", "ODT", "DI", "YAML"}, (
            template.name
        )


def english_in(page):
    for keys_and_formulas in page.soup.select("code, .source textarea, textarea[name$=_en]"):
        keys_and_formulas.clear()
    return re.findall(r"[A-Za-z]{3,}", NOT_WORDS.sub("", page.soup.get_text(" ")))


def test_no_english_or_raw_key_reaches_any_chinese_page(world):
    for who, path in world.pages():
        assert english_in(world.visitor(who, "zh-TW").open(path)) == [], path


def test_every_link_on_a_case_leads_to_a_chinese_page_at_every_stage(visit, desk):
    case = desk.file()
    visitors = [visit(who, "zh-TW") for who in ("colleague", "director", "applicant")]
    for stage in STAGES:
        desk.advance(case, stage)
        for visitor in visitors:
            links = [
                link["href"] for link in visitor.open(f"/cases/{case}").soup.select("main a[href^='/cases']")
            ]
            # One of each kind: the many sheets and figures differ only in their data.
            kinds = {
                re.sub(r"/(sheets|history)/.*", r"/\1/", link): link
                for link in links
                if not DOWNLOADS.search(link)
            }
            for path in [f"/cases/{case}", *kinds.values()]:
                page = visitor.open(path)
                assert (page.status, english_in(page)) == (200, []), path


def test_dates_are_minguo_in_chinese_and_the_switch_gives_english(visit, desk):
    case, officer = desk.file(), visit(language="zh-TW")
    page = officer.open(f"/cases/{case}")
    assert "民國112年6月5日 10:00" in page.text
    english = officer.open(page.soup.find("a", string="English")["href"])
    assert (english.soup.html["lang"], english.response.request.path) == ("en", f"/cases/{case}")
    assert "2023-06-05 10:00" in english.text


def test_the_guides_quote_only_words_that_the_site_uses():
    # Part of a longer label, and what is typed in a cell or a sheet's heading.
    known = {*translations().values(), "必須回覆", "〃", "—", "購買日期"}
    for reader in ("officer", "maker", "auditor"):
        quoted = re.findall("「(.+?)」", (ROOT / f"docs/{reader}-guide.md").read_text("utf-8"))
        assert set(quoted) - known == set(), reader


def test_the_english_pages_call_a_maker_by_one_name(world):
    # The one heading that stays is an export's, which programs read.
    assert [each for each in translations() if "applicant" in each.lower()] == ["Applicant"]
    for who, path in world.pages():
        assert "Applicant" not in world.visitor(who).open(path).text, path
