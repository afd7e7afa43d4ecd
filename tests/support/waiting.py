"""Applications that come before their standard."""

import json
from uuid import UUID

from service.commands.dispatcher import dispatch
from service.editions.publication import publish_edition
from service.files.definitions import bundled_editions
from service.store.files import File
from service.waiting.commands import WAITING_COMMANDS, file_waiting
from tests.support.samples import APPLICATION

EARLY = {**APPLICATION, "machine": "果園搬運車", "standard": "TS 56"}


def apply_early(desk, by="applicant", key=None, **changes):
    return UUID(file_waiting(desk.lab, desk.people[by], {**EARLY, **changes}, key).id)


def change(desk, case_id, name, by="officer", key=None, **payload):
    return dispatch(desk.lab, desk.people[by], WAITING_COMMANDS[name], case_id, payload, key)


def waiting(desk, case_id):
    with desk.lab.store.reading() as work:
        return work.waiting(case_id)


def publish_copy(desk, code="TS56", effective="2023-06-05", replace=("", "")):
    """Publishes TS11's definition under another number, with one piece of its text replaced."""
    definition = json.loads(bundled_editions("TS11")[0].definition.replace(*replace))
    definition |= {"standard": code, "edition": "first", "effective": effective}
    upload = File("copy.json", "", json.dumps(definition).encode())
    return publish_edition(desk.lab, desk.people["admin"], {"definition": upload})
