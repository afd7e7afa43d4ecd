"""Reads a report as it was sealed, whatever has happened since to its case or around it."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from io import BytesIO

from pypdf import PdfReader
from sqlalchemy import select

from domain.case import Case
from domain.case.decision import outcomes_of
from domain.case.outcome import Report
from domain.disclosures import Disclosure
from domain.office_events import OfficialTextGiven, SettingsChanged
from domain.refusals import Reason, Refusal
from domain.rules.results import RaisedAdvisory
from domain.rules.standard import Standard
from domain.text import Text, message, same_in_both
from projections import trail
from service.reports.content import Issue, ReportContent
from service.reports.copies.phrases import texts_in
from service.reports.loading import report_content
from service.settings import Settings
from service.store.files import fetch
from service.store.tables import leaves
from service.store.unit_of_work import UnitOfWork
from service.wording.language import in_both


@dataclass(frozen=True)
class Matter:
    """An advisory or a disclosure that the original prints, with the reviewer's answer."""

    words: Text
    answer: str
    needs_answer: bool
    is_annexed: bool
    disclosure: Disclosure | None = None


@dataclass(frozen=True)
class Original:
    report: Report
    content: ReportContent
    settings: Settings
    matters: Sequence[Matter]

    def typed(self) -> list[str]:
        """All the text that people typed into the case, its runs and the settings, and the standard's."""
        content = self.content
        entered = [*map(vars, content.case.history), *(run.entries for run in content.around.runs)]
        chosen = [value for value in vars(self.settings).values() if isinstance(value, str)]
        return [*texts_in(trail.plain(entered)), *chosen, *_words_of(content.standard)]


def _words_of(standard: Standard) -> list[str]:
    """What stands for a standard's English. One that was drafted from its text has Chinese there."""
    words = [standard.title, standard.source, standard.scope, standard.sampling]
    for sheet in standard.sheets.values():
        words += [
            sheet.label,
            *filter(None, [sheet.method]),
            *(each.label for each in sheet.columns.values()),
        ]
    for criterion in standard.criteria.values():
        words += [criterion.label, criterion.clause, criterion.rule]
    return [*(each.en for each in words), *(each.official for each in standard.criteria.values())]


def original_of(work: UnitOfWork, settings: Settings, case: Case, report: Report) -> Original:
    then = work.case(case.id, report.version - 1)
    content = report_content(work, then, Issue(report.number, report.stamped))
    stamp = work.db.scalar(select(leaves.c.position).filter_by(stream_id=case.id, version=report.version))
    chosen, official = dict[str, object](), ""
    for row in trail.of_types(work.db, SettingsChanged, OfficialTextGiven):
        if stamp and row.position > stamp:
            break
        if row.type == SettingsChanged.TYPE:
            chosen |= row.details["settings"]
        elif (row.details["standard"], row.details["edition"]) == (then.standard, then.edition):
            official = row.details["official_text"]
    content.additions = replace(content.additions, official_text=official)
    evaluation = content.evaluation
    if (evaluation.verdict, outcomes_of(evaluation)) != (report.verdict.outcome, report.verdict.outcomes):
        explanation = message("The readings no longer give this report's outcomes. Correct the report first.")
        raise Refusal(Reason.OUT_OF_ORDER, explanation)
    wording = {name: value for name, value in chosen.items() if isinstance(value, str)}
    matters = _matters(content, report, fetch(work.db, report.file).content)
    return Original(report, content, settings.with_chosen(wording), matters)


def _matters(content: ReportContent, report: Report, pdf: bytes) -> list[Matter]:
    """The sealed file's own data says what it prints, since other cases and calibrations change later.

    Its Chinese is put into English by today's review or else by the verdict's, if either has the same words.
    """
    sealed = json.loads(PdfReader(BytesIO(pdf)).attachments["result.json"][0])
    review = content.review
    known = [each.words for each in report.verdict.advisories]
    known += [in_both(each.message) for each in review.evaluation.advisories]
    in_english = {words.zh: words for words in known}
    disclosures = {in_both(each.advisory.message).zh: each for each in review.disclosures}
    notes = {each.key for each in review.other_advisories if each not in review.annexed}
    matters = []
    for each in sealed["advisories"]:
        words = in_english.get(each["message"], same_in_both(each["message"]))
        key = RaisedAdvisory(each["id"], each["subject"], words).key
        answer, needs_answer = report.verdict.answer_to(key), each.get("needs_answer", False)
        matters.append(Matter(words, answer, needs_answer, key not in notes, disclosures.get(words.zh)))
    return matters
