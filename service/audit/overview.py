"""The auditor's starting point: how much deserves a look, and how far the log is signed."""

from dataclasses import dataclass

from domain.text import Message
from projections import findings
from service.accounts import Person, directory, permissions
from service.audit.records import FINDING_NAMES
from service.laboratory import Laboratory
from service.proof import checkpoints
from service.store.leaves import log_size
from service.store.rows import CheckpointRow
from service.wording.cases import UNNAMED_ACTORS
from service.wording.language import _


@dataclass(frozen=True)
class Overview:
    # Each kind with its name and count.
    findings: list[tuple[str, Message, int]]
    shared_serials: int
    events: int
    checkpoint: CheckpointRow | None


def overview(lab: Laboratory, person: Person) -> Overview:
    person.require(permissions.AUDIT)
    with lab.store.reading() as work:
        counts = findings.counts(work.db)
        found = [(kind.value, name, counts[kind]) for kind, name in FINDING_NAMES.items()]
        return Overview(
            found, findings.count_sharing_serials(work.db), log_size(work.db), checkpoints.latest(work.db)
        )


def actors(lab: Laboratory, person: Person) -> dict[str, str]:
    person.require(permissions.AUDIT)
    with lab.store.reading() as work:
        accounts = {row.id: row.name for row in directory.everyone(work.db)}
    return accounts | {actor_id: _(name) for actor_id, name in UNNAMED_ACTORS.items()}
