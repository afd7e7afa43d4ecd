"""On a server with other defaults, and behind a pooler."""

from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest
from sqlalchemy import text

from service.proof.store_check import verify_store
from service.store.numbering import take_next
from tests.support.desk import Desk
from tests.support.postgres import pgbouncer
from tests.support.processes import eventually, invoked


@pytest.mark.parametrize("level", ["repeatable read", "serializable"])
def test_a_writer_that_waited_for_the_lock_sees_what_was_written_meanwhile(postgres, new_home, level):
    with psycopg.connect(url := postgres.new_database(), autocommit=True) as db:
        db.execute(f"ALTER DATABASE {db.info.dbname} SET default_transaction_isolation = '{level}'")

    def count():
        with desk.lab.store.writing() as work:
            return take_next(work.db, "trial")

    with Desk(new_home(), database_url=url) as desk, ThreadPoolExecutor(1) as pool:
        with desk.lab.store.writing() as work:
            first, second = take_next(work.db, "trial"), pool.submit(count)
            eventually(lambda: work.db.scalar(text("SELECT count(*) FROM pg_locks WHERE NOT granted")))
        assert (first, second.result()) == (1, 2)


def test_cases_are_filed_verified_and_backed_up_through_transaction_pooling(postgres, new_home, tmp_path):
    url = postgres.new_database()
    with pgbouncer(postgres) as pooled, Desk(home := new_home(), database_url=url + pooled) as desk:
        with ThreadPoolExecutor(4) as pool:
            cases = list(pool.map(lambda _: desk.case_at("accepted"), range(8)))
        assert sorted(desk.case(case).number for case in cases) == [f"112-00{n}" for n in range(1, 9)]
        assert verify_store(desk.lab.store, desk.lab.settings, [], [], read_models=True).events > 24
        done = invoked("backup", tmp_path / "b.zip", AGRICERT_HOME=home, AGRICERT_DATABASE_URL=url + pooled)
        assert done.returncode == 0
