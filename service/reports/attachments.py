"""The data that is attached to a sealed report, and its digest, which the QR code carries."""

import json
from collections.abc import Mapping
from hashlib import sha256

from domain.rules.dossier import dossier_document
from service.reports.content import ReportContent
from service.wording.evaluation import disclosure_json, evaluation_json


def attached_data(content: ReportContent, is_specimen: bool) -> dict[str, bytes]:
    case, standard, issue, verdict = content.case, content.standard, content.issue, content.case.verdict
    assert issue
    assert verdict
    result = {
        "report": issue.number,
        "supersedes": case.report and case.report.number,
        "case": case.number,
        # These two make each report's data unique, even if a report number is used twice.
        "case_id": str(case.id),
        "stamped_at": issue.stamped.at.isoformat(),
        **{name: getattr(case.application, name) for name in ("company", "brand", "model")},
        "definition_sha256": standard.digest,
        "specimen": is_specimen,
        **evaluation_json(content.evaluation),
        "answers": {each.key: each.answer for each in verdict.advisories if each.answer},
        "disclosures": [disclosure_json(each, verdict) for each in content.review.disclosures],
    }
    documents = {"dossier.json": dossier_document(standard, case.recorded(standard)), "result.json": result}
    return {name: json.dumps(each, ensure_ascii=False, indent=1).encode() for name, each in documents.items()}


def digest_of(attachments: Mapping[str, bytes]) -> str:
    """The SHA-256 of the attached files, one after the other in the order of their names."""
    return sha256(b"".join(attachments[name] for name in sorted(attachments))).hexdigest()
