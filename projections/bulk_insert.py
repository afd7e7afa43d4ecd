"""Inserts many rows at the driver's own speed. SQLAlchemy's work on each row would take twice as long."""

from collections.abc import Mapping, Sequence

from sqlalchemy import Connection, Table
from sqlalchemy.exc import DBAPIError


def insert_in_bulk(db: Connection, table: Table, rows: Sequence[Mapping[str, object]]) -> None:
    """Every row must name every column."""
    is_sqlite, columns = db.dialect.name == "sqlite", []
    for column in table.c:
        values = [row[column.name] for row in rows]
        convert = column.type.dialect_impl(db.dialect).bind_processor(db.dialect)
        columns.append(map(convert, values) if convert else iter(values))
    names = ", ".join(f'"{column.name}"' for column in table.c)
    if is_sqlite:
        marks = ", ".join("?" * len(table.c))
        db.exec_driver_sql(
            f"INSERT INTO {table.name} ({names}) VALUES ({marks})", list(zip(*columns, strict=True))
        )
        return
    # Imported here, so that a start on SQLite need not load the driver.
    import psycopg

    statement, driver = f"COPY {table.name} ({names}) FROM STDIN", db.connection.driver_connection
    assert driver
    try:
        with driver.cursor() as cursor, cursor.copy(statement) as copy:
            for row in zip(*columns, strict=True):
                copy.write_row(row)
    except psycopg.Error as error:
        raise DBAPIError.instance(statement, None, error, psycopg.Error) from error
