"""Fills a store in bulk, with copies of cases that were played through the real commands."""

import re
from itertools import cycle
from uuid import uuid4

from sqlalchemy import text

from service.operations.rebuilding import rebuild
from service.proof.keys import log_key
from service.proof.merkle import Frontier
from service.proof.tree import StoredTree
from service.store import numbering, tables
from service.store.leaves import leaf_hash
from service.store.streams import stored_streams
from tests.support.samples import DOSSIERS


def seed(desk, cases):
    """Nine in ten are stamped, each with its checkpoint. The copies share their originals' files."""
    stages = ["stamped"] * (len(DOSSIERS) - 1)
    originals = [desk.case_at("testing"), *map(desk.case_of, DOSSIERS, stages)]
    key, tree = log_key(desk.lab.settings), Frontier()
    with desk.lab.store.writing() as work:
        db, streams = work.db, [next(stored_streams(work.db, [case])) for case in originals]
        for leaf in db.scalars(text("SELECT hash FROM leaves ORDER BY position")):
            tree.add(leaf)
        reports = len(stages)
        for number, stream in zip(range(len(originals) + 1, cases + 1), cycle(streams)):
            copy, events, leaves = uuid4(), [], []
            for _, _, version, topic, state in stream:
                reports += topic == "case.report_stamped"
                state = _made_distinct(topic, state, number, reports)
                tree.add(leaf := leaf_hash(copy, version, topic, state))
                events.append(
                    {"originator_id": copy, "originator_version": version, "topic": topic, "state": state}
                )
                leaves.append({"position": tree.size, "stream_id": copy, "version": version, "hash": leaf})
            db.execute(tables.events.insert(), events)
            db.execute(tables.leaves.insert(), leaves)
            if topic == "case.report_stamped":
                note = key.checkpoint(tree.size, tree.root()).note
                db.execute(
                    tables.checkpoints.insert(), {"size": tree.size, "note": note, "made_at": desk.now}
                )
        numbering.use_report_number(db, reports)
        StoredTree(db).lay_tiles()
        rebuild(db)
        if db.dialect.name == "postgresql":
            db.execute(text("ANALYZE"))


def _made_distinct(topic, state, number, report):
    if topic == "case.application_filed":
        state = re.sub(rb'"number":"[\d-]+"', b'"number":"100-%d"' % number, state)
        return state.replace(b"SH-152", b"SH-%d" % number).replace(
            "測試農機".encode(), f"第{number % 300}農機".encode()
        )
    if topic == "case.unit_sampled":
        return re.sub(rb'"([EM])-', rb'"\g<1>%d-' % number, state)
    return (
        re.sub(rb'"number":\d+', b'"number":%d' % report, state) if topic == "case.report_stamped" else state
    )
