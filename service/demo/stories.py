"""The demo's cases."""

from collections.abc import Callable, Mapping
from datetime import date, datetime, time, timedelta
from functools import partial

from domain.case.application import FIRST_STAGE_DOCUMENTS, DocumentKind
from domain.taiwan import TAIPEI, taipei_day
from service.demo.cast import FIRST_MAKER, SECOND_MAKER, THIRD_MAKER, Maker
from service.demo.dossiers import example_dossier
from service.demo.photos import photo_of_a_carrier
from service.demo.report_copies import translated_and_copied
from service.demo.script import Script, paper
from service.letters.messages import make_note

Begin = Callable[[str, date], Script]
YARD, HILL, WORKS = "示範實驗室試驗場", "示範縣範例鄉山坡農路", "申請廠商廠區"
ORCHARD, FIELD, GREENHOUSE = "示範縣範例鄉果園", "示範實驗室試驗田", "示範實驗室第二溫室"


def play_all(begin: Begin, now: datetime) -> None:
    for play in all_stories(begin, now):
        play()


def all_stories(begin: Begin, now: datetime) -> list[Callable[[], None]]:
    def play(story: Callable[[Script], None], model: str, day: date) -> None:
        story(begin(model, day))

    today = taipei_day(now)
    stories: tuple[tuple[Callable[[Script], None], str, int], ...] = (
        (broadcaster_issued, "KB-20", 400),
        (mower_issued, "RM-80", 210),
        (mower_revoked, "WM-55", 170),
        (tiller_failed, "TL-12", 120),
        (retested_and_awaiting_review, "WT-300", 60),
        (sprayer_awaiting_the_stamp, "GS-8A", 32),
        (cultivator_sent_back, "CV-6", 27),
        (partial(being_tested, now=now), "EV-160", 25),
        (fee_overdue, "GS-8", 21),
        (applicator_just_drawn, "KS-10", 12),
        (mower_awaiting_the_draw, "ZT-95", 9),
        (returned_for_amendment, "EW-2", 5),
        (newly_filed, "WT-450", 2),
    )
    return [
        partial(play, report_668, "EV-152", date(2023, 3, 31)),
        *(partial(play, story, model, today - timedelta(days_ago)) for story, model, days_ago in stories),
    ]


def report_668(script: Script) -> None:
    """Replays the readings and dates of published report No.668, with an invented maker and places."""
    dossier = example_dossier("ts11/report-668")
    readings = dossier["readings"]
    script.file(
        FIRST_MAKER,
        dossier,
        letter_number="範字第112001號",
        description="乘坐式四輪電動搬運車。4 顆 12 V 鉛酸電池串成 48 V，"
        "供電給 3,000 W 電動機，經兩段變速箱帶動後輪。"
        "駕駛以把手轉向、以踏板控制車速；手煞車作用於後輪，腳煞車作用於前輪，鬆開踏板時另有電動機制動。",
    )
    script.attach_papers()
    script.days_later(2)
    script.accept()
    script.send_letter(1)
    script.days_later(5)
    script.do("report-payment", by="applicant", paid_on=script.day(), payment_proof=paper("匯款單"))
    script.register()
    script.send_letter(2)
    script.do("offer-units", by="applicant", units=script.units())
    script.days_later(3)
    script.do("draw", units=script.units())
    script.on(date(2023, 4, 14), time(16, 0, tzinfo=TAIPEI))
    script.record("survey", dossier["survey"])
    script.do("check-survey")
    for sheet in ("build", "safety"):
        script.record(sheet, readings[sheet], YARD)
    script.record("travel", readings["travel"][:4], YARD, conditions="柏油路面")
    for sheet in ("turning", "braking", "rollover"):
        script.record(sheet, readings[sheet], YARD, conditions="柏油路面")
    script.start_run(datetime(2023, 5, 12, 9, 0, tzinfo=TAIPEI))
    # The published report gives the time of only the first battery swap. The other two are invented.
    script.tap("pause", 143, cause="flat_battery", meter="36.2")
    for pause, work in ((4, 115), (3, 115)):
        script.tap("resume", pause)
        script.tap("pause", work, cause="battery_swap")
    script.tap("resume", 3)
    script.tap("stop", 110, meter="123.2")
    findings = {name: readings["run"][name] for name in ("load_kg", "abnormal_fault", "abnormal_wear")}
    script.tap("close", 15, findings=findings, place=WORKS, note="途中更換電池組 3 次，共 10 分鐘。")
    for sheet in ("travel", "slope"):
        script.record(sheet, readings[sheet], HILL, conditions="混凝土路面")
    script.record("build", readings["build"], photos=[photo := photo_of_a_carrier("測定機外觀")])
    script.days_later(4)
    advice = "連續作業中須更換電池組，建議廠商在使用手冊載明更換步驟與所需時間。"
    script.do(
        "write-report",
        machine_name="電動農地搬運車",
        discussion=advice,
        row_remarks={"front_wheels": "前兩輪以梯形連桿左右平衡。"},
        extra_rows=[{"name": "電池接法", "value": "每 2 顆串聯為一組，再將 2 組串聯"}],
        captions={photo.attachment.sha256: "測定機外觀（示意圖）"},
    )
    script.do("submit")
    script.days_later(10)
    script.do("issue-verdict", by="reviewer")
    script.days_later(10)
    script.do("stamp", by="director")
    script.send_letter(3)
    translated_and_copied(script)


