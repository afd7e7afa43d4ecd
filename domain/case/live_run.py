"""A case's side of a live run, which has a stream of its own."""

from uuid import UUID

from domain.case.aggregate import Case
from domain.case.rulebooks import Part
from domain.case.stages import Status
from domain.events import Actor
from domain.text import message


class RunOpened(Case.Event):
    TOPIC = "case.run_opened"
    HEADLINE = message("Opened a continuous run")
    NOTICE = message("The continuous run has started")
    run_id: UUID

    def apply(self, case: Case) -> None:
        case.live_runs.ids.append(self.run_id)
        case.live_runs.open = self.run_id
        if case.state.status is Status.SAMPLED:
            case.move_to(Status.TESTING)


class RunEnded(Case.Event):
    TOPIC = "case.run_ended"
    HEADLINE = message("Ended the continuous run")
    run_id: UUID
    testers: list[Actor]
    # The sheets that the run filled in.
    sheets: list[str]
    abandoned: bool
    reason: str

    def apply(self, case: Case) -> None:
        case.live_runs.open = None
        for tester in (*self.testers, self.actor):
            case.took_part(tester, Part.RECORDED)
            case.people.testers[tester.id] = tester
        for name in self.sheets:
            case.sheets[name].timed_as = {key: dict(row) for key, row in case.sheets[name].rows.items()}
        if self.abandoned:
            case.live_runs.abandoned.append((self.act, self.reason))
