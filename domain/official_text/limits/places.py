"""`Place`, a bound with the words that stand around it in its sentence."""

import re
from dataclasses import dataclass

from domain.official_text.limits.bounds import Bound
from domain.official_text.limits.phrases import Phrase
from domain.official_text.words.comparisons import FAILS, HAS, MODAL, OBLIGES, PASSES
from domain.official_text.words.units import dimension

# Words after a limit that add no requirement.
IDLE = re.compile(
    r"(?:\(▒+\))?"
    r"(?:[之的]?(?:情形|情況|現象|情事|範圍內?|標準|[上下]限|水準|要求)(?:發生)?|為(?:原則|宜|佳)|者|時|即可"
    rf"|{PASSES.pattern}"
    rf"|(?:超過|超出|未達|不足)?(?:者|時)?(?:否則|即|則|均)?(?:判定|視|認定|判|評定)?[為屬]?"
    rf"(?:{FAILS.pattern}))?"
)
_STOPS = (
    "停止|靜止|完成|停機|停車|停轉|煞停|切斷|斷電|熄火|[啟起發]動|作動|跳脫|發出|警報|恢復|回復|[降升]至|達到"
)


@dataclass(frozen=True)
class Place:
    bound: Bound
    phrase: Phrase
    # The words before it, back to the last limit, and those after it that are not the next of a list.
    head: str
    tail: str
    # The rest of the phrase, and the phrases that follow in the sentence.
    rest: str
    later: tuple[Phrase, ...]

    @property
    def dimension(self) -> str:
        return dimension(self.bound.quantity.unit)

    @property
    def counts_parts(self) -> bool:
        """As in 應具有2組以上之煞車裝置, or 需裝設頭燈及兩組以上之煞車裝置."""
        is_listed = self.dimension == "數量" and re.search(f"(?:{OBLIGES})(?:{HAS}).*[、及與]$", self.head)
        return bool(is_listed) or any(re.fullmatch(HAS, word) for word in self.bound.lead)

    @property
    def sizes_a_part(self) -> bool:
        """As in 應設有高度90公分以上之護欄."""
        asks = re.search(
            f"(?:{OBLIGES})(?:{HAS}|採用|使用).{{0,4}}(?:[厚高寬長]度?|[直孔]徑|容量)$", self.head
        )
        return bool(asks) and self.tail.startswith(("之", "的"))

    @property
    def is_deadline(self) -> bool:
        """As in 5秒內刀具應停止."""
        is_within = self.dimension == "時間" and self.bound.after.endswith("內")
        return (
            is_within
            and not self.head.endswith("時間")
            and bool(re.match(f"[^不未無之者]{{0,8}}(?:{_STOPS})(?!.*[者時後]$)", self.tail))
        )

    @property
    def opens_with_a_share(self) -> bool:
        """As in 90%以上之樣本應在±5%以內."""
        is_share = (
            self.bound.quantity.unit == "%" and not self.head.strip("且並") and self.tail.startswith("之")
        )
        return (
            is_share and bool(MODAL.search(self.tail)) and not re.search("時|(?<!以)下|條件|情況", self.tail)
        )
