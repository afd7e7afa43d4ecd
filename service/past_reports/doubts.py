"""Words which suggest that a past report is no valid pass, and the harmless remarks that contain them."""

import re

from domain.report_numbers import numbers_cited
from domain.rules.readers.typed_text import NOT_MEASURED, folded

_WORDS = (
    "取消|作[廢废]|撤[銷消销]|[廢废][止除]|[註注][銷消销]|吊銷|撤回|收回|失效|無效|過期|除名|下架"
    "|停止(?:適用|使用|測定)|不再適用|停用|暫停|中止|終止|取代|[換改]發為? ?(?:no|第|#)"
    "|[不未](?:合格|及格|符|通過)|未達|測定未完成|未完成測定|不予|未核發|退件|駁回|空號"
    r"|(?<![a-z])(?:fail(?:ed|ure)?|revoked|void(?:ed)?|invalid|cancell?ed|withdrawn|superseded|suspended"
    r"|replaced by|expired|aborted)(?![a-z])"
)
_DOUBT = re.compile(_WORDS)
_OF_A_STANDARD = "廢[止除]|停止適用|不再適用|失效|取代"
_HARMLESS = re.compile(
    rf"(?:未曾?|不曾|無|沒有|非|not |never )[被經遭]?(?:{_WORDS})"
    rf"|(?:{_WORDS})(?:按?[鍵鈕]|開關|功能|裝置|保護|[- ]?safe)"
    rf"|(?:基準|ts ?[0-9]+)(?:[0-9 ./()業已經於自起民國年月日公告由被為新-]|ts|基準)*(?:{_OF_A_STANDARD})"
    # As in 以電動馬達取代引擎.
    "|(?<![被遭已經])取代(?![本此該之的者於日原報編號第])(?=[\u4e00-\u9fff]{2})"
)
_ENDED_WELL = re.compile("^.*(?<![未不待法])(?:已?恢復)", re.DOTALL)
# These pass only in a row whose 結論 or 狀態 says outright that it passed or is valid.
_EXPLAINED = re.compile(
    "^[^另]*(?<![待俟])(?:[重複覆補再]測後?|改善後)已?(?:通過|合格|符合)"
    f"|(?:工廠|公司|登記證?|專利|商標|地址|電話|名稱|統編|代理權?|補助|[原舊](?:報告|編號))(?:業?已|經)?(?:{_WORDS})"
    "|未達 ?[0-9]"
)
_NO = ("否", "無", "n", "no", "0", "false", *NOT_MEASURED)
_DENIED_PASS = re.compile("(?:是否|仍)?(?:有效|合格|通過|符合)")
_REPLACES = re.compile(r"(?<![被遭])取代[了原舊]? ?(?:報告)? ?(?=no|第|#)([^,;。()]*)")


def casts_doubt(text: str, number: int, heading: str = "", is_vouched_for: bool = False) -> bool:
    """Judges one cell of the report with this number. A heading counts too, as in 是否撤銷：是."""
    words = folded(text)
    if words in _NO:
        return bool(_DENIED_PASS.fullmatch(folded(heading))) and words not in NOT_MEASURED
    if (replaced := replaced_numbers(text)) and max(replaced) < number:
        words = _REPLACES.sub(" ", words)
    words = _HARMLESS.sub(" ", words)
    # A story that cites another report may end well only for that one.
    if set(numbers_cited(words)) <= {number}:
        words = _ENDED_WELL.sub(" ", _EXPLAINED.sub(" ", words) if is_vouched_for else words)
    return bool(_DOUBT.search(words) or _DOUBT.search(_HARMLESS.sub(" ", folded(heading))))


def about_the_report(standard: str) -> str:
    """Drops from a standard's name the words that say only that the standard has ended."""
    return standard if "報告" in standard else re.sub(_OF_A_STANDARD, "", standard)


def replaced_numbers(text: str) -> list[int]:
    """The reports that this one says it replaces, as in 取代No.600."""
    return [number for each in _REPLACES.findall(folded(text)) for number in numbers_cited(each)]


def is_doubtful_title(text: str) -> bool:
    """Whether a title covers the rows below it, as 已撤銷之報告 does. 含已撤銷 and a legend do not."""
    is_legend = re.search("^[註※*]|[:含或除]|[0-9] ?[份筆件]", folded(text).rstrip(":"))
    return len(text) <= 30 and not is_legend and not numbers_cited(text) and casts_doubt(text, 0)
