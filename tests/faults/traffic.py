"""Programs that take cases through real servers, sending each command again until it is answered."""

import json
import random
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection, HTTPException
from uuid import UUID, uuid4

from domain.case.application import FIRST_STAGE_DOCUMENTS
from projections import trail
from projections.cases import CaseFilter
from projections.trail import TrailFilter
from service.errors import Unavailable
from service.notifications.courier import Courier
from service.notifications.endpoints import Webhooks
from service.notifications.notices import TOLD
from service.proof.store_check import verify_store
from tests.support.desk import OBSERVED, PARTICULARS, paper
from tests.support.forking import forked
from tests.support.payloads import PAYLOADS, as_json
from tests.support.processes import environment, eventually, free_port
from tests.support.samples import APPLICATION, dossier, recorded

COMMANDS_A_CASE = 100
PATIENCE_S = 180


class Node:
    def __init__(self, settings, log):
        self.port, self.settings, self.log = free_port(), settings, log
        self.start()

    def start(self):
        self.process = forked(["serve", "--port", str(self.port)], environment(**self.settings), self.log)

    def kill(self):
        self.process.kill()
        self.process.join()

    def ask(self, method, path, body=None, headers=None):
        """No status stands for no answer."""
        try:
            with closing(HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_S)) as connection:
                connection.request(method, path, body and json.dumps(body), headers or {})
                answer = connection.getresponse()
                return answer.status, json.loads(answer.read())
        except (OSError, HTTPException):
            return None, None

    def is_up(self):
        return self.ask("GET", "/healthz")[0] == 200


class Traffic:
    def __init__(self, desk, nodes, receiver):
        self.desk, self.nodes, self.receiver = desk, nodes, receiver
        self.tokens = {who: desk.token(who) for who in ("officer", "reviewer", "director")}
        self.acknowledged, self.setbacks = [], []
        Webhooks(desk.lab, desk.people["applicant"]).add({"url": receiver.url})

    def run(self, cases, meanwhile):
        """`meanwhile` is called again and again until the cases are done."""
        eventually(lambda: all(node.is_up() for node in self.nodes), PATIENCE_S)
        with ThreadPoolExecutor(5) as pool:
            clients = [pool.submit(self._take_a_case, random.Random(seed)) for seed in range(cases)]
            while not all(client.done() for client in clients):
                meanwhile()
                time.sleep(0.05)
        return [client.result() for client in clients]

    def _send(self, chance, method, path, body, who="officer"):
        headers = {"Authorization": f"Bearer {self.tokens[who]}", "Idempotency-Key": uuid4().hex}
        deadline = time.monotonic() + PATIENCE_S
        while time.monotonic() < deadline:
            status, answer = chance.choice(self.nodes).ask(method, f"/api/v1{path}", as_json(body), headers)
            if status not in (None, 503):
                assert status in (200, 201), answer
                self.acknowledged.append(path)
                return answer
            self.setbacks.append(status)
            time.sleep(0.02)
        raise AssertionError(f"{path} was never answered")

    def _answers(self, case_id):
        """The abandoned run is a disclosure. This reads the store itself, which may be down for a moment."""
        deadline = time.monotonic() + PATIENCE_S
        while time.monotonic() < deadline:
            with suppress(Unavailable):
                asked = self.desk.queries().case(UUID(case_id)).evaluation.advisories
                return {each.key: "已核對" for each in asked if each.needs_answer}
            time.sleep(0.05)
        raise AssertionError("the case could not be read")

    def _take_a_case(self, chance):
        """Gives the last receipt, and the words that each of its repeatable commands carried."""
        marks, rows, model = [], recorded(), uuid4().hex[:8]
        particulars = {part: dossier()[part] for part in PARTICULARS}
        case = self._send(chance, "POST", "/cases", {**APPLICATION, **particulars, "model": model})
        sent = 1

        def do(name, who="officer", method="POST", **body):
            nonlocal sent
            case.update(
                self._send(
                    chance, method, f"/cases/{case['id']}/{name}", {"version": case["version"], **body}, who
                )
            )
            sent += 1

        def mark():
            marks.append(uuid4().hex)
            return marks[-1]

        do("attach", **{kind: [paper(f"{kind}.pdf")] for kind in FIRST_STAGE_DOCUMENTS})
        do("accept", fee=1, due_on="2099-01-01")
        do("register", contract=paper(), **PAYLOADS["register"])
        units = [{"chassis": f"{model}-{number}", "motor": f"M{model}-{number}"} for number in range(3)]
        do("record-lot", **PAYLOADS["record-lot"] | {"units": units, "chassis": units[0]["chassis"]})
        run = self._send(chance, "POST", f"/cases/{case['id']}/runs", {"note": mark()})["id"]
        for _ in range(taps := chance.randrange(20, 40)):
            self._send(chance, "POST", f"/runs/{run}/note", {"note": mark()})
        case["version"] = self._send(chance, "POST", f"/runs/{run}/abandon", {"reason": "r"})["case_version"]
        sent += taps + 2
        for sheet, values in rows.items():
            if values and sheet not in PARTICULARS:
                do(f"sheets/{sheet}", method="PUT", values=values, **OBSERVED)
        while sent < COMMANDS_A_CASE - 3:
            if chance.random() < 0.3:
                do("attach", other=[paper(f"{mark()}.pdf")])
            else:
                do(
                    "sheets/turning",
                    method="PUT",
                    values={**rows["turning"][0], "left_m": f"2.{sent:03}1"},
                    reason=mark(),
                )
        do("submit")
        do("issue-verdict", "reviewer", answers=self._answers(case["id"]))
        do("stamp", "director")
        return case, marks

    def check(self, results):
        desk, told = self.desk, set()
        assert len(self.acknowledged) == COMMANDS_A_CASE * len(results)
        assert sorted(row.number for row in desk.queries().reports(size=10**6).items) == list(
            range(1, len(results) + 1)
        )
        assert (
            len({receipt["number"] for receipt, _ in results})
            == len(results)
            == len(desk.queries().cases(CaseFilter(), size=10**6).items)
        )
        for receipt, marks in results:
            case = desk.case(UUID(receipt["id"]))
            assert (case.version, case.report.number) == (receipt["version"], receipt["report_number"])
            with desk.lab.store.reading() as work:
                rows = trail.search(
                    work.db, TrailFilter(case=receipt["id"]), None, 10**6, newest_first=False
                ).items
            details = json.dumps([row.details for row in rows])
            assert [mark for mark in marks if details.count(mark) != 1] == []
            told |= {
                (receipt["id"], sequence + 1) for sequence in range(sum(row.type in TOLD for row in rows))
            }
        verify_store(desk.lab.store, desk.lab.settings, [], [], read_models=True)
        # Later than any lease that a killed worker still holds.
        desk.now = datetime.now(UTC) + timedelta(minutes=10)
        for thread in Courier(desk.lab).dispatch():
            thread.join()
        notices = (json.loads(body)["data"] for body, _ in self.receiver.requests if body)
        assert {(each["case_id"], each["sequence"]) for each in notices} == told
