"""Reads waiting applications for one person. A maker reads its own."""

from dataclasses import replace
from datetime import date
from uuid import UUID

from domain.text import message
from domain.waiting import WAITING_STATUS_NAMES, WaitingApplication, WaitingStatus
from projections import editions, waiting
from projections.paging import PAGE_SIZE, Page
from projections.waiting import WaitingFilter, WaitingRow
from service.accounts import Person
from service.accounts.own_cases import own_waiting
from service.cases.standard_change import StandardNumber
from service.errors import NotFound
from service.inputs.fields import Choice, Line, about
from service.inputs.filters import PageQuery
from service.laboratory import Laboratory
from service.letters.queries import REMINDED_FOR
from service.store.files import File, fetch
from service.wording.language import N_


class WaitingQuery(PageQuery):
    q = Line(**about(N_("Search"), N_("Company, machine, model, standard or case number"), optional=""))
    status = Choice(WAITING_STATUS_NAMES, **about(N_("Status"), optional=WaitingStatus.WAITING))
    standard = StandardNumber(**about(N_("Standard"), optional=None))

    @property
    def wanted(self) -> WaitingFilter:
        return WaitingFilter(self.q, self.status, self.standard)


class WaitingList:
    def __init__(self, lab: Laboratory, person: Person) -> None:
        self.lab, self.person = lab, person

    def search(
        self, wanted: WaitingFilter, cursor: int | None = None, size: int = PAGE_SIZE
    ) -> Page[WaitingRow]:
        own, since = replace(wanted, tax_id=self.person.tax_id), self.lab.clock() - REMINDED_FOR
        with self.lab.store.reading() as work:
            return waiting.search(work.db, own, since, cursor, size)

    def application(self, case_id: UUID) -> WaitingApplication:
        with self.lab.store.reading() as work:
            return own_waiting(work, self.person, case_id)

    def document(self, case_id: UUID, sha256: str, name: str | None = None) -> File:
        for each in self.application(case_id).documents:
            if each.file.sha256 == sha256 and name in (None, each.file.name):
                with self.lab.store.reading() as work:
                    return fetch(work.db, each.file)
        raise NotFound(message("This application has no such file."))

    def effective_on(self, application: WaitingApplication) -> date | None:
        """The day on which its wait will end, if an edition is already published."""
        with self.lab.store.reading() as work:
            standing = [each for each in editions.standing(work.db) if each[0] == application.standard]
            return work.standard(*standing[0]).effective if standing and application.is_waiting else None
