from copy import copy
from typing import get_args, get_type_hints

from domain.case import Case, Status
from domain.case.groups import ShortName

SHORT_NAMES = {name: each for name, each in vars(Case).items() if isinstance(each, ShortName)}


def test_a_short_name_reads_and_assigns_its_member_and_nothing_else(desk):
    case_id = desk.case_at("sampled")
    case = desk.case(case_id)
    assert (case.status, case.fee, case.draw) == (Status.SAMPLED, case.payment.fee, case.sampling.draw)
    for name, short in SHORT_NAMES.items():
        changed, value = copy(case), object()
        setattr(changed, name, value)
        assert getattr(getattr(changed, short.group), short.member) is value
        assert [each for each in SHORT_NAMES if getattr(changed, each) != getattr(case, each)] == [name]
        assert changed != case
    assert case == desk.case(case_id)


def test_a_short_name_has_the_type_of_its_member(desk):
    case = desk.case(desk.file())
    for name, short in SHORT_NAMES.items():
        declared = get_type_hints(type(getattr(case, short.group)))[short.member]
        assert get_args(short.__orig_class__) == (declared,), name
