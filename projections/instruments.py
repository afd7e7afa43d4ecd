"""The list of instruments, and the entries that name each."""

from collections.abc import Iterator, Sequence
from datetime import date

from sqlalchemy import Connection, select

from domain.case.sheet_record import Observation
from domain.events import Event
from domain.instrument import Instrument
from projections.rows import InstrumentRow, UseRow
from projections.tables import cases, instrument_uses, instruments


def row_of(instrument: Instrument) -> dict[str, object]:
    last = instrument.calibration_on()
    calibration = last.particulars if last else dict.fromkeys(("calibrated_on", "valid_until", "certificate"))
    return {
        "code": instrument.code,
        "name": instrument.name,
        "retired": bool(instrument.retired_on),
        **calibration,
    }


def listed(db: Connection) -> Sequence[InstrumentRow]:
    return db.execute(select(instruments).order_by(instruments.c.retired, instruments.c.code)).all()


def use_rows(event: Event) -> Iterator[dict[str, object]]:
    if isinstance(seen := getattr(event, "observation", None), Observation):
        for used in seen.instruments:
            yield {
                "code": used.code,
                "sheet": vars(event)["sheet"],
                "used_on": seen.observed_on or event.act.today,
            }


def uses(db: Connection, code: str | None, since: date | None, until: date | None) -> Sequence[UseRow]:
    own = instrument_uses.c
    query = select(
        instrument_uses,
        cases.c.number,
        cases.c.standard,
        cases.c.edition,
        cases.c.brand,
        cases.c.model,
        cases.c.status,
    )
    query = query.join(cases, cases.c.id == own.case_id).where(
        own.used_on.between(since or date.min, until or date.max)
    )
    return db.execute(
        (query.where(own.code == code) if code else query).order_by(cases.c.position, own.position)
    ).all()
