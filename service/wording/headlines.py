"""Each event's headline and label by its type, and the labels of the details beneath a headline."""

from domain.event_classes import EVENT_CLASSES
from service.wording.language import N_

# The order of the audit trail's filter. An event need not be listed: the others follow these.
_ORDER = """
    application_filed application_amended document_attached document_withdrawn application_returned
    application_resubmitted application_accepted fee_revised payment_reported units_offered report_written
    letter_edited letter_sent message_sent message_received note_made settings_changed wording_set
    official_text_given account_requested account_request_approved account_request_declined
    fee_charged fee_reduced payment_received payment_corrected fee_refunded case_held case_resumed
    case_registered lead_reassigned day_booked day_moved day_cancelled day_confirmed another_day_asked
    day_reminded booked_despite feed_opened feed_revoked kit_entry_received values_contested
    contest_settled unit_sampled serials_corrected draw_corrected survey_checked particulars_recorded
    measurement_recorded particulars_corrected measurement_corrected sheet_annotated photo_withdrawn
    observation_corrected file_imported edition_changed deadline_passed run_opened run_ended run_started
    run_paused run_resumed run_noted run_stopped run_entry_corrected run_inspected run_abandoned
    milestone_reached milestone_withdrawn retest_opened case_submitted case_sent_back verdict_issued
    report_stamped report_reopened report_kept report_revoked substitute_requested substitute_answered
    translation_written translation_issued certified_copy_issued
    case_withdrawn application_rejected catalogue_imported paper_report_recorded paper_report_corrected
    paper_scan_attached paper_report_superseded paper_report_reinstated paper_report_revoked
    paper_revocation_undone
    paper_report_struck paper_substitute_requested paper_substitute_answered edition_published
    edition_proposed edition_proposal_dropped edition_withdrawn standard_abolished draft_started
    draft_saved draft_discarded clause_commented comment_settled amendment_explained
    disclosure_noted report_number_set instrument_added instrument_calibrated
    calibration_withdrawn instrument_retired signed_in sign_in_refused account_added account_edited
    roles_changed account_disabled account_enabled password_changed password_link_made second_factor_added
    second_factor_removed subject_linked subject_unlinked token_issued token_revoked list_exported
    evidence_exported backup_made backup_restored log_key_changed session_key_changed
"""
HEADLINES = {
    kind: EVENT_CLASSES[kind].HEADLINE.template for kind in dict.fromkeys([*_ORDER.split(), *EVENT_CLASSES])
}
KIND_LABELS = {kind: event.LABEL.template for kind, event in EVENT_CLASSES.items() if event.LABEL}
LISTING_TITLES = {
    "events": N_("Audit trail"),
    "serials": N_("Serial numbers in two cases"),
    "passes-after-failure": N_("Reports that passed after a failure"),
    "statistics": N_("Statistics"),
    "failures": N_("Most-failed criteria"),
    "register": N_("Register of valid reports"),
    "changes": N_("Changes to the register"),
    "instrument-use": N_("Reports that used an instrument"),
    "replaced": N_("Valid reports under a replaced edition"),
    "stuck": N_("Cases that are waiting"),
    "standards": N_("Progress of every standard"),
    "year": N_("A year's summary"),
    "claims": N_("Check subsidy claims"),
    "what-if": N_("Try an edition on past verdicts"),
}
LABELS = {
    "company": N_("Maker"),
    "tax_id": N_("Unified business number"),
    "address": N_("Address"),
    "contact": N_("Contact person"),
    "phone": N_("Telephone"),
    "email": N_("E-mail"),
    "brand": N_("Brand"),
    "model": N_("Model"),
    "applied_on": N_("Date of the application"),
    "letter_number": N_("Maker's reference"),
    "description": N_("Outline of the machine"),
    "observed_on": N_("Date of the test"),
    "place": N_("Place of the test"),
    "conditions": N_("Ground and weather"),
    "instruments": N_("Instruments"),
    "people": N_("Who attends besides the lead tester"),
    "entered_at": N_("Entered in the field"),
    "drawn_on": N_("Date of the draw"),
    "witness": N_("Witness"),
    "recipient": N_("Recipient"),
    "comparison": N_("How the two compare"),
    "certificate": N_("Certificate number"),
    "due_on": N_("Due"),
    "amount": N_("Amount"),
    "owed": N_("Still to pay"),
    "measuring_range": N_("Measuring range"),
    "uncertainty": N_("Measurement uncertainty"),
    "receipt_number": N_("Receipt number"),
    "reference": N_("Letter's reference"),
    "subject": N_("Subject"),
    "body": N_("Items"),
    "text": N_("Message"),
    "machine_name": N_("The maker's name for the machine"),
    "summary": N_("Summary of the machine"),
    "discussion": N_("Discussion and suggestions"),
    "checked": N_("How you made sure"),
    "closed_substitute": N_("Substitute not recognised, since the report is revoked"),
    "reason": N_("Reason"),
    "note": N_("Note"),
    "remarks": N_("Reviewer's remarks"),
}


SETTING_LABELS = {
    "issuer_name": N_("The laboratory's name"),
    "issuer_address": N_("Address"),
    "issuer_contact": N_("Contact person"),
    "issuer_phone": N_("Telephone"),
    "issuer_email": N_("E-mail"),
    "agency_code": N_("Agency code"),
    "signer": N_("Signer of letters"),
    "legal_basis": N_("Legal basis"),
    "seal_picture": N_("The seal's picture"),
    "payment_details": N_("How to pay"),
    "fees": N_("Fees by standard"),
    "days_to_pay": N_("Days to pay"),
    "days_to_amend": N_("Days to amend"),
    "days_off": N_("Further days off"),
    "working_days": N_("Further working days"),
    "strict_separation": N_("Refuse any step that lacks a second person"),
    "account_requests": N_("Let makers ask for an account"),
    "public_companies": N_("Show company names in the public register"),
    "public_pdfs": N_("Let anyone download the valid reports that found a pass"),
}


PAST_REPORT_LABELS = {
    "standard": N_("Standard"),
    "company": N_("Maker"),
    "tax_id": N_("Unified business number"),
    "brand": N_("Brand"),
    "model": N_("Model"),
    "machine": N_("Machine kind"),
    "issued_on": N_("Issued"),
    "verdict": N_("Verdict"),
    "note": N_("Note"),
}
