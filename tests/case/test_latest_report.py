"""Once a report has been corrected, whatever is done next is done to its successor."""

from tests.support.payloads import PAYLOADS


def test_only_the_latest_report_is_kept_lettered_superseded_or_revoked(desk):
    case = desk.case_at("stamped")

    def correct(remarks):
        desk.do(case, "reopen", by="director", reason="r")
        desk.do(case, "submit")
        desk.do(case, "issue-verdict", by="reviewer", remarks=remarks)
        desk.do(case, "stamp", by="director")
        assert desk.case(case).correcting == ""

    correct("第二版")
    desk.do(case, "reopen", by="director", reason="r")
    desk.do(case, "keep-report", by="director", reason="r")
    assert desk.case(case).verdict.remarks == "第二版"
    for substitute in ("甲牌 A2", "甲牌 A3"):
        desk.do(case, "request-substitute", **{**PAYLOADS["request-substitute"], "substitute": substitute})
        desk.do(case, "answer-substitute", by="director", **PAYLOADS["answer-substitute"])
    correct("第三版")
    desk.do(case, "reopen", by="director", reason="r")
    desk.do(case, "revoke", by="director", reason="r")

    view = desk.queries().case(case)
    assert (view.case.status, view.case.verdict.remarks) == ("revoked", "第三版")
    assert [
        (each.number, each.status, each.supersedes, each.superseded_by) for each in view.case.reports
    ] == [
        (1, "superseded", None, 2),
        (2, "superseded", 1, 3),
        (3, "revoked", 2, None),
    ]
    assert [(each.substitute, each.letter.number) for each in view.case.substitutions] == [
        ("甲牌 A2", "2-1"),
        ("甲牌 A3", "2-2"),
    ]
    events = desk.queries().events(view).items
    assert [
        [row.details["number"] for row in events if row.type == f"report_{what}"]
        for what in ("reopened", "kept", "revoked")
    ] == [[1, 2, 2, 3], [2], [3]]
