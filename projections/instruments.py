"""The register of instruments."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection, Row, select

from domain.instrument import Instrument
from projections.tables import instruments


def row_of(instrument: Instrument) -> dict[str, Any]:
    last = max(instrument.calibrations, key=lambda each: each.valid_until, default=None)
    calibration = vars(last) if last else dict.fromkeys(("calibrated_on", "valid_until", "certificate"))
    return {
        "code": instrument.code,
        "name": instrument.name,
        "retired": bool(instrument.retired_on),
        **calibration,
    }


def listed(db: Connection) -> Sequence[Row[Any]]:
    return db.execute(select(instruments).order_by(instruments.c.retired, instruments.c.code)).all()
