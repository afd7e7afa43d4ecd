"""A case's money, as the API gives it."""

from marshmallow import Schema, fields


class _BalanceSchema(Schema):
    due = fields.Integer(metadata={"description": "The test fee and further fees, less reductions."})
    received = fields.Integer()
    refunded = fields.Integer()
    owed = fields.Integer()
    refundable = fields.Integer()


class _RemittanceSchema(Schema):
    amount = fields.Integer()
    paid_on = fields.Date()
    receipt_number = fields.String()
    is_refund = fields.Boolean()


class FeesSchema(Schema):
    paid_on = fields.Date(allow_none=True, metadata={"description": "The date of the first payment."})
    balance = fields.Nested(_BalanceSchema)
    pay_by = fields.Date(allow_none=True, metadata={"description": "The due date of what is owed."})
    payments = fields.List(
        fields.Nested(_RemittanceSchema),
        metadata={"description": "With refunds. `correct-payment` names one by its place here, from 1."},
    )
