"""The schema's history. It is brought up to date at every start, under the write lock."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Engine
from sqlalchemy.exc import DBAPIError

from projections import tables as read_models
from service.errors import SetupError
from service.store import tables
from service.store.engine import WRITES
from service.store.installation import STALE_READ_MODELS, note
from service.store.leaves import log_size

_SCRIPTS = Path(__file__).parent


def migrate(engine: Engine) -> None:
    try:
        with engine.execution_options(**{WRITES: True}).begin() as db:
            current = revision_of(db)
            if current is not None and current not in revisions():
                raise SetupError(
                    f"The database is from a newer agricert (schema {current}). Upgrade the program."
                )
            upgrade(db)
            # A migration may change how old events are projected, so the read models must be rebuilt.
            if revision_of(db) != current and log_size(db):
                note(db, STALE_READ_MODELS, current or "")
    except DBAPIError as error:
        raise SetupError(f"The database cannot be opened: {error.orig}") from None


def revisions() -> list[str]:
    """Lists the migrations, newest first."""
    return [script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()]


def revision_of(db: Connection) -> str | None:
    return MigrationContext.configure(db).get_current_revision()


def upgrade(db: Connection, revision: str = "head") -> None:
    config = _config()
    config.attributes["connection"] = db
    command.upgrade(config, revision)


def start_again_at(db: Connection, revision: str) -> None:
    """Replaces the tables of an empty database with those of an earlier revision."""
    if tables.holds_data(db):
        raise SetupError("This database holds data, so its tables cannot be replaced.")
    for metadata in (read_models.metadata, tables.metadata):
        metadata.drop_all(db)
    db.exec_driver_sql("DROP TABLE alembic_version")
    if db.dialect.name == "postgresql":
        db.exec_driver_sql("DROP FUNCTION IF EXISTS refuse_change")
    upgrade(db, revision)


def _config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(_SCRIPTS).replace("%", "%%"))
    return config
