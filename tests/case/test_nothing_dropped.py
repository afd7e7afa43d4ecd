"""Whatever is typed into a text field of a command on a case, a sheet or a run is found in the log."""

import pytest
from sqlalchemy import select

from service.cases.actions import ACTIONS
from service.cases.runs import RUN_COMMANDS
from service.cases.sheets import RECORD
from service.editions.publication import publish_edition
from service.inputs.fields import Essay, Line, Paragraph
from service.store.files import File
from service.store.tables import events
from tests.support.desk import ACCOUNTS, OBSERVED
from tests.support.editions import lenient_edition
from tests.support.payloads import PAYLOADS
from tests.support.samples import UNITS, picture, recorded
from tests.support.world import STAGE_OF

# The first three name something that exists. The last is asked for only after an objection.
NOT_FREE = {"sheet", "chassis", "photo", "despite"}
STAGES = STAGE_OF | {"resume": "held", "refund": "withdrawn"}
STAGES |= {"import": "sampled", "withdraw-photo": "sampled", "withdraw-document": "accepted"}
# The states that lie off the straight road, each with the stage and the command that lead to it.
DETOURS = {
    "returned": ("filed", "return", "officer"),
    "held": ("registered", "hold", "officer"),
    "withdrawn": ("registered", "withdraw", "officer"),
    "asked": ("stamped", "request-substitute", "applicant"),
    "reopened": ("stamped", "reopen", "director"),
}
MORE = {
    "import": {"observed_on": OBSERVED["observed_on"]},
    "correct-serials": {"units": [{**UNITS[0], "chassis": "E-99"}, *UNITS[1:]]},
}


def words_for(schema):
    free = [name for name, field in schema().fields.items() if type(field) in (Line, Paragraph, Essay)]
    return {name: f"typed-{name}." for name in free if name not in NOT_FREE}


def dropped(desk, words):
    with desk.lab.store.reading() as work:
        log = b"".join(work.db.scalars(select(events.c.state)))
    return [name for name, word in words.items() if word.encode() not in log]


# Reading a specification table is an import, which is tried here, from a document that must be attached.
TRIED = [name for name, each in ACTIONS.items() if words_for(each.schema) and name != "read-specification"]


@pytest.mark.parametrize("name", TRIED)
def test_a_command_on_a_case(desk, name):
    action, stage = ACTIONS[name], STAGES.get(name, "stamped")
    stage, detour, by = DETOURS.get(stage, (stage, None, None))
    case = desk.case_at(stage, {"braking.full.left_m": "9"} if name == "retest" else None)
    words = words_for(action.schema)
    if detour:
        desk.do(case, detour, by, **PAYLOADS[detour])
    if name == "withdraw-photo":
        desk.record(case, "braking", recorded()["braking"], photos=[File("a.png", "image/png", picture())])
    if name == "move-edition":
        publish_edition(desk.lab, desk.people["admin"], lenient_edition())
    if name == "register":
        desk.do(case, "attach", contract=PAYLOADS["attach"]["other"])
    who = next(who for who, (_, roles, _) in ACCOUNTS.items() if set(roles) <= action.roles)
    desk.do(case, name, who, **{**PAYLOADS[name], **MORE.get(name, {}), **words})
    assert dropped(desk, words) == []


@pytest.mark.parametrize("without", [(), ("note",)])
@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({"braking": None}, {}),
        ({}, {"braking.full.left_m": "1.79"}),
        ({}, {"braking.full.left_m": None}),
        ({"braking.full.right_m": None}, {"braking.full.left_m": "1.79"}),
    ],
    ids=["added", "corrected", "cleared", "added and corrected"],
)
def test_a_sheet(desk, before, after, without):
    words = {name: word for name, word in words_for(RECORD.schema).items() if name not in without}
    desk.record(case := desk.case_at("sampled"), "turning", recorded()["turning"])
    if rows := recorded(before).get("braking"):
        desk.record(case, "braking", rows)
    desk.record(case, "braking", recorded(after)["braking"], **words)
    assert dropped(desk, words) == []


@pytest.mark.parametrize("name", RUN_COMMANDS)
def test_a_command_on_a_run(desk, name):
    run, words = desk.start_run(desk.case_at("sampled")), words_for(RUN_COMMANDS[name].schema)
    if name == "resume":
        desk.tap(run, "pause", 10, cause="flat_battery", meter=1)
    if name == "close":
        desk.tap(run, "stop", 10, meter=1)
    needed = {
        "pause": {"cause": "flat_battery", "meter": 1},
        "correct": {"entry": 1, "at": desk.now.isoformat()},
        "close": {"findings": {"abnormal_fault": False, "abnormal_wear": False, "load_kg": 600}},
    }
    desk.tap(run, name, 10, **needed.get(name, {}), **words)
    assert dropped(desk, words) == []
