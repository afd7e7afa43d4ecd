"""How events and the values inside them are written and read back. The names are part of the stored format.

An event or a value type changes shape by raising its `class_version` and adding a static method
`upcast_v1_v2(fields)`, which edits the stored fields in place. An event's upcast runs first, while
each value in it is still a dict of its fields. Each value's own upcast runs just before it is built.
"""

import json
from datetime import date
from typing import Any
from uuid import UUID

from eventsourcing.domain import DomainEventProtocol
from eventsourcing.persistence import (
    DatetimeAsISO,
    JSONTranscoder,
    Mapper,
    StoredEvent,
    Transcoding,
    UUIDAsHex,
)
from eventsourcing.utils import resolve_topic

from domain.case.application import Application
from domain.case.carry_over import CarriedDocument
from domain.case.draw import Draw, Occasion, Unit
from domain.case.ledger import Remittance
from domain.case.outcome import CloseCall, ReviewedAdvisory
from domain.case.sheet_record import Change, InstrumentUse, LeftOut, Observation
from domain.events import Actor, Attachment
from domain.past_report import Particulars
from domain.run.aggregate import Milestone
from domain.run.entries import Tap
from domain.run.requirement import Requirement
from domain.text import Text

_VERSION = "class_version"
VALUES: dict[str, type] = {
    "actor": Actor,
    "application": Application,
    "attachment": Attachment,
    "carried_document": CarriedDocument,
    "change": Change,
    "draw": Draw,
    "paper_particulars": Particulars,
    "occasion": Occasion,
    "left_out": LeftOut,
    "milestone": Milestone,
    "remittance": Remittance,
    "requirement": Requirement,
    "tap": Tap,
    "observation": Observation,
    "unit": Unit,
    "close_call": CloseCall,
    "instrument_use": InstrumentUse,
    "reviewed_advisory": ReviewedAdvisory,
    "text": Text,
}


class DateAsISO(Transcoding):
    type = date
    name = "date_iso"

    def encode(self, obj: date) -> str:
        return obj.isoformat()

    def decode(self, data: str) -> date:
        return date.fromisoformat(data)


class ValueAsFields(Transcoding):
    def __init__(self, name: str, value_class: type) -> None:
        self.name, self.type = name, value_class

    def encode(self, obj: object) -> dict[str, object]:
        version = getattr(self.type, _VERSION, 1)
        return {**vars(obj), _VERSION: version} if version > 1 else vars(obj)

    def decode(self, data: dict[str, object]) -> object:
        if _VERSION in data or hasattr(self.type, _VERSION):
            _upcast(self.type, data)
        return self.type(**data)


def _upcast(kind: type, fields: dict[str, object]) -> None:
    stored, current = fields.pop(_VERSION, 1), getattr(kind, _VERSION, 1)
    if not isinstance(stored, int) or stored > current:
        raise ValueError(f"this {kind.__name__} was written by a newer agricert")
    for version in range(stored, current):
        getattr(kind, f"upcast_v{version}_v{version + 1}")(fields)


class _UnbuiltValue(dict[str, object]):
    """A value's stored fields, with the name of its type."""

    def __init__(self, name: str, fields: dict[str, object]) -> None:
        super().__init__(fields)
        self.name = name


class _UpcastingMapper(Mapper[UUID]):
    """The library's own mapper builds the values first, which fails once a value has gained a field."""

    transcoder: JSONTranscoder

    def to_domain_event(self, stored_event: StoredEvent) -> DomainEventProtocol[UUID]:
        kind = resolve_topic(stored_event.topic)
        if not hasattr(kind, _VERSION):
            return super().to_domain_event(stored_event)
        state = json.loads(stored_event.state, object_hook=self._unbuilt)
        state |= {name: getattr(stored_event, name) for name in ("originator_id", "originator_version")}
        _upcast(kind, state)
        event: DomainEventProtocol[UUID] = object.__new__(kind)
        vars(event).update({name: self._built(value) for name, value in state.items()})
        return event

    def _unbuilt(self, stored: dict[str, Any]) -> object:
        if stored.keys() != {"_type_", "_data_"}:
            return stored
        name, data = stored["_type_"], stored["_data_"]
        return _UnbuiltValue(name, data) if name in VALUES else self.transcoder.names[name].decode(data)

    def _built(self, value: object) -> object:
        if isinstance(value, list):
            return [self._built(each) for each in value]
        if not isinstance(value, dict):
            return value
        fields = {name: self._built(each) for name, each in value.items()}
        return (
            self.transcoder.names[value.name].decode(fields) if isinstance(value, _UnbuiltValue) else fields
        )


def _transcoder() -> JSONTranscoder:
    built = JSONTranscoder()
    for transcoding in (UUIDAsHex(), DatetimeAsISO(), DateAsISO()):
        built.register(transcoding)
    for name, value_class in VALUES.items():
        built.register(ValueAsFields(name, value_class))
    return built


MAPPER = _UpcastingMapper(_transcoder())
