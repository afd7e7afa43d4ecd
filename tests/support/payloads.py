"""A readable request for each command on a case."""

from base64 import b64encode

from service.store.files import File
from tests.support.desk import paper
from tests.support.samples import APPLICATION, UNITS

PAYLOADS = {
    "amend": {**APPLICATION, "model": "X", "reason": "r"},
    "attach": {"other": [paper()]},
    "withdraw-document": {"document": 1, "reason": "r"},
    "withdraw-photo": {"photo": "braking.1.1", "reason": "r"},
    "return": {"reason": "r", "due_on": "112/07/01"},
    "accept": {"fee": 1, "due_on": "112/07/01"},
    "revise-fee": {"fee": 1, "due_on": "112/07/01", "reason": "r"},
    "register": {"paid_on": "112/06/01", "lead": "officer"},
    "report-payment": {"paid_on": "112/06/01"},
    "offer-units": {"units": UNITS},
    "write-report": {"discussion": "d"},
    "reassign": {"lead": "colleague", "reason": "r"},
    "book": {"starts_at": "112/07/01 09:00", "ends_at": "112/07/01 12:00", "place": "p"},
    "draw": {"units": UNITS},
    "record-lot": {"units": UNITS, "chassis": "E-01", "drawn_on": "112/06/01", "place": "p", "witness": "w"},
    "correct-serials": {"units": UNITS, "reason": "r"},
    "correct-draw": {"drawn_on": "112/04/11", "place": "p", "witness": "w", "reason": "r"},
    "retest": {"sheets": ["braking"], "reason": "r"},
    **{
        name: {"reason": "r"}
        for name in ("send-back", "withdraw", "reject", "move-edition", "reopen", "keep-report", "revoke")
    },
    "request-substitute": {
        "original": "甲牌 A1",
        "substitute": "甲牌 A2",
        "comparison": "功率相同",
        "proof": paper("停產.pdf"),
        "specification": paper("規格.pdf"),
    },
    "answer-substitute": {"decision": "recognise", "reason": "規格相近"},
    "import": {"text": "left_m\tright_m\n1\t2"},
    **{name: {} for name in ("resubmit", "submit", "issue-verdict", "stamp", "check-survey")},
}


def as_json(payload):
    if isinstance(payload, File):
        return {"name": payload.name, "content_base64": b64encode(payload.content).decode()}
    if isinstance(payload, dict):
        return {name: as_json(value) for name, value in payload.items()}
    return [as_json(each) for each in payload] if isinstance(payload, list) else payload
