import json
from datetime import timedelta

import pytest

from domain.rules.problems import InvalidInput
from service.editions.publication import publish_edition
from service.errors import Forbidden
from service.store.files import File
from tests.support.samples import TS11


def publish(desk, old="<= 20", new="<= 15", by="admin", **payload):
    definition = json.dumps({**json.loads(TS11.definition.replace(old, new)), "edition": "2023-07"})
    file = File("ts11.json", "", definition.encode())
    return publish_edition(
        desk.lab, desk.people[by], {"definition": file, "effective": "112/06/06", **payload}
    )


def verdict(desk, case):
    return desk.case(case).edition, desk.queries().case(case).evaluation.verdict


def test_cases_keep_their_edition_until_they_are_moved_with_a_reason(desk, refused):
    publish(desk)
    before = desk.case_at("testing")
    with refused("no_edition_in_force", before):
        desk.do(before, "move-edition", reason="r")
    desk.now += timedelta(1)
    after = desk.case_at("testing")
    assert [verdict(desk, each) for each in (before, after)] == [("2023-06", "pass"), ("2023-07", "fail")]
    desk.do(before, "move-edition", reason="廠商要求適用新版")
    assert verdict(desk, before) == ("2023-07", "fail")


@pytest.mark.parametrize(
    ("old", "new"), [('"unit":"km"', '"unit":"m"'), ("n0_m", "free_m"), ('"at_most":"90"', '"at_most":"30"')]
)
def test_readings_never_move_to_an_edition_in_which_they_mean_something_else(desk, refused, old, new):
    case = desk.case_at("testing")
    publish(desk, old, new)
    desk.now += timedelta(1)
    with refused("edition_differs", case):
        desk.do(case, "move-edition", reason="r")


def test_a_published_edition_never_changes(desk, refused):
    assert publish(desk).digest == publish(desk).digest
    with refused("edition_exists"):
        publish(desk, new="<= 16")


def test_only_an_administrator_publishes_and_only_what_is_sound(desk):
    with pytest.raises(Forbidden):
        publish(desk, by="director")
    with pytest.raises(InvalidInput):
        publish(desk, new="<= __import__('os')")
    assert [each.edition for each in desk.queries().editions() if each.code == "TS11"] == ["2023-06"]
