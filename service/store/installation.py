"""What an installation notes about itself: whether it is the demo, and when its scheduler last ran."""

from sqlalchemy import Connection, select

from service.store.tables import installation

# Each is noted with the time at which the installation was set up as such.
REAL, DEMO = "real_since", "demo_since"
# What the sign-in page of a demo lists, as JSON: the password, and each user name with its role.
DEMO_SIGN_INS = "demo_sign_ins"
# Noted by a migration, and removed by the rebuild that follows it.
STALE_READ_MODELS = "read_models_stale"
# The name of the rebuild that began last, until it ends.
REBUILDING = "rebuilding"
# Noted once the disclosures of the cases that an earlier release stored are in the log.
OLD_CASES_NOTED = "old_cases_noted"
# Noted by a restore with the time of its backup, until someone confirms the last report number.
NUMBER_UNCONFIRMED = "report_number_unconfirmed"
HEARTBEAT = "scheduler_seen_at"


def noted(db: Connection, name: str) -> str | None:
    value: str | None = db.scalar(select(installation.c.value).where(installation.c.name == name))
    return value


def note(db: Connection, name: str, value: str) -> None:
    if not db.execute(installation.update().where(installation.c.name == name), {"value": value}).rowcount:
        db.execute(installation.insert(), {"name": name, "value": value})


def forget(db: Connection, name: str) -> None:
    db.execute(installation.delete().where(installation.c.name == name))
