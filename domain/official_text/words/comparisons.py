"""The words that compare, oblige and forbid, and the direction that they give together."""

import re
from collections.abc import Iterable

OPPOSITE = {">": "<=", ">=": "<", "<": ">=", "<=": ">"}
_ABOVE, _BELOW = "大 高 多 長 快 重 深 寬 遠 厚 晚", "小 低 少 短 慢 輕 淺 窄 近 薄"


def _forms(adjectives: str, *patterns: str) -> list[str]:
    return [pattern.format(each) for each in adjectives.split() for pattern in patterns]


_OR_EQUAL = ("{}於或等於", "{}於等於", "等於或{}於")
# Words before the figure.
BEFORE = {
    **dict.fromkeys(
        [*_forms(_ABOVE, "{}於"), "超過", "超出", "超越", "高過", "大過", "多過", "高出", "逾越", "逾", ">"],
        ">",
    ),
    **dict.fromkeys([*_forms(_BELOW, "{}於"), "未滿", "不滿", "不足", "不及", "不到", "低過", "<"], "<"),
    **dict.fromkeys(
        [
            *_forms(_ABOVE, *_OR_EQUAL),
            "達到或超過",
            "達或超過",
            "≧",
            ">=",
            "至少",
            "最少",
            "起碼",
            "下限",
            "下限值",
        ],
        ">=",
    ),
    **dict.fromkeys([*_forms(_BELOW, *_OR_EQUAL), "≦", "<=", "至多", "最多", "上限", "上限值"], "<="),
}
# These give a direction only when no word after the figure does: 達5%以下 is an upper limit.
WEAK = {
    **dict.fromkeys(["達到", "達", "滿", "最低", "最小", "最短", "最慢"], ">="),
    **dict.fromkeys(["最高", "最大", "最長", "最遲"], "<="),
}
# Words after the figure.
AFTER = {
    **dict.fromkeys(["以上", "為下限", "為最低標準", "或更高", "或更多", "或更大"], ">="),
    **dict.fromkeys(["以下", "以內", "之內", "內", "為上限", "為限", "或更低", "或更少", "或更小"], "<="),
}
# Words that only lead up to a figure.
LINKS = [
    "介於",
    "介乎",
    "控制在",
    "控制於",
    "維持在",
    "維持於",
    "保持在",
    "保持於",
    "限制在",
    "限制於",
    "落在",
    "落於",
    "降至",
    "降到",
    "升至",
    "維持",
    "保持",
    "在",
    "於",
    "為",
    "占",
    "限",
    "以",
]

FORBIDS = (
    r"[不毋勿]得|不可(?![食用])|不應該?|不能|不宜"
    r"|不准|不許|不容許?|不允許|禁止|嚴禁|避免|不[致至]於|不致|不會"
)
OBLIGES = r"必須|必需|(?<![感反對相供適因效])應(?![力用變])該?|(?<![所無毋不])[須需](?![求水電])要?"
HAS = "具備|具有|設有|設置|裝設|裝有|配備|配置|備有|裝置|安裝|提供|有|具|設"
MODAL = re.compile(f"{FORBIDS}|{OBLIGES}")
FAILS = re.compile(
    r"不(?:合格|及格|符合?(?:本?基準|規定)?|予?通過|予合格)(?![率品數粒果株之者])|未通過|不予"
    r"(?:核發|認可)|[為屬]失敗"
)
PASSES = re.compile(
    r"者?[,]?(?:即|則|始|方|才|均|皆)*[可得能]?(?:判定|視|認定|判|評定?)?[為屬算]?"
    r"(?:合格|及格|通過)(?![率品數粒果株之者])"
)

# What a standard wants little of, and much of. Used only to doubt a direction that no 應 or 不得 states.
_UNWANTED = re.compile(
    "損|破[碎裂]|傷|夾雜|含雜|缺株|漏|誤差|偏[差移]|變異|噪音|振動|故障|殘留|胴裂|不良|未|耗|失敗"
)
_WANTED = re.compile("能力|效率|(?<!不)合格|成功|精度|[正準]確|完整|續航|存活|發芽|[淨除]率|[無未]損")


def any_of(words: Iterable[str]) -> str:
    """A pattern for any word of a table, the longest first."""
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True)))


def is_perverse(subject: str, comparison: str) -> bool:
    """Whether it would ask for much of a bad thing, or little of a good one."""
    if re.search("以[內下]者", subject):
        return False
    if _WANTED.search(subject):
        return comparison[0] == "<" and not _UNWANTED.search(subject) and "精度" not in subject
    return comparison[0] == ">" and bool(_UNWANTED.search(subject))
