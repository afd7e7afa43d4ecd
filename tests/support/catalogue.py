"""Finds the wording in the source. Run as a module, it updates the catalogue."""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from service.wording.language import CATALOGUE

ROOT = Path(__file__).parents[2]
METHODS = [("**.py", "python"), ("web/templates/**.html", "jinja2.ext:babel_extract")]
KEYWORDS = dict.fromkeys(["_", "N_", "message"])


def wording_in_source():
    options = {"web/templates/**.html": {"silent": "false"}}
    return {
        found[2]
        for package in ("domain", "service")
        for found in extract_from_dir(
            ROOT / package, METHODS, options, KEYWORDS, directory_filter=lambda _: True
        )
    }


def translations():
    with CATALOGUE.open("rb") as file:
        return {entry.id: entry.string for entry in read_po(file) if entry.id}


def update(known):
    catalogue = Catalog(locale="zh_TW")
    for wording in sorted(wording_in_source(), key=lambda text: (text.lower(), text)):
        catalogue.add(wording, known.get(wording, "")).flags.clear()
    with CATALOGUE.open("wb") as file:
        file.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n')
        write_po(file, catalogue, width=0, omit_header=True)


if __name__ == "__main__":
    update(translations())
