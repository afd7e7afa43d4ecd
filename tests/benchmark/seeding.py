"""Fills a store in bulk, with copies of records that were played through the real commands."""

import random
import re
from collections import defaultdict
from contextlib import ExitStack, contextmanager
from hashlib import sha256
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import UUID, uuid5

from sqlalchemy import func, select, text

from domain.letters import LetterKind
from projections import register
from projections.tables import trail
from service.letters.commands import send_letter
from service.letters.messages import send_message
from service.letters.queries import Correspondence
from service.operations.rebuild import rebuild
from service.proof.keys import log_key
from service.proof.merkle import Frontier
from service.proof.tree import StoredTree
from service.store import numbering, tables
from service.store.files import File
from service.store.leaves import leaf_hash, log_size
from service.store.streams import stored_streams
from tests.support.desk import Desk
from tests.support.past_reports import as_csv, importing, past
from tests.support.postgres import cluster
from tests.support.samples import DOSSIERS, recorded

# The copies' report numbers lie above those of whatever was played.
FIRST_NUMBER = 1000
CASES_OF_A_MAKER = 8
# Reports and letters keep their real size. The tests' papers, of a few bytes, grow to a scanned page.
PAPER_BYTES = 30_000
ATTACHMENT = re.compile(rb'(?<="sha256":")([0-9a-f]{64})(","name":"[^"]*","media_type":"[^"]*","size":)(\d+)')


