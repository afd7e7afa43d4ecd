"""A readable request for each command on a case."""

from base64 import b64encode

from service.cases.actions import ACTIONS
from service.inputs import fields
from service.inputs.uploads import Upload
from service.store.files import File
from tests.support.desk import paper
from tests.support.samples import APPLICATION, UNITS

_WRITTEN = {
    "amend": {**APPLICATION, "model": "X", "reason": "r"},
    "attach": {"other": [paper()]},
    "withdraw-photo": {"photo": "braking.1.1", "reason": "r"},
    "register": {"paid_on": "112/06/01", "lead": "officer"},
    "report-payment": {"paid_on": "112/06/01"},
    "correct-payment": {"paid_on": "112/06/01", "reason": "r"},
    "record-payment": {"amount": 1, "paid_on": "112/06/01"},
    "refund": {"amount": 1, "refunded_on": "112/06/01", "reason": "r"},
    "change-standard": {"standard": "TS23", "reason": "r"},
    "offer-units": {"units": UNITS},
    "write-report": {"discussion": "d"},
    "reassign": {"lead": "colleague", "reason": "r"},
    "book": {"starts_at": "112/07/01 09:00", "ends_at": "112/07/01 12:00", "place": "p"},
    "draw": {"units": UNITS},
    "record-lot": {"units": UNITS, "chassis": "E-01", "drawn_on": "112/06/01", "place": "p", "witness": "w"},
    "correct-serials": {"units": UNITS, "reason": "r"},
    "correct-draw": {"drawn_on": "112/04/11", "place": "p", "witness": "w", "reason": "r"},
    "retest": {"sheets": ["braking"], "reason": "r"},
    "request-substitute": {
        "original": "甲牌 A1",
        "substitute": "甲牌 A2",
        "comparison": "功率相同",
        "proof": paper("停產.pdf"),
        "specification": paper("規格.pdf"),
    },
    "answer-substitute": {"decision": "recognise", "reason": "規格相近"},
    "record-sheets": {"sheets": {}, "notes": {"braking": "n"}},
    "import": {"text": "left_m\tright_m\n1\t2"},
}
_SAMPLES = {
    fields.TaxId: APPLICATION["tax_id"],
    fields.Day: "112/07/01",
    fields.Moment: "112/07/01 09:00",
    fields.Whole: 1,
    fields.Amount: "1",
    fields.Paragraph: "r",
    Upload: paper(),
}


def _sample(field):
    if isinstance(field, fields.Choice):
        return next(iter(field.choices))
    return next(value for kind, value in _SAMPLES.items() if isinstance(field, kind))


# A command that is not written out above gets a sample for each field that it requires.
PAYLOADS = {
    name: _WRITTEN.get(name)
    or {
        key: _sample(each)
        for key, each in action.schema().fields.items()
        if each.required and key != "version"
    }
    for name, action in ACTIONS.items()
}


def as_json(payload):
    if isinstance(payload, File):
        return {"name": payload.name, "content_base64": b64encode(payload.content).decode()}
    if isinstance(payload, dict):
        return {name: as_json(value) for name, value in payload.items()}
    return [as_json(each) for each in payload] if isinstance(payload, list) else payload
