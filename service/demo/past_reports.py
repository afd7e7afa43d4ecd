"""The demo's past reports. All are invented, and each says so."""

from collections.abc import Mapping
from contextlib import suppress

from domain.refusals import Refusal
from service.accounts.people import Person
from service.demo.cast import FIRST_MAKER, LAST_PAPER_REPORT, SECOND_MAKER, THIRD_MAKER
from service.laboratory import Laboratory
from service.past_reports.commands import perform_on_paper
from service.past_reports.table_import import PastReportImport
from service.store.files import File

_PAST = (
    (FIRST_MAKER, "TS11", "農地搬運車", "EV-100", "92/03/14", "符合"),
    (SECOND_MAKER, "TS23", "中耕管理機", "CV-3", "95/11/02", "符合"),
    (THIRD_MAKER, "TS903", "動力噴霧機", "PS-25", "99/07/20", "符合"),
    (FIRST_MAKER, "TS11", "農地搬運車", "EV-100", "101/05/09", "符合"),
    (SECOND_MAKER, "TS904", "插秧機", "RP-4", "104/01/27", "不符合"),
    (THIRD_MAKER, "TS31", "背負式施肥機", "KB-12", "107/08/16", "符合"),
    (FIRST_MAKER, "TS905", "樹枝打碎機", "WC-8", "109/12/01", "符合"),
    (SECOND_MAKER, "TS11", "農地搬運車", "WT-200", "111/10/18", "符合"),
)
_FIRST = LAST_PAPER_REPORT - len(_PAST) + 1


def record_past_reports(lab: Laboratory, cast: Mapping[str, Person]) -> None:
    lines = [
        "示範用的歷年報告清冊（全部虛構）",
        "報告編號,暫行基準,申請廠商,統一編號,廠牌,型式,機種,核發日期,結論,備註",
        *(
            f"No.{number},{code},{maker.company},{maker.tax_id},{maker.brand},{model},{kind}（虛構）,{day},{verdict},示範用的虛構報告"
            for number, (maker, code, kind, model, day, verdict) in enumerate(_PAST, _FIRST)
        ),
    ]
    table = File("歷年報告.csv", "text/csv", "\r\n".join(lines).encode("cp950"))
    PastReportImport(lab, cast["admin"].actor, table, [], []).run()
    # A resumed fill has already done these, and the commands refuse to repeat them.
    for name, number, given in (
        ("supersede", _FIRST, {"successor": _FIRST + 3, "reason": "同一型式重新測定。"}),
        ("revoke", _FIRST + 5, {"ended_on": "110/03/01", "reason": "市售機的規格與測定機不符。"}),
        ("revoke", _FIRST + 2, {"version": 1, "ended_on": "110/03/01", "reason": "依撤銷清單登錄。"}),
        ("undo-revocation", _FIRST + 2, {"reason": "抄錯編號，本報告從未撤銷。"}),
    ):
        with suppress(Refusal):
            perform_on_paper(lab, cast["director"], name, number, given)
