"""The modules and names that have moved since a release, in the form that `domain/old_paths.py` describes."""

from domain.old_paths import keep_old_paths

_MOVED_MODULES = {
    "domain: access=installation_events booking_guard=booking_conflicts differences=edition_differences": "",
    "domain: endings=edition_endings paper_report=past_report paperwork=office_events": "",
    "domain.case: contesting=contested_values importing=file_import moving=edition_change": "",
    "domain.case: narrating=report_text rejudging=what_if retesting=retests revising=report_changes": "",
    "domain.case: running=live_run substituting=substitutes withdrawing=attachments": "",
    "domain.disclosures: identities=particulars reviewing=case_review sittings=kit_forms": "",
    "domain.disclosures: values=value_wording": "",
    "domain.rules: advising=advisories charting=charts facts=formula_values logs=logger_table": "",
    "domain.rules: reach=formula_inputs tracing=figure_trace": "",
    "domain.rules: approximate exact figures=display surd units": "domain.rules.numbers",
    "domain.rules: cells headings log_reading=logger_export rows spelling=typed_text": "domain.rules.readers",
    "domain.rules: suggesting=suggestions values=quantities": "domain.rules.readers",
    "domain.rules.definition: compiling=formula_builder doubts=warnings": "",
    "domain.rules.formula: calculus=maths kinds=value_types slips=hints": "",
    "domain.run: tapping=taps": "",
}
_MOVED_ATTRIBUTES = {
    "domain.case.application: refuse_future refuse_past": "domain.dates",
    "domain.case.recording: SheetEvent": "domain.case.sheet_events",
    "domain.case.intake: DeadlinePassed announce_deadline deadline": "domain.case.deadlines",
    "domain.disclosures: Surroundings=ReviewContext": "",
    "domain.disclosures.model: Surroundings=ReviewContext": "",
    "domain.installation_events: DraftDiscarded DraftSaved DraftStarted": "domain.edition_events",
    "domain.installation_events: EditionProposalDropped EditionProposed": "domain.edition_events",
    "domain.installation_events: EditionWithdrawn StandardAbolished": "domain.edition_events",
    "domain.past_report: CatalogueImported=PastReportsImported PaperCorrected=PastReportCorrected": "",
    "domain.past_report: PaperReinstated=PastReportReinstated PaperReport=PastReport": "",
    "domain.past_report: PaperRevoked=PastReportRevoked PaperScanAttached=ScanAttached": "",
    "domain.past_report: PaperStruck=PastReportStruck PaperSubstituteAnswered=PastSubstituteAnswered": "",
    "domain.past_report: PaperSubstituteRequested=PastSubstituteRequested": "",
    "domain.past_report: PaperSuperseded=PastReportSuperseded": "",
}


def install() -> None:
    keep_old_paths("domain", _MOVED_MODULES, _MOVED_ATTRIBUTES)
