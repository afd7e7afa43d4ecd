"""Many users on one real server, and many writers on one database."""

import json
import random
import subprocess
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from http.client import HTTPConnection
from itertools import count, takewhile
from multiprocessing import get_context
from statistics import median, quantiles
from uuid import uuid4

from service.app import create_app
from service.cases.sheets import RECORD
from service.commands.dispatch import perform
from service.operations.wiring import open_laboratory
from service.store import tables
from tests.support.clients import Visitor
from tests.support.processes import AGRICERT, environment, serving, settings_of

USERS = 20


def _drawn_case(desk):
    """Each is another machine, since a command also judges the open cases of its model and serials."""
    name = uuid4().hex[:8]
    case = desk.case_at("registered", model=name)
    desk.do(case, "draw", units=[{"chassis": f"{name}-{n}", "motor": f"M{name}-{n}"} for n in range(3)])
    return desk.case(case)


def _note(case, number):
    return {"version": case.version + number, "values": [], "note": f"第 {number} 則"}


def users(desk, seconds=20):
    """Each opens the list, searches, opens a case and saves to it, in turn."""
    cookie = Visitor(create_app(desk.lab), "officer", "zh-TW").client.get_cookie("agricert").value
    with desk.lab.store.writing() as work:
        work.db.execute(tables.passes.update(), {"expires_at": desk.now.replace(year=2100)})
    headers = {"Cookie": f"agricert={cookie}", "Authorization": f"Bearer {desk.token('officer')}"}

    def user(address, case, pause_s, until):
        connection, chance, times = (
            HTTPConnection(address.removeprefix("http://")),
            random.Random(case.number),
            [],
        )
        for number in takewhile(lambda _: time.perf_counter() < until, count()):
            for method, path, body in (
                ("GET", "/cases", None),
                ("GET", f"/cases?q=E{chance.randrange(800)}X-02", None),
                ("GET", f"/cases/{case.id}", None),
                ("PUT", f"/api/v1/cases/{case.id}/sheets/turning", json.dumps(_note(case, number))),
            ):
                time.sleep(chance.uniform(0, 2 * pause_s))
                if (began := time.perf_counter()) > until:
                    break
                connection.request(method, path, body, headers)
                answer = connection.getresponse()
                assert (answer.read() and answer.status) == 200, path
                times.append(1000 * (time.perf_counter() - began))
        return times

    with (
        serving("serve", log=subprocess.DEVNULL, **settings_of(desk)) as address,
        ThreadPoolExecutor(USERS) as pool,
    ):
        # The first round only warms the server up.
        for pause_s, length in ((0, 3), (2, seconds), (0, seconds)):
            cases = [_drawn_case(desk) for _ in range(USERS)]
            until = time.perf_counter() + length
            times = [
                each
                for found in [pool.submit(user, address, case, pause_s, until) for case in cases]
                for each in found.result()
            ]
            if length == seconds:
                cuts = quantiles(times, n=100)
                yield pause_s, cuts[49], cuts[98], len(times) / length


def during_a_rebuild(desk):
    """Saves to a case ten times a second while the real command runs."""
    case, times = _drawn_case(desk), []
    command, began = [AGRICERT, "projections", "rebuild"], time.perf_counter()
    with subprocess.Popen(
        command, env=environment(**settings_of(desk)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as rebuilding:
        while rebuilding.poll() is None:
            # A case with thousands of events would itself be slow.
            if (number := len(times) % 100) == 0 and times:
                case = _drawn_case(desk)
            sent = time.perf_counter()
            perform(desk.lab, desk.people["officer"], RECORD, case.id, _note(case, number), sheet="turning")
            times.append(1000 * (time.perf_counter() - sent))
            time.sleep(0.1)
    assert rebuilding.returncode == 0
    took = time.perf_counter() - began
    waits = f"p50 {median(times):.0f} ms, longest {max(times):.0f} ms"
    print(f"During a rebuild of {took:.0f} s: {len(times)} commands, {waits}", flush=True)


def _write(settings, person, cases, start, until):
    lab, done = open_laboratory(settings), 0
    assert time.time() < start, "this writer was not ready in time, so the rate would be wrong"
    time.sleep(max(start - time.time(), 0))
    while time.time() < until:
        rounds, at = divmod(done, len(cases))
        perform(lab, person, RECORD, cases[at].id, _note(cases[at], rounds), sheet="turning")
        done += 1
    return done


def writers(desk, seconds=5):
    """Commands a second, with no HTTP in the way."""
    for processes in (1, 2, 4, 8):
        shares = [[_drawn_case(desk) for _ in range(48 // processes)] for _ in range(processes)]
        start = time.time() + 4 + 2 * processes
        with ProcessPoolExecutor(processes, get_context("spawn")) as pool:
            writing = [
                pool.submit(_write, desk.lab.settings, desk.people["officer"], share, start, start + seconds)
                for share in shares
            ]
            yield processes, sum(each.result() for each in writing) / seconds
