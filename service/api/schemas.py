"""The schemas of the API's replies."""

from collections.abc import Iterable
from functools import cache

from marshmallow import Schema, fields

from domain.case import Status
from domain.case.outcome import ReportStatus
from domain.disclosures import Kind
from domain.edition_endings import Cause
from domain.rules.results import Outcome
from service.api.fee_schemas import FeesSchema


def one_of(values: Iterable[str], **options: bool) -> fields.String:
    listed = [*map(str, values), *([None] if options else [])]
    return fields.String(metadata={"enum": listed}, **options)  # type: ignore[arg-type]


def text_or_null() -> fields.String:
    return fields.String(allow_none=True)


@cache
def page_of(item: type[Schema]) -> type[Schema]:
    name = item.__name__.removesuffix("Schema")
    cursor = fields.String(allow_none=True, metadata={"description": "Pass as `cursor` for the next page."})
    ignored = fields.List(fields.String(), metadata={"description": "Only if unknown filters were given."})
    return Schema.from_dict(
        {"items": fields.List(fields.Nested(item)), "next": cursor, "ignored_filters": ignored},
        name=f"{name}Page",
    )


class CauseSchema(Schema):
    sheet = text_or_null()
    row = fields.Integer(allow_none=True)
    column = text_or_null()
    cell = text_or_null()
    detail = fields.String()


class ProblemSchema(Schema):
    type = fields.String()
    title = fields.String()
    status = fields.Integer()
    code = fields.String(metadata={"description": "The named reason, such as `out_of_order`."})
    detail = fields.String()
    errors = fields.List(fields.Nested(CauseSchema))
    warnings_seen = fields.String(
        metadata={"description": "With `booking_objected`: send it with `despite`."}
    )


class ReceiptSchema(Schema):
    id = fields.UUID()
    number = fields.String()
    status = one_of(Status)
    version = fields.Integer()
    verdict = one_of([Outcome.PASS, Outcome.FAIL], allow_none=True)
    report_number = fields.Integer(allow_none=True)
    warnings = fields.List(
        fields.String(),
        metadata={"description": "Only if a command's text has a character that no font has."},
    )


def _awaited() -> fields.String:
    about = "The standard that it is to move to, once that is in force."
    return fields.String(allow_none=True, metadata={"description": about})


class CaseSummarySchema(ReceiptSchema):
    standard = fields.String()
    edition = fields.String()
    edition_ended = fields.Boolean(metadata={"description": "It is open, and its edition has ended."})
    awaited_standard = _awaited()
    company = fields.String()
    tax_id = fields.String()
    brand = fields.String()
    model = fields.String()
    lead = text_or_null()
    due_on = fields.Date(allow_none=True)
    held_until = fields.Date(allow_none=True)
    filed_at = fields.DateTime()
    updated_at = fields.DateTime()


class CaseSchema(ReceiptSchema, FeesSchema):
    standard = fields.String()
    edition = fields.String()
    edition_ended = fields.Boolean(metadata={"description": "It is open, and its edition has ended."})
    awaited_standard = _awaited()
    waited_since = fields.DateTime(
        allow_none=True, metadata={"description": "When its application came in, if before its standard."}
    )
    application = fields.Dict()
    status_reason = fields.String()
    held_until = fields.Date(allow_none=True, metadata={"description": "The last day of its hold."})
    hold_reason = fields.String()
    fee = fields.Integer(allow_none=True)
    due_on = fields.Date(allow_none=True)
    lead = text_or_null()
    payment_reported_on = fields.Date(allow_none=True)
    offered_units = fields.List(fields.Dict())
    draw = fields.Dict(allow_none=True)
    narrative = fields.Dict(
        metadata={"description": "The report's text, and the survey's description. Staff only."}
    )
    documents = fields.List(
        fields.Dict(), metadata={"description": "`withdraw-document` names one by its place here, from 1."}
    )
    reports = fields.List(fields.Integer())
    substitutions = fields.List(fields.Dict())
    runs = fields.List(fields.UUID(), metadata={"description": "Staff only."})
    survey_checked = fields.Dict(allow_none=True, metadata={"description": "By whom and when. Staff only."})
    imports = fields.List(fields.Dict(), metadata={"description": "The files imported. Staff only."})
    attempts = fields.List(
        fields.Dict(), metadata={"description": "What stood before each retest. Staff only."}
    )
    actions = fields.List(fields.String(), metadata={"description": "The commands open to you now."})


class SheetSchema(Schema):
    version = fields.Integer()
    values = fields.Raw(
        metadata={"description": "An object, or a list of rows for a table; as PUT takes them."}
    )
    entries = fields.List(
        fields.Dict(),
        metadata={
            "description": "`withdraw-photo` names a photo as `sheet.entry.photo`, each counted from 1."
        },
    )
    corrections = fields.List(fields.Dict())


