"""Moving the count of report numbers forward, and confirming it after a restore."""

from dataclasses import dataclass
from datetime import datetime

from service.accounts import Person, permissions
from service.inputs.fields import Input, Paragraph, Whole, about
from service.laboratory import Laboratory
from service.store.installation import NUMBER_UNCONFIRMED, noted
from service.store.numbering import continue_reports_after, last_report_number
from service.wording.language import N_

NUMBER_KEEPERS = permissions.SET_REPORT_NUMBER.all_roles


class NumberInput(Input):
    last = Whole(
        **about(
            N_("Last report number"),
            N_("The last one issued, here or on paper. The next report takes the one after it."),
        )
    )
    reason = Paragraph(**about(N_("Reason"), optional=""))


@dataclass(frozen=True)
class Numbering:
    last: int
    # The time of the backup that was restored, until someone confirms the number.
    unconfirmed_since: datetime | None


def numbering(lab: Laboratory) -> Numbering:
    with lab.store.reading() as work:
        since = noted(work.db, NUMBER_UNCONFIRMED)
        last = last_report_number(work.db, lab.settings.last_paper_report)
    return Numbering(last, datetime.fromisoformat(since) if since else None)


def set_last_number(lab: Laboratory, person: Person, payload: object) -> Numbering:
    """Sets the last report number. An administrator always may; a director only after a restore."""
    person.require(NUMBER_KEEPERS)
    given = NumberInput.read(payload)
    with lab.store.writing() as work:
        if not noted(work.db, NUMBER_UNCONFIRMED):
            person.require(permissions.SET_REPORT_NUMBER)
        continue_reports_after(
            work, lab.act(person.actor), given.last, given.reason, lab.settings.last_paper_report
        )
    return numbering(lab)
