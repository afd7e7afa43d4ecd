"""`projections rebuild` while the laboratory works."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest
from sqlalchemy import func, inspect, select

from projections import tables as read_models
from projections.cases import CaseFilter
from service.errors import SetupError
from service.operations import online_rebuild
from service.operations.online_rebuild import rebuild_beside
from service.proof import tree
from service.proof.damage import Damage
from service.proof.store_check import verify_store
from service.store import tables
from service.store.leaves import log_size
from tests.support.samples import recorded


def verified(desk):
    return verify_store(desk.lab.store, desk.lab.settings, [], [], read_models=True).events


def schema(desk):
    """Each table with the columns of its key and its indexes, whatever those are named."""
    with desk.lab.store.reading() as work:
        found = inspect(work.db)
        return {
            name: (
                found.get_pk_constraint(name)["constrained_columns"],
                sorted(each["column_names"] for each in found.get_indexes(name)),
                sorted(each["column_names"] for each in found.get_unique_constraints(name)),
            )
            for name in found.get_table_names()
        }


def spoil(desk):
    with desk.lab.store.writing() as work:
        work.db.execute(read_models.cases.update(), {"model": "altered"})
        work.db.execute(read_models.case_tally.update(), {"filed": 99})


def models(desk, words=""):
    return [row.model for row in desk.queries().cases(CaseFilter(words)).items]


@pytest.mark.parametrize("few", [200, 2], ids=["caught up at the swap", "caught up before it"])
def test_commands_go_on_during_a_rebuild_and_reach_the_new_tables(desk, monkeypatch, few):
    monkeypatch.setattr(online_rebuild, "_EVENTS_PER_STEP", few)
    old, before, seen = desk.case_at("registered"), schema(desk), []
    spoil(desk)

    def meanwhile(events):
        seen.append(models(desk))
        desk.advance(old, "testing", recorded({"braking.empty.left_m": "3.0"}))
        desk.do(old, "retest", sheets=["braking"], reason="已調整")
        desk.case_at("sampled", model="NEW-1")

    assert rebuild_beside(desk.lab.store, meanwhile) == verified(desk)
    assert seen == [["altered"]]
    assert (models(desk), models(desk, "new-1")) == (["NEW-1", "SH-152"], ["NEW-1"])
    assert schema(desk) == before
    desk.file(model="NEW-2")
    assert rebuild_beside(desk.lab.store) == verified(desk)


def test_a_rebuild_that_is_cut_short_changes_nothing_and_the_next_clears_up(desk):
    desk.file()
    before = schema(desk)
    spoil(desk)

    def cut_short(events):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        rebuild_beside(desk.lab.store, cut_short)
    assert models(desk) == ["altered"]
    rebuild_beside(desk.lab.store)
    assert (models(desk), schema(desk)) == (["SH-152"], before)


def test_of_two_rebuilds_the_earlier_gives_way(desk):
    desk.file()
    before = schema(desk)
    with pytest.raises(SetupError, match="Another rebuild has started"):
        rebuild_beside(desk.lab.store, lambda events: rebuild_beside(desk.lab.store))
    assert (models(desk), schema(desk)) == (["SH-152"], before)
    verified(desk)


def test_a_long_reader_holds_up_no_command_and_keeps_its_rows(desk):
    desk.file()
    count, replayed = select(func.count()).select_from(read_models.cases), Event()
    with ThreadPoolExecutor() as pool:
        with desk.lab.store.reading() as work:
            assert work.db.scalar(count) == 1
            rebuilding = pool.submit(rebuild_beside, desk.lab.store, lambda events: replayed.set())
            assert replayed.wait(60)
            for number in range(5):
                pool.submit(desk.file, model=f"NEW-{number}").result()
            assert work.db.scalar(count) == 1
        rebuilding.result()
    assert len(models(desk)) == 6
    verified(desk)


def test_a_wrong_tally_is_found(desk):
    desk.file()
    with desk.lab.store.writing() as work:
        work.db.execute(read_models.case_tally.update(), {"passed": 1})
    with pytest.raises(Damage, match="do not follow from the events: case_tally;"):
        verified(desk)


@pytest.mark.parametrize("level", [tables.tiles, tables.tile_groups], ids=str)
def test_a_wrong_root_of_either_level_is_found_and_mended(desk, monkeypatch, level):
    monkeypatch.setattr(tree, "_LEVELS", ((tables.tiles, 4), (tables.tile_groups, 16)))
    for module in (tree, online_rebuild):
        monkeypatch.setattr(module, "GROUP", 16)
    case = desk.case_at("sampled")
    desk.case_at("sampled")
    with desk.lab.store.writing() as work:
        tree.StoredTree(work.db).lay_tiles()
        assert work.db.scalar(select(func.count()).select_from(tables.tile_groups)) == log_size(work.db) // 16
        assert tree.StoredTree(work.db).holds_as_stored(case)
    verified(desk)
    with desk.lab.store.writing() as work:
        # Each lies over the log's 17th position, which is the first case's.
        wrong = level.c.number == (4 if level is tables.tiles else 1)
        work.db.execute(level.update().where(wrong), {"hash": bytes(32)})
        assert not tree.StoredTree(work.db).holds_as_stored(case)
    with pytest.raises(Damage, match="tiles does not match"):
        verified(desk)
    rebuild_beside(desk.lab.store)
    verified(desk)
