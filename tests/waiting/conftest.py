import json

import pytest
from sqlalchemy import select

from domain.events import SYSTEM
from service.audit.bundle_export import export_bundle
from service.operations.online_rebuild import rebuild_beside
from service.proof.bundle_check import check_bundle
from service.proof.read_models import differing_tables
from service.store.tables import deliveries


@pytest.fixture
def notices(desk):
    def queued():
        with desk.lab.store.reading() as work:
            bodies = work.db.scalars(select(deliveries.c.body).order_by(deliveries.c.position))
            return [json.loads(each) for each in bodies]

    return queued


@pytest.fixture
def proven(desk, tmp_path):
    """Checks the read models before and after a rebuild, and gives the count of a case's bundle."""

    def check(case):
        for step in (lambda store: None, rebuild_beside):
            step(desk.lab.store)
            with desk.lab.store.reading() as work:
                assert differing_tables(work.db) == []
        with (path := tmp_path / "bundle.zip").open("wb") as out:
            export_bundle(desk.lab, SYSTEM, case, out)
        return check_bundle(path, [], [])[0], path

    return check