def retested_and_awaiting_review(script: Script) -> None:
    dossier = example_dossier("ts11/walking-tipper")
    script.file(SECOND_MAKER, dossier)
    script.through_the_draw()
    script.days_later(7)
    readings = example_dossier("ts11/walking-tipper", run_on=script.now.date() - timedelta(1))["readings"]
    long_drag = [{**row, "left_m": "1.05"} if row["load"] == "full" else row for row in readings["braking"]]
    script.record("survey", dossier["survey"])
    for sheet, values in {
        **readings,
        "braking": long_drag,
        "rollover": [{**row, "left_deg": "3.85"} for row in readings["rollover"]],
        "turning": {"left_m": "14.2", "right_m": "1.45"},
    }.items():
        script.record(sheet, values, YARD, instruments=["A-01"] if sheet == "slope" else [])
    script.record("turning", readings["turning"], reason="左轉半徑小數點誤植，依原始紀錄紙更正。")
    script.record("rollover", readings["rollover"], reason="左側翻覆角小數點誤植，依原始紀錄紙更正。")
    script.days_later(14)
    script.do("retest", sheets=["braking"], reason="廠商更換左輪煞車來令片後申請重測。")
    script.record("braking", readings["braking"], YARD)
    script.do("submit")


def being_tested(script: Script, now: datetime) -> None:
    dossier = example_dossier("ts11/report-668")
    script.file(FIRST_MAKER, dossier)
    # One unit was offered for No.668's draw too. The lot falls on another, or it would be a disclosure.
    script.through_the_draw("EV-152-003", by_lot="EV-160-002")
    script.days_later(7)
    script.record("survey", dossier["survey"])
    for sheet in ("build", "safety", "turning"):
        script.record(sheet, dossier["readings"][sheet], YARD)
    script.record("travel", dossier["readings"]["travel"][:4], YARD, conditions="柏油路面")
    # An engineer's own table: the import maps its headings, converts centimetres and skips the average.
    own = "狀態\t左輪 (cm)\t右輪 (cm)\n空載\t221\t210\n最大載重\t178\t182\n平均\t199.5\t196"
    mapping = {"狀態": "braking.load", "左輪 (cm)": "braking.left_m", "右輪 (cm)": "braking.right_m"}
    script.do("import", text=own, mapping=mapping, observed_on=script.day(0), place=YARD)
    script.start_run(now - timedelta(minutes=200))
    script.tap("pause", 70, cause="rest", meter="16.4")
    script.tap("resume", 10)
    script.tap("pause", 86, cause="flat_battery", meter="36.6")
    script.tap("resume", 4)
    script.tap("note", 25, meter="42.5")
    script.record("build", dossier["readings"]["build"], photos=[photo_of_a_carrier("測定機外觀")])


def newly_filed(script: Script) -> None:
    script.file(SECOND_MAKER, example_dossier("ts11/walking-tipper"))
    script.attach_papers()


def through_testing(
    script: Script,
    maker: Maker,
    name: str,
    place: str,
    changes: Mapping[str, object] | None = None,
    late: int = 0,
) -> None:
    """Takes a case from filing to the end of testing. The readings are imported as one file."""
    script.file(maker, example_dossier(name))
    script.through_the_draw()
    script.days_later(9 + late)
    dossier = example_dossier(name, changes, run_on=script.now.date() - timedelta(1 + late))
    script.import_dossier(dossier, place, days_ago=1 + late)


