import random
from contextlib import contextmanager

import pytest

from tests.faults.traffic import Node, Traffic
from tests.support.desk import Desk
from tests.support.postgres import cluster
from tests.support.processes import eventually, settings_of
from tests.support.receivers import LOOPBACK, Receiver
from tests.support.soaking import LONGER


@contextmanager
def traffic_on(home, database_url, processes):
    with (
        Desk(home, database_url=database_url, webhook_allow=LOOPBACK) as desk,
        Receiver() as receiver,
    ):
        nodes = [Node(settings_of(desk), home / "log") for _ in range(processes)]
        try:
            yield Traffic(desk, nodes, receiver)
        finally:
            for node in nodes:
                node.kill()


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_2000_commands_through_four_processes_that_are_killed_at_random(new_home, database_url):
    chance = random.Random(1)
    with traffic_on(new_home(), database_url, processes=4) as traffic:
        due = sorted(chance.sample(range(50, 1900 * LONGER), 5 * LONGER))

        def kill_one():
            up = [
                node for node in traffic.nodes if due and len(traffic.acknowledged) >= due[0] and node.is_up()
            ]
            if up:
                due.pop(0)
                (node := chance.choice(up)).kill()
                node.start()

        results = traffic.run(20 * LONGER, kill_one)
        for node in traffic.nodes:
            node.kill()
        assert (due, None in traffic.setbacks) == ([], True)
        traffic.check(results)


def test_postgresql_crashes_under_load_and_the_same_processes_carry_on(new_home):
    with cluster() as postgres, traffic_on(new_home(), postgres.new_database(), processes=2) as traffic:
        due = [60, 180]

        def crash():
            if due and len(traffic.acknowledged) >= due[0]:
                due.pop(0)
                postgres.stop()
                try:
                    status, problem = traffic.nodes[0].ask("GET", "/healthz")
                    assert (status, problem["code"]) == (503, "service_unavailable")
                    eventually(lambda: 503 in traffic.setbacks)
                finally:
                    postgres.start()

        results = traffic.run(3 * LONGER, crash)
        assert (due, set(traffic.setbacks), [node.process.exitcode for node in traffic.nodes]) == (
            [],
            {503},
            [None, None],
        )
        for node in traffic.nodes:
            node.kill()
        traffic.check(results)