class EventSchema(Schema):
    version = fields.Integer()
    type = fields.String()
    at = fields.DateTime()
    actor = fields.String()
    actor_id = fields.String()
    summary = fields.String()
    details = fields.Dict()


class CheckSchema(Schema):
    label = fields.String()
    value = fields.Raw(allow_none=True)
    relation = fields.String()
    limit = fields.Raw(allow_none=True)
    margin = text_or_null()
    unit = fields.String()
    outcome = one_of(Outcome)


class CriterionSchema(Schema):
    id = fields.String()
    label = fields.String()
    clause = fields.String()
    rule = fields.String()
    reading = text_or_null()
    outcome = one_of(Outcome)
    checks = fields.List(fields.Nested(CheckSchema))
    conditions = fields.List(fields.Nested(CheckSchema))
    missing = fields.List(fields.String())


class EvaluationSchema(Schema):
    standard = fields.String()
    edition = fields.String()
    verdict = one_of(Outcome)
    criteria = fields.List(fields.Nested(CriterionSchema))
    readings = fields.Dict()
    figures = fields.Dict()
    advisories = fields.List(fields.Dict())
    missing = fields.List(fields.String())


class DisclosureSchema(Schema):
    key = fields.String(metadata={"description": "That of its advisory, under which it is answered."})
    kind = one_of(Kind)
    what = fields.String()
    old = fields.String()
    new = fields.String()
    person = fields.String()
    at = fields.String(metadata={"format": "date-time"})
    reason = fields.String()
    answer = text_or_null()


CERTIFIES = {
    "type": "boolean",
    "description": "True only for a pass that stands. A failure's `status` is `valid` too, until it ends.",
}


class ReportSchema(Schema):
    number = fields.Integer()
    case_id = fields.UUID()
    standard = fields.String()
    status = one_of(ReportStatus)
    supersedes = fields.Integer(allow_none=True)
    superseded_by = fields.Integer(allow_none=True)
    verdict = one_of([Outcome.PASS, Outcome.FAIL])
    sha256 = fields.String()
    company = fields.String()
    brand = fields.String()
    model = fields.String()
    stamped_at = fields.DateTime()


class ListedReportSchema(ReportSchema):
    """A listed report. A past report, listed if `origin` asks for it, has no case or time of stamping."""

    case_id = fields.UUID(allow_none=True)
    sha256 = text_or_null()
    stamped_at = fields.DateTime(allow_none=True)
    issued_on = fields.Date()
    origin = one_of(["sealed", "paper"])
    certifies = fields.Function(
        lambda row: (row.verdict, row.status) == (Outcome.PASS, ReportStatus.VALID), metadata=CERTIFIES
    )


class _EndingSchema(Schema):
    cause = one_of(Cause)
    reason = fields.String()
    at = fields.DateTime(attribute="made.at")


class StandardSchema(Schema):
    standard = fields.String()
    edition = fields.String()
    effective = fields.Date()
    title = fields.String()
    ended = fields.Nested(_EndingSchema, allow_none=True)


class PersonSchema(Schema):
    username = fields.String()
    name = fields.String()


class PreviewSchema(Schema):
    version = fields.Integer(metadata={"description": "Pass to `import`, to record just what was shown."})
    sheets = fields.List(fields.Dict(), metadata={"description": "Each one's additions and changes."})
    notes = fields.List(
        fields.Nested(CauseSchema), metadata={"description": "What is passed over, left out or converted."}
    )
    needs_reason = fields.Boolean()
    needs_observation = fields.Boolean()
    evaluation = fields.Nested(EvaluationSchema)


class CheckedSchema(Schema):
    standard = text_or_null()
    edition = text_or_null()
    findings = fields.List(fields.Dict(), metadata={"description": "Each with file, line, path and detail."})
    warnings = fields.List(fields.Dict(), metadata={"description": "Like findings, but they stop nothing."})
    compared_with = fields.String(allow_none=True, metadata={"description": "The standard's last edition."})
    differences = fields.List(
        fields.Dict(), metadata={"description": "Each with part, key, kind and changes."}
    )
    examples = fields.List(fields.Dict())
    untried = fields.List(fields.String(), metadata={"description": "Criteria that have no example."})


class ProposalSchema(Schema):
    digest = fields.String(metadata={"description": "The SHA-256 of its definition, which names it."})
    standard = fields.String()
    edition = fields.String()
    effective = fields.Date()
    proposed_by = fields.String(attribute="proposed.actor.name")
    proposed_at = fields.DateTime(attribute="proposed.at")


class NumberingSchema(Schema):
    last = fields.Integer(metadata={"description": "The next report takes the number after this."})
    unconfirmed_since = fields.DateTime(
        allow_none=True,
        metadata={"description": "The time of the restored backup, until someone confirms `last`."},
    )
