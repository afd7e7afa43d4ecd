"""A demo case whose annex tells the machine's past: a revoked past report, and a draw that was given up."""

from service.demo.cast import THIRD_MAKER
from service.demo.dossiers import example_dossier
from service.demo.script import Script
from service.demo.stories import YARD, through_review, through_testing


def passed_at_the_second_draw(script: Script) -> None:
    """Give it the model of the past report that is revoked."""
    script.file(THIRD_MAKER, example_dossier("ts31/spot"))
    script.through_the_draw()
    script.days_later(2)
    script.do("withdraw", reason="廠商表示抽中的機器已售出，無法送測。")
    script.days_later(5)
    through_testing(script, THIRD_MAKER, "ts31/spot", YARD)
    through_review(script, answer="已查閱前案與撤銷原因；本次測定機為重新抽樣的商品機。")
