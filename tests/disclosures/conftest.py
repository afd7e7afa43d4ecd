import pytest

from service.wording.language import ENGLISH, say, speaking


@pytest.fixture
def disclosed(desk):
    """A case's disclosures as their kinds with their words, after checking what holds of every one."""

    def read(case):
        view = desk.queries().case(case)
        asked = {each.key for each in view.evaluation.advisories if each.needs_answer}
        assert {each.key for each in view.review.disclosures} <= asked
        with speaking(ENGLISH):
            return [(each.kind, say(each.advisory.message)) for each in view.review.disclosures]

    return read


@pytest.fixture
def questions(desk):
    """The keys of the advisories that a reviewer must answer."""
    return lambda case: [
        each.key for each in desk.queries().case(case).evaluation.advisories if each.needs_answer
    ]
