"""The demo's applications for machines that have no standard here. Their numbers and names are invented."""

from collections.abc import Mapping

from projections.waiting import WaitingFilter
from service.accounts.people import Person
from service.applications.drafts import Applications
from service.demo.cast import SECOND_MAKER
from service.laboratory import Laboratory
from service.waiting.commands import file_waiting
from service.waiting.queries import WaitingList


def apply_before_the_standard(lab: Laboratory, cast: Mapping[str, Person]) -> None:
    maker, officer = cast["applicant"], cast["officer"]
    own = {**Applications(lab, maker).company(), "tax_id": maker.tax_id}
    for person, given in (
        (maker, {**own, "machine": "蔬菜移植機", "model": "VT-20", "standard": "TS956"}),
        (officer, {**vars(SECOND_MAKER), "machine": "鳳梨採收輔助機", "model": "PH-5"}),
    ):
        # A resumed fill may have filed it already.
        if not WaitingList(lab, officer).search(WaitingFilter(str(given["model"]))).items:
            file_waiting(lab, person, {**given, "applied_on": str(lab.today)})
