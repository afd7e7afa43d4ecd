"""Demo cases that do not go to plan."""

from service.demo.cast import FIRST_MAKER
from service.demo.dossiers import example_dossier
from service.demo.script import Script


def charged_and_refunded(script: Script) -> None:
    script.file(FIRST_MAKER, example_dossier("ts31/spot"))
    script.attach_papers()
    script.days_later(2)
    script.accept()
    script.days_later(5)
    script.register()
    script.days_later(1)
    script.do("correct-payment", paid_on=script.day(-3), reason="誤填為入帳日，依匯款單更正。")
    script.do("charge-fee", amount=12_000, due_on=script.day(14), reason="廠商要求加測第二種肥料。")
    script.days_later(6)
    script.do(
        "record-payment", amount=12_000, paid_on=script.day(), receipt_number=f"範收{script.receipt.number}-2"
    )
    script.days_later(9)
    script.do("withdraw", reason="廠商決定改款後再申請。")
    script.days_later(4)
    script.do("refund", amount=39_000, refunded_on=script.day(), reason="尚未測定，扣除書面審查費用後退還。")


def held_for_the_season(script: Script) -> None:
    script.file(FIRST_MAKER, example_dossier("ts101/manual"))
    script.attach_papers()
    script.days_later(2)
    script.accept()
    script.days_later(5)
    script.register()
    script.days_later(1)
    script.do("hold", until=script.day(120), reason="試驗田的作物已收穫，俟下一期作再行測定。")
