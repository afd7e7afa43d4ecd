from io import BytesIO
from zipfile import ZipFile

import pytest

from domain.events import SYSTEM
from service.audit.bundle_export import export_bundle
from service.proof.bundle_check import check_bundle
from tests.support.desk import Desk


@pytest.fixture(scope="module")
def exported(new_home):
    """The members of each kind of bundle. The log holds a second case."""
    with Desk(new_home()) as desk:
        desk.file()
        case, members = desk.case_at("accepted"), {}
        for kind, case_id in (("case", case), ("all", None)):
            export_bundle(desk.lab, SYSTEM, case_id, file := BytesIO())
            with ZipFile(file) as bundle:
                members[kind] = {name: bundle.read(name) for name in bundle.namelist()}
        return members


@pytest.fixture
def check(tmp_path):
    def run(archive, keys=(), kept=()):
        (path := tmp_path / "bundle.zip").write_bytes(archive)
        return check_bundle(path, keys, kept)[0]

    return run