def maker_name(maker):
    """Two characters that no other maker has."""
    return chr(0x5100 + maker % 400) + chr(0x6800 + maker // 400)


@contextmanager
def installations(database):
    """Gives a folder, and what makes a throwaway database and a throwaway laboratory."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        postgres = stack.enter_context(cluster(durable=True)) if database == "postgresql" else None

        def new_database():
            return postgres and postgres.new_database()

        yield (
            folder,
            new_database,
            lambda name: stack.enter_context(Desk(folder / str(name), database_url=new_database())),
        )


def seed(desk, cases, largest_file=None):
    """Adds the cases, over twenty years, and as many past reports. Each has its own files and serials."""
    originals, on_paper = _played(desk)
    with desk.lab.store.writing() as work:
        copier = _Copier(desk, work.db, largest_file)
        streams = [_with_those_beside(work.db, case) for case in originals]
        papers = [list(stored_streams(work.db, [each])) for each in on_paper]
    turns = list(zip(range(1, cases + 1), cycle(streams), cycle([papers[0]] * 9 + [papers[1]])))
    for start in range(0, cases, 100):
        with desk.lab.store.writing() as work:
            for number, case, paper in turns[start : start + 100]:
                year = 2003 + 20 * (number - 1) // cases
                copier.copy(paper, number, FIRST_NUMBER + number, year)
                copier.copy(case, number, FIRST_NUMBER + cases + number, year)
            copier.write(work.db)
    with desk.lab.store.writing() as work:
        numbering.use_report_number(work.db, copier.last_report)
        StoredTree(work.db).lay_tiles()
        rebuild(work.db)
        if work.db.dialect.name == "postgresql":
            work.db.execute(text("ANALYZE"))
        size = work.db.scalar(select(func.sum(func.length(tables.files.c.content))))
        print(
            f"{work.db.dialect.name}: {cases} cases, {log_size(work.db)} events, {size / 1e9:.1f} GB files",
            flush=True,
        )
    return desk


def _played(desk):
    """Of twelve cases, one is under test, one has a disclosure, three a sent letter and one messages."""
    disclosed = desk.case_at("testing", {"braking.empty.left_m": "3.0"}, model="SH-7")
    desk.record(disclosed, "braking", recorded()["braking"], reason="抄錯")
    desk.do(disclosed, "submit")
    desk.answer_all(disclosed)
    stamped = [desk.advance(disclosed, "stamped"), *(desk.case_of(name, "stamped") for name in DOSSIERS[:10])]
    officer = desk.people["officer"]
    for case in stamped[:3]:
        send_letter(
            desk.lab, officer, case, Correspondence(desk.lab, officer).letters(case)[-1].id, {"revision": 0}
        )
    for who in ("applicant", "officer"):
        send_message(desk.lab, desk.people[who], stamped[3], {"text": "報告何時寄出？"})
    scan = File("No.702.pdf", "", b"%PDF-1.4 " + bytes(500_000))
    importing(desk, as_csv([past(number, 核發日期="112/01/05") for number in (701, 702)]), [scan]).run()
    with desk.lab.store.reading() as work:
        on_paper = [row.paper_id for _, row in sorted(register.numbered(work.db, [701, 702]).items())]
    return [desk.case_at("testing"), *stamped], on_paper


def _with_those_beside(db, case):
    beside = select(trail.c.stream_id).where(trail.c.case_id == case, trail.c.stream_id != case)
    return [*stored_streams(db, [case]), *sorted(stored_streams(db, db.scalars(beside).all()))]


class _Copier:
    def __init__(self, desk, db, largest_file):
        self.now, self.key, self.tree = desk.now, log_key(desk.lab.settings), Frontier()
        self.chance, self.largest_file = random.Random(1), largest_file or 2**21
        self.filler = self.chance.randbytes(self.largest_file)
        self.rows, self.last_report = defaultdict(list), 0
        for leaf in db.scalars(select(tables.leaves.c.hash).order_by(tables.leaves.c.position)):
            self.tree.add(leaf)

    def copy(self, streams, number, report, year):
        """The first stream is the record's own, and the others name it."""
        copies = [UUID(int=self.chance.getrandbits(128), version=4) for _ in streams]
        original, files = streams[0][0].originator_id, {}
        for stream, copy in zip(streams, copies, strict=True):
            for _, _, version, topic, state in stream:
                state = _made_distinct(topic, state, number, report)
                state = state.replace(b'"2023-', b'"%d-' % year).replace(
                    b'"edition":"%d-' % year, b'"edition":"2023-'
                )
                if stream is not streams[0]:
                    state = _beside(state, original, copies[0], len(streams[0]))
                if b'"attachment"' in state:
                    state = ATTACHMENT.sub(lambda found: self._own_file(found, files), state)
                self._append(copy, version, topic, state)
                if topic == "case.report_stamped":
                    self.last_report, note = (
                        report,
                        self.key.checkpoint(self.tree.size, self.tree.root()).note,
                    )
                    self.rows[tables.checkpoints].append(
                        {"size": self.tree.size, "note": note, "made_at": self.now}
                    )

    def write(self, db):
        for table, rows in self.rows.items():
            db.execute(table.insert(), rows)
        self.rows.clear()

    def _append(self, stream, version, topic, state):
        self.tree.add(leaf := leaf_hash(stream, version, topic, state))
        self.rows[tables.events].append(
            {"originator_id": stream, "originator_version": version, "topic": topic, "state": state}
        )
        self.rows[tables.leaves].append(
            {"position": self.tree.size, "stream_id": stream, "version": version, "hash": leaf}
        )

    def _own_file(self, found, files):
        size = min(max(int(found[3]), PAPER_BYTES), self.largest_file)
        if found[1] not in files:
            content = self.chance.randbytes(16) + self.filler[: size - 16]
            files[found[1]] = sha256(content).hexdigest()
            self.rows[tables.files].append({"sha256": files[found[1]], "content": content})
        return b"%s%s%d" % (files[found[1]].encode(), found[2], size)


def _beside(state, original, copy, versions):
    if b'"letter_id"' in state:
        for name in (f"{versions}/{kind}" for kind in LetterKind):
            state = state.replace(uuid5(original, name).hex.encode(), uuid5(copy, name).hex.encode())
    return state.replace(original.hex.encode(), copy.hex.encode())


def _made_distinct(topic, state, number, report):
    if topic in ("case.application_filed", "paper.paper_report_recorded"):
        maker = number // CASES_OF_A_MAKER
        state = re.sub(rb'"number":"[\d-]+"', b'"number":"100-%d"' % number, state)
        state = re.sub(rb'"model":"([^"]*)"', rb'"model":"\1-%dA"' % number, state)
        state = re.sub(rb'"tax_id":"\d*"', b'"tax_id":"9%07d"' % maker, state)
        state = re.sub(rb'"company":"[^"]*"', f'"company":"{maker_name(maker)}農機有限公司"'.encode(), state)
    if topic == "case.unit_sampled":
        return re.sub(rb'"([EM])-', rb'"\g<1>%dX-' % number, state)
    if topic == "case.report_stamped" or topic.startswith("paper."):
        return re.sub(rb'"number":\d+', b'"number":%d' % report, state)
    return state
