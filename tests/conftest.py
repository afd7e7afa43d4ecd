import gc
import os
import shutil
from contextlib import contextmanager

import pytest
from hypothesis import settings as hypothesis_settings

from domain.refusals import Refusal
from service.app import create_app
from service.wording.language import ENGLISH, speaking
from tests.support.clients import Api, Visitor
from tests.support.desk import Desk
from tests.support.postgres import cluster
from tests.support.sharing import share
from tests.support.world import World

hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=100, database=None
)
hypothesis_settings.load_profile("seeded")


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than the cores, since a test often waits for a disk, a server or a browser."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_modifyitems(items):
    """The long ones first, so that no worker is left with one at the end."""
    items.sort(key=lambda item: item.path.parent.name not in ("browser", "faults"))


def pytest_collection_finish():
    """The modules and the tests last to the end, so the collector need not search them again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"In CI nothing may be skipped: {report.longrepr[2]}"
    return report


@pytest.fixture(scope="session", autouse=True)
def shared():
    with pytest.MonkeyPatch.context() as patch:
        share(patch)
        yield


@pytest.fixture
def english():
    with speaking(ENGLISH):
        yield


@pytest.fixture(scope="session")
def postgres():
    with cluster() as running:
        yield running


@pytest.fixture(scope="session")
def running_authority(tmp_path_factory):
    from tests.support.authority import running_pki

    with running_pki(tmp_path_factory.mktemp("pki")) as running:
        yield running


@pytest.fixture
def pki(running_authority):
    yield running_authority
    running_authority.meddle = running_authority.animator.fixed_time = None


@pytest.fixture(scope="session")
def new_home(tmp_path_factory):
    """Makes empty homes that share one font cache, which takes seconds to fill."""
    cache = tmp_path_factory.mktemp("fonts")

    def make():
        home = tmp_path_factory.mktemp("home")
        (home / "cache").symlink_to(cache)
        return home

    return make


@pytest.fixture
def database_url(request):
    """SQLite, unless a test asks for PostgreSQL by an indirect parameter."""
    wanted = getattr(request, "param", "sqlite")
    return request.getfixturevalue("postgres").new_database() if wanted == "postgresql" else None


@pytest.fixture(scope="session")
def fresh_database(new_home):
    """Copying it is quicker than setting each test's up."""
    with Desk(home := new_home()):
        return home / "agricert.sqlite3"


@pytest.fixture(scope="session")
def fresh_postgresql_database(new_home, postgres):
    with Desk(new_home(), database_url=(url := postgres.new_database())):
        return url


@pytest.fixture(scope="session")
def new_desk(request, new_home, fresh_database):
    """Opens a laboratory in a new home, on a copy of a database that is already set up."""

    def make(*now, database_url=None, **settings):
        home = new_home()
        if database_url is None:
            shutil.copy(fresh_database, home)
        else:
            source = request.getfixturevalue("fresh_postgresql_database")
            request.getfixturevalue("postgres").copy(source, database_url)
        return Desk(home, *now, database_url=database_url, **settings)

    return make


@pytest.fixture
def desk(new_desk, database_url):
    with new_desk(database_url=database_url) as opened:
        yield opened


@pytest.fixture(scope="module")
def world(new_desk):
    with new_desk() as opened:
        yield World(opened)


@pytest.fixture
def app(desk):
    return create_app(desk.lab)


@pytest.fixture
def api(app, desk):
    return lambda who="officer": Api(app, desk.token(who))


@pytest.fixture
def visit(app):
    return lambda who="officer", language="en": Visitor(app, who, language)


@pytest.fixture
def refused(desk):
    """Expects a named refusal, after which the case is just as it was."""

    @contextmanager
    def expect(reason, case_id=None):
        version = case_id and desk.case(case_id).version
        with pytest.raises(Refusal) as caught:
            yield caught
        assert caught.value.reason == reason
        assert version == (case_id and desk.case(case_id).version)

    return expect
