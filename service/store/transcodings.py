"""How values inside events are written. The names are part of the stored format."""

from datetime import date
from typing import Any
from uuid import UUID

from eventsourcing.persistence import DatetimeAsISO, JSONTranscoder, Mapper, Transcoding, UUIDAsHex

from domain.case.application import Application
from domain.case.draw import Draw, Unit
from domain.case.outcome import CloseCall, ReviewedAdvisory
from domain.case.sheet_record import Change, InstrumentUse, Observation
from domain.events import Actor, Attachment
from domain.run.aggregate import Milestone
from domain.run.entries import Tap
from domain.run.requirement import Requirement
from domain.text import Text

VALUES: dict[str, type] = {
    "actor": Actor,
    "application": Application,
    "attachment": Attachment,
    "change": Change,
    "draw": Draw,
    "milestone": Milestone,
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

    def encode(self, obj: object) -> dict[str, Any]:
        return vars(obj)

    def decode(self, data: dict[str, Any]) -> object:
        return self.type(**data)


def _transcoder() -> JSONTranscoder:
    built = JSONTranscoder()
    for transcoding in (UUIDAsHex(), DatetimeAsISO(), DateAsISO()):
        built.register(transcoding)
    for name, value_class in VALUES.items():
        built.register(ValueAsFields(name, value_class))
    return built


MAPPER = Mapper[UUID](_transcoder())
