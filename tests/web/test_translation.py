import re
from string import Formatter

from bs4 import BeautifulSoup
from eventsourcing.utils import _topic_cache

from service.wording.events import HEADLINES
from tests.support.catalogue import ROOT, translations, wording_in_source
from tests.support.desk import STAGES

# Units, formats and the test data's own Latin text.
NOT_WORDS = re.compile(
    r"English|Webhook|Excel|CSV|TSV|YAML|ISO|CNS|GNSS|RTK|kg/min|JSON|PDF|SHA|min|rpm|LED|[\w.]+\.pdf|[0-9a-f]{32}"
)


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
        assert set(re.findall(r"[^\W\d]+", " ".join(said))) <= {"No", "PDF"}, template.name


def test_every_kind_of_event_has_a_sentence():
    assert {
        topic.partition(".")[2] for topic in _topic_cache if topic.startswith(("case.", "run."))
    } <= HEADLINES.keys()


def test_no_english_reaches_any_chinese_page_at_any_stage(visit, desk):
    case = desk.file()
    visitors = [visit(who, "zh-TW") for who in ("colleague", "director")]
    for stage in STAGES:
        desk.advance(case, stage)
        downloads = "language|files|draft|pdf|dossier|workbook|blank-record" + "|standards" * (
            stage != "filed"
        )
        for visitor in visitors:
            seen, waiting = set(), ["/", "/missing"]
            while waiting:
                seen.add(path := waiting.pop())
                page = visitor.open(path)
                assert page.status == (404 if path == "/missing" else 200), path
                for keys_and_formulas in page.soup.select("code"):
                    keys_and_formulas.clear()
                assert re.findall(r"[A-Za-z]{3,}", NOT_WORDS.sub("", page.soup.get_text(" "))) == [], path
                links = {link["href"] for link in page.soup.select("a[href^='/']")} - seen - set(waiting)
                waiting += [link for link in links if not re.search(downloads, link)]


def test_dates_are_minguo_in_chinese_and_the_switch_gives_english(visit, desk):
    case, officer = desk.file(), visit(language="zh-TW")
    page = officer.open(f"/cases/{case}")
    assert "民國112年6月5日 10:00" in page.text
    english = officer.open(page.soup.find("a", string="English")["href"])
    assert (english.soup.html["lang"], english.response.request.path) == ("en", f"/cases/{case}")
    assert "2023-06-05 10:00" in english.text
