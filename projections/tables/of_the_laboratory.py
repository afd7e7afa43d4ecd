"""The tables of editions and instruments."""

from sqlalchemy import BigInteger, Boolean, Column, Date, Table, Text, Uuid

from projections.tables.schema import metadata

editions = Table(
    "editions",
    metadata,
    Column("standard", Text, primary_key=True),
    Column("edition", Text, primary_key=True),
    Column("effective", Date, nullable=False),
    # The trail's position at publication, which orders the editions of one day.
    Column("position", BigInteger, nullable=False),
)

# The editions that were withdrawn, or whose standard was abolished.
endings = Table(
    "endings",
    metadata,
    Column("standard", Text, primary_key=True),
    Column("edition", Text, primary_key=True),
    Column("cause", Text, nullable=False),
    # The event's position. Its row in the trail says who, when and why.
    Column("position", BigInteger, nullable=False),
)

instruments = Table(
    "instruments",
    metadata,
    Column("id", Uuid, primary_key=True),
    Column("code", Text, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("retired", Boolean, nullable=False),
    Column("calibrated_on", Date),
    Column("valid_until", Date),
    Column("certificate", Text),
)

# Each entry that has named an instrument, even if it was later corrected or set aside.
instrument_uses = Table(
    "instrument_uses",
    metadata,
    Column("code", Text, primary_key=True),
    Column("position", BigInteger, primary_key=True, autoincrement=False),
    Column("case_id", Uuid, nullable=False),
    Column("sheet", Text, nullable=False),
    Column("used_on", Date, nullable=False),
)
