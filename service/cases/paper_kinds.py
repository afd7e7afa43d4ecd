"""Guesses what kind of paper a file is from its name. A person confirms the guess."""

import re

from domain.case.application import DocumentKind
from domain.rules.readers.typed_text import folded

# The first match wins, so that 引擎規格表 is not the machine's table, nor 申請書附件-型錄 the application.
_WORDS = {
    DocumentKind.PAYMENT_PROOF: "繳費|匯款|轉帳|收據|payment|remittance|receipt",
    DocumentKind.CONTRACT: "合約|契約|contract",
    DocumentKind.POWER_DOCUMENT: "(馬力|功率|動力|引擎|馬達|電動機)(證明|規格|型錄)|proof of power|power doc",
    DocumentKind.SELF_TEST_RECORD: "自行測|自測|自我測|測[定試][紀記]錄|self ?test",
    DocumentKind.ASSEMBLY_DRAWING: r"(組[合立裝]|構造|結構|爆炸|三視)圖|圖面|assembly|drawing|\.d(wg|xf)$",
    DocumentKind.REGISTRATION: "登記|執照|營登|registration|licen[cs]e",
    DocumentKind.CATALOGUE: r"型錄|目錄|catalog|brochure|leaflet|(?<![a-z])dm(?![a-z])",
    DocumentKind.SPECIFICATION_TABLE: "規格|諸元|(?<![a-z])spec(?!ial|imen)",
    DocumentKind.APPLICATION_FORM: "申請|application",
}


def guessed_kind(name: str) -> DocumentKind | None:
    words = re.sub("[_-]", " ", folded(name))
    return next((kind for kind, pattern in _WORDS.items() if re.search(pattern, words)), None)