def through_review(script: Script, stamped: bool = True, answer: str = "") -> None:
    script.days_later(3)
    script.do("submit")
    script.days_later(4)
    answers = dict.fromkeys(script.questions(), answer) if answer else None
    script.do("issue-verdict", by="reviewer", answers=answers)
    if stamped:
        script.days_later(2)
        script.do("stamp", by="director")


def broadcaster_issued(script: Script) -> None:
    """The first report is superseded, to correct the maker's address."""
    through_testing(script, THIRD_MAKER, "ts31/broadcast", YARD)
    through_review(script)
    script.days_later(12)
    script.do("reopen", by="director", reason="廠商地址誤植。")
    moved = {**vars(THIRD_MAKER), "address": "示範縣範例鄉溫室街 33 號", "model": script.model}
    script.do("amend", **moved, applied_on=script.applied_on, reason="依工廠登記證更正門牌號碼。")
    through_review(script)


def mower_issued(script: Script) -> None:
    """The report has an annex for a mistyped reading. Later, a substitute motor is recognised by letter."""
    through_testing(script, FIRST_MAKER, "ts118/unmanned", ORCHARD, {"remote.1.distance_m": "15"})
    remote = example_dossier("ts118/unmanned")["readings"]["remote"]
    script.record("remote", remote, reason="遙控距離漏打一位數，依原始紀錄紙更正。")
    through_review(script, answer="已核對原始紀錄紙，確為輸入筆誤。")
    script.days_later(120)
    script.do(
        "request-substitute",
        by="applicant",
        original="範動牌 DM-200，2,000 W",
        substitute="範動牌 DM-200A，2,000 W",
        comparison="額定功率、轉速與安裝尺寸相同，僅外殼防水等級提高。",
        proof=paper("原廠停產證明"),
        specification=paper("替代電動機規格表"),
    )
    script.days_later(5)
    script.do("answer-substitute", by="director", decision="recognise", reason="兩者的額定功率與轉速相同。")


def mower_revoked(script: Script) -> None:
    """The readings are entered late, and the report is later revoked."""
    through_testing(script, FIRST_MAKER, "ts118/walking", ORCHARD, late=12)
    through_review(script)
    script.days_later(40)
    script.do("revoke", by="director", reason="廠商提供的測定機並非商品機。")


def tiller_failed(script: Script) -> None:
    too_shallow = {"depths.2.7.depth_cm": "9.2", "depths.2.8.depth_cm": "9.6"}
    through_testing(script, SECOND_MAKER, "ts23/tiller", FIELD, too_shallow)
    through_review(script)


def sprayer_awaiting_the_stamp(script: Script) -> None:
    through_testing(
        script, THIRD_MAKER, "ts101/autonomous", GREENHOUSE, {"facility.crop_damage": "未見壓倒或折損"}
    )
    through_review(script, stamped=False)


def cultivator_sent_back(script: Script) -> None:
    through_testing(script, SECOND_MAKER, "ts23/cultivator", FIELD, {"depths.1.12.depth_cm": "74"})
    script.do("submit")
    script.days_later(2)
    script.do(
        "send-back", by="reviewer", reason="試區 1 測點 12 的深度 74 cm 疑為 7.4 cm，請核對原始紀錄紙。"
    )


def applicator_just_drawn(script: Script) -> None:
    script.file(THIRD_MAKER, example_dossier("ts31/spot"))
    script.through_the_draw("KS-1O-001")
    script.do("correct-serials", units=script.units(), reason="數字 0 誤植為英文字母 O。")


def mower_awaiting_the_draw(script: Script) -> None:
    script.file(SECOND_MAKER, example_dossier("ts118/riding"))
    script.attach_papers()
    script.accept()
    script.days_later(6)
    script.register()
    script.do("offer-units", units=script.units())


def fee_overdue(script: Script) -> None:
    script.file(FIRST_MAKER, example_dossier("ts101/manual"))
    script.attach_papers()
    script.days_later(2)
    script.accept()


def returned_for_amendment(script: Script) -> None:
    script.file(FIRST_MAKER, example_dossier("ts23/weeder"))
    script.attach_papers()
    script.days_later(1)
    script.do("return", reason="組合圖未標示主要尺寸，請補正後重新上傳。", due_on=script.day(14))
    drawing = FIRST_STAGE_DOCUMENTS.index(DocumentKind.ASSEMBLY_DRAWING) + 1
    script.do("withdraw-document", document=drawing, reason="未標示主要尺寸，待廠商重新上傳。")
    script.send_letter(4)
    script.say("officer", "已電話說明要補的尺寸。", make_note)
    script.say("applicant", "請問組合圖需要標示刀具的尺寸嗎？")
