"""An answer is printed beside its advisory, so it must have one."""


def test_an_answer_to_an_advisory_that_is_not_raised_is_refused(desk, refused):
    case = desk.case_at("submitted")
    with refused("unknown_entry", case):
        desk.do(case, "issue-verdict", by="reviewer", answers={"out_of_calibration:rollover.A-1": "已查明"})
