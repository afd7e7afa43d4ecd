"""The register of instruments."""

from collections.abc import Sequence

from sqlalchemy import Connection, select

from domain.instrument import Instrument
from projections.rows import InstrumentRow
from projections.tables import instruments


def row_of(instrument: Instrument) -> dict[str, object]:
    last = max(instrument.calibrations, key=lambda each: each.valid_until, default=None)
    calibration = vars(last) if last else dict.fromkeys(("calibrated_on", "valid_until", "certificate"))
    return {
        "code": instrument.code,
        "name": instrument.name,
        "retired": bool(instrument.retired_on),
        **calibration,
    }


def listed(db: Connection) -> Sequence[InstrumentRow]:
    return db.execute(select(instruments).order_by(instruments.c.retired, instruments.c.code)).all()
