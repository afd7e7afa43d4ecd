"""The schema's history. It is brought up to date at every start, under the write lock."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Engine
from sqlalchemy.exc import DBAPIError

from service.errors import SetupError
from service.store.engine import WRITES


def migrate(engine: Engine) -> None:
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    known = [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()]
    try:
        with engine.execution_options(**{WRITES: True}).begin() as db:
            current = MigrationContext.configure(db).get_current_revision()
            if current is not None and current not in known:
                raise SetupError(
                    f"The database is from a newer agricert (schema {current}). Upgrade the program."
                )
            config.attributes["connection"] = db
            command.upgrade(config, "head")
    except DBAPIError as error:
        raise SetupError(f"The database cannot be opened: {error.orig}") from None
