from contextlib import contextmanager

import pytest

from domain.refusals import Refusal


@pytest.fixture
def refused(desk):
    """Expects a named refusal, after which the case is just as it was."""

    @contextmanager
    def expect(reason, case_id=None):
        version = case_id and desk.case(case_id).version
        with pytest.raises(Refusal) as caught:
            yield caught
        assert caught.value.reason == reason
        assert version == (case_id and desk.case(case_id).version)

    return expect
