"""Writes a letter as DI, the XML that Taiwan's agencies exchange, following `104_2_utf8.dtd`."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from domain.rules.readers.typed_text import folded
from service.reports.content import numeral
from service.reports.letters.content import LetterContent, letter_date

DI = "application/xml"
_PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE 函 SYSTEM "104_2_utf8.dtd">\n'
# As in 農試工字第1120001234A號: the 字, the year, the serial number and a branch.
_REFERENCE = re.compile(r"(.+)字第([0-9]{3})([0-9]{7})([0-9a-z]?)號")


def exchange_xml(letter: LetterContent) -> bytes:
    root, issuer = Element("函"), letter.issuer
    _add(root, "發文機關", 全銜=issuer.issuer_name, 機關代碼=issuer.agency_code)
    SubElement(root, "函類別", 代碼="函")
    _add(root, "地址", issuer.issuer_address)
    for contact in letter.contacts or [""]:
        _add(root, "聯絡方式", contact)
    _add(root, "受文者", 全銜=letter.to.company, 機關代碼=letter.to.tax_id)
    _add(root, "發文日期", 年月日=letter_date(letter.dated))
    if parts := _REFERENCE.fullmatch(folded(letter.reference).replace(" ", "")):
        branch = {"支號": parts[4].upper()} if parts[4] else {}
        _add(_add(root, "發文字號", 字=parts[1].upper()), "文號", 年度=parts[2], 流水號=parts[3], **branch)
    else:
        _add(root, "發文字號", 文字=letter.reference)
    SubElement(root, "速別", 代碼=letter.speed)
    if letter.enclosures:
        _add(root, "附件", 文字=letter.enclosures)
    _add(root, "主旨", 文字=letter.text.subject)
    if letter.text.items:
        section = SubElement(root, "段落", 段名="說明：")
        for number, item in enumerate(letter.text.items, 1):
            _add(section, "條列", 文字=item).set("序號", f"{numeral(number)}、")
    _add(root, "正本", 全銜=letter.to.company)
    if letter.copies:
        copies = SubElement(root, "副本")
        for name in letter.copies:
            _add(copies, "全銜", name)
    if issuer.signer:
        _add(root, "署名", issuer.signer)
    indent(root)
    return (_PROLOGUE + tostring(root, "unicode") + "\n").encode()


def _add(parent: Element, tag: str, text: str = "", /, **children: str) -> Element:
    element = SubElement(parent, tag)
    element.text = text
    for name, value in children.items():
        _add(element, name, value)
    return element
