"""Someone with full rights to the test's own database."""

from contextlib import contextmanager

from sqlalchemy import text


@contextmanager
def as_database_administrator(desk):
    with desk.lab.store.writing() as work:
        if work.db.dialect.name == "postgresql":
            work.db.execute(text("DROP FUNCTION IF EXISTS refuse_change CASCADE"))
        else:
            for name in work.db.scalars(text("SELECT name FROM sqlite_master WHERE type = 'trigger'")).all():
                work.db.execute(text(f"DROP TRIGGER {name}"))
        yield work.db
