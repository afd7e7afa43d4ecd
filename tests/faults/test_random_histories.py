"""Any order of commands on a case and its run: no fault, no dead end, and a rebuild gives the live rows."""

from collections import Counter
from datetime import timedelta

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    precondition,
    rule,
    run_state_machine_as_test,
)
from sqlalchemy import select

from domain.refusals import Refusal
from domain.rules.problems import InvalidInput
from domain.run.entries import Cause
from projections.tables import metadata
from service.cases.actions import ACTIONS
from service.notifications.endpoints import Webhooks
from service.proof.store_check import verify_store
from service.scheduler.due_dates import announce_due
from service.store import tables
from tests.support.desk import STAGES
from tests.support.payloads import PAYLOADS
from tests.support.processes import agricert, settings_of
from tests.support.samples import recorded
from tests.support.soaking import LONGER

READINGS = [
    recorded(changes) for changes in (None, {"braking.full.left_m": "2.17"}, {"braking.full.left_m": None})
]
FINDINGS = {"load_kg": "1010", "abnormal_fault": False, "abnormal_wear": False}
TAPS = {
    **{name: {} for name in ("resume", "stop")},
    "note": {"meter": "40"},
    "correct": {"entry": 2, "at": "112/06/05 10:00", "strike": True, "reason": "r"},
    "close": {"meter": "90", "place": "p", "findings": FINDINGS, "reason": "r"},
    "abandon": {"reason": "r"},
}
RUNNING, PAUSED = "running", "paused"
ENDS = ("withdrawn", "rejected", "revoked")


def machine_for(desk, visitor, succeeded):
    class Histories(RuleBasedStateMachine):
        @initialize(stage=st.sampled_from([PAUSED, RUNNING, *STAGES]), whole=st.booleans())
        def begin(self, stage, whole):
            self.case = desk.case_at(
                stage if stage in STAGES else "sampled", None if whole else {"braking.full.left_m": "2.17"}
            )
            if stage not in STAGES:
                self.start_a_run()
            if stage == PAUSED:
                self.tap([(Cause.FAULT, 30)])

        def attempt(self, name, act, *arguments, **payload):
            before = desk.case(self.case).version
            try:
                act(*arguments, **payload)
                succeeded[name] += 1
            except (Refusal, InvalidInput):
                assert desk.case(self.case).version == before

        def command(self, name):
            due = {"due_on": "2099-01-01"} if "due_on" in PAYLOADS[name] else {}
            self.attempt(name, desk.do, self.case, name, by=max(ACTIONS[name].roles), **PAYLOADS[name] | due)

        @rule(name=st.sampled_from(sorted(ACTIONS.keys() - {"withdraw", "reject", "revoke"})))
        def any_command(self, name):
            self.command(name)

        @rule(pick=st.integers(0, 99))
        def a_command_that_is_offered(self, pick):
            case = desk.case(self.case)
            offered = [
                name
                for name, each in ACTIONS.items()
                if case.allows(each.step) and name not in ("withdraw", "reject", "revoke")
            ]
            self.command(offered[pick % len(offered)])

        @rule(
            rows=st.sampled_from(READINGS),
            sheet=st.sampled_from(["braking", "run", "battery"]),
            clear=st.booleans(),
        )
        def record(self, rows, sheet, clear):
            self.attempt("record", desk.record, self.case, sheet, [] if clear else rows[sheet], reason="r")

        @rule()
        def start_a_run(self):
            self.attempt("start", desk.start_run, self.case)

        @precondition(lambda self: desk.case(self.case).runs)
        @rule(
            taps=st.lists(
                st.tuples(st.sampled_from([*TAPS, *Cause]), st.integers(0, 300)), min_size=2, max_size=6
            )
        )
        def tap(self, taps):
            for name, minutes in taps:
                command, payload = (name, TAPS[name]) if name in TAPS else ("pause", {"cause": name.value})
                self.attempt(command, desk.tap, desk.case(self.case).runs[-1], command, minutes, **payload)

        @rule(hours=st.integers(1, 9))
        def time_passes(self, hours):
            desk.now += timedelta(hours=hours)
            announce_due(desk.lab)

        def teardown(self):
            if not hasattr(self, "case"):
                return
            assert visitor().open(f"/cases/{self.case}").status == 200
            if run := desk.case(self.case).open_run:
                desk.tap(run, "abandon", reason="r")
            for name in ("submit", "revoke", "send-back", "withdraw"):
                self.command(name)
            assert desk.case(self.case).status in ENDS

    return Histories


def contents(desk):
    with desk.lab.store.reading() as work:
        return {
            table.name: sorted(map(repr, work.db.execute(select(table))))
            for table in [*metadata.sorted_tables, tables.deliveries]
        }


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_random_histories(desk, visit):
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})
    succeeded = Counter()
    brief = settings(
        max_examples=16 * LONGER, stateful_step_count=20, suppress_health_check=list(HealthCheck)
    )
    run_state_machine_as_test(machine_for(desk, lambda: visit("auditor"), succeeded), settings=brief)
    assert {"record", "start", "pause", "submit", "send-back", "revoke"} <= succeeded.keys()
    live = contents(desk)
    with desk.lab.store.writing() as work:
        for table in metadata.sorted_tables:
            work.db.execute(table.delete())
    done = agricert("projections", "rebuild", **settings_of(desk))
    assert (done.returncode, "100%" in done.stderr) == (0, True)
    assert contents(desk) == live
    verify_store(desk.lab.store, desk.lab.settings, [], [], read_models=True)
