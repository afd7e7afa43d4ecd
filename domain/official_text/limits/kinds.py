"""Finds the kind of machine, crop or field that words are for: 引擎式, 若為黏質土壤, 具RTK者."""

import re

from domain.official_text.words.comparisons import MODAL

OPENING = re.compile(
    r"^(?:並且|而且|以及|其中|另外|此外|同時(?![刻間])|但是?|惟|且|並(?![列聯排])|而|及|或|另|又|則"
    r"|其(?![他餘它])"
    r"|[該本]機(?![械體])具?|供試機|實測(?!值)|測得|[之的、: ])+"
)
_SAID = re.compile(r"(?:(?:若|如|倘)(?:為|屬|係|採用?)|屬於?|對於|至於)(.{2,20}?)(?:者|時|則|(?=其)|$)")
_NAMED = re.compile(
    r"[^:]{1,24}?(?:機型|機種|品種|(?<![方模形型公程])式(?:[^之的,]{0,5}?機(?![械體身構台])[型種]?)?"
    r"|(?<![成造類])型(?![式號錄態]))者?"
)
_SUCH = re.compile(r".{2,24}?(?<!操作|駕駛|使用|作業)(?<![兩二三前後或業])者(?![之的])")
# How a description of a machine starts or ends. Any other 者 may count samples: 達70%以上者.
_DESCRIBES = re.compile(
    "^(?:具|採|使用|以(?![上下內])|附|裝|配|兼|供|未[具裝附配設]|非|屬|其[他餘它]|用於)|[式型用動]者$"
    "|口徑|排氣量|馬力|功率|[容載]量|機體|[割耕噴]寬|[割耕噴]幅|作業寬|行數|c\\.?c|[kK]W|[hH][pP]|PS"
)
_MACHINE = re.compile(
    r"(?:以|具|使用|採用|裝設|配備|附).{2,20}之.{0,6}機|[^之的時後]{1,10}(?<![該本主停開關])機"
)
# Parts of a machine, and states of it, that end in 機 too.
_PART = re.compile("(?:風|壓縮|燃燒|[昇升]降|輸送|發電|冷|熱|供試|測定)機$")


def split_kind(words: str) -> tuple[str, str]:
    """Splits 電動機型電池續航力 into the kind that it starts with and the rest."""
    words = OPENING.sub("", words)
    if found := _SAID.match(words):
        kind = found[1]
    elif (found := _NAMED.match(words)) and not re.search("[時後]|之.*之", found[0]):
        kind = re.sub("^[於在]|者$", "", found[0])
    elif (found := _SUCH.match(words)) and _DESCRIBES.search(found[0]):
        kind = found[0]
    else:
        return "", words
    return ("", words) if MODAL.search(kind) else (kind, words[found.end() :])


def kind_of(phrase: str) -> str:
    """The kind, if the phrase only names one: 若為鋤草專用中耕機, 以直流馬達為動力源之撒佈機."""
    kind, rest = split_kind(phrase)
    if kind:
        return kind if re.fullmatch("(?:則|部分|方面|之?機[具械]?)?", rest) else ""
    return rest if _MACHINE.fullmatch(rest) and not MODAL.search(rest) and not _PART.search(rest) else ""
