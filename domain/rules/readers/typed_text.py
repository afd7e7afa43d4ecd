"""Reads numbers, answers and dates as people in Taiwan type them. What is ambiguous is refused."""

import re
import unicodedata
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from domain.taiwan import MINGUO_OFFSET, TAIPEI
from domain.text import Message, message

MOST_WHOLE_DIGITS = 15
MOST_DECIMALS = 30
YEARS = range(1980, 2200)

# Zero-width spaces, direction marks and soft hyphens come along with pasted text.
UNSEEN = dict.fromkeys([0xAD, 0x200B, 0x200E, 0x200F, *range(0x202A, 0x202F), 0x2060, 0xFEFF])
NOT_CHARACTERS = "\ufffe\uffff"

YES = {"true", "yes", "y", "1", "是", "有", "v", "o", *"✓✔☑√○◯〇⭕"}
NO = {"false", "no", "n", "0", "否", "無", "x", *"×✗✘✕✖╳☒❌"}
# Marks typed in place of a number, an answer or a time. Such a cell is blank, and never zero.
NOT_MEASURED = {"-", "--", "–", "—", "——", "─", "/", "n/a", "na", "n.a.", "未測", "未量測", "不適用"}
# Marks that repeat the value above. NFKC turns ″ into two primes.
DITTO = {"〃", "′′", '"', "”", "同上", "ditto"}
UNIT_NAMES = {
    "°": ("度", "deg"),
    "°C": ("C", "degC", "攝氏"),
    "cm": ("公分",),
    "g": ("公克", "克"),
    "h": ("小時",),
    "kg": ("公斤",),
    "km": ("公里",),
    "km/h": ("公里/小時", "kph"),
    "L": ("公升",),
    "m": ("公尺", "米"),
    "m²": ("平方公尺",),
    "min": ("分鐘", "分"),
    "s": ("秒", "sec"),
    "kg·m": ("kg-m", "kgm", "kg.m"),
}

# Unicode's dashes, and the box line and long-vowel mark that Chinese input methods offer for one.
_DASHES = re.compile("[\u2010-\u2015\u2043\u2500\u2e3a\u2e3b\u30fc\ufe58]")
NUMBER = re.compile(
    r"([+-]?(?:(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]{1,12})?) ?(.*)"
)
DAY = re.compile(
    r"(?:中華)?(?:民國)? ?([0-9]{2,4}) ?[-/.年] ?([0-9]{1,2}) ?[-/.月] ?([0-9]{1,2})(?![0-9]) ?日? ?(.*)"
)
_DAY_IN_DIGITS = re.compile(r"([01][0-9]{2}|[12][0-9]{3})([0-9]{2})([0-9]{2})(?:[ t](.*))?")
CLOCK = re.compile(r"(上午|下午)? ?([0-9]{1,2}) ?[:時點] ?(?:([0-9]{1,2}) ?[:分]? ?(?:([0-9]{2}) ?秒?)?)?")
_HALF_DAYS = {"上午": r"a\.?m\.?|早上|凌晨", "下午": r"p\.?m\.?|傍晚"}
_TIME_RANGE = re.compile(r"[0-9]{1,2} ?[:時點][^-~–—至到]*[-~–—至到] ?\D{0,3}[0-9]")
_WEST_OF_GREENWICH = re.compile(r"([ t]?)([0-9]{2}:[0-9]{2})(:[0-9.,]+)?-(0[0-9]|1[0-2])(?::?([03]0))?")
# Excel counts days, and a cell that has lost its format shows that count.
EXCEL_SERIAL = re.compile(r"[0-9]{5}(\.[0-9]{1,20})?")
EXCEL_EPOCH = datetime(1899, 12, 30, tzinfo=TAIPEI)


class Unreadable(ValueError):
    def __init__(self, cause: Message) -> None:
        super().__init__(cause.template)
        self.cause = cause


def folded(text: str) -> str:
    """Normalises text for comparing, so that width, case and runs of spaces make no difference."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(UNSEEN)).replace("−", "-")
    return " ".join(text.casefold().split())


def identity(text: str) -> str:
    """Folds text, drops its spaces and unifies its dashes. To compare machines, see `machine_identity`."""
    return _DASHES.sub("-", folded(text)).replace(" ", "")


def quoted(raw: object) -> str:
    """Shortens a refused value for an error message."""
    text = "".join(char if char.isprintable() else " " for char in str(raw)[:41])
    return text if len(text) <= 40 else text[:40] + "…"


def read_number(text: str, unit: str = "") -> Decimal:
    # Folding would turn 10² into 102.
    plain = re.sub(r"(?<=[0-9０-９])[²³¹⁰-⁹]", "^", text)
    found = NUMBER.fullmatch(folded(plain))
    if not found or re.match(r"[0-9,.^⁄]", found[2]) or (found[2] and not unit):
        raise Unreadable(message("“{value}” is not a number", value=quoted(text)))
    if found[2] and not is_unit(found[2], unit):
        raise Unreadable(message("“{value}” is not a number in {unit}", value=quoted(text), unit=unit))
    number = Decimal(found[1].replace(",", ""))
    if number.adjusted() >= MOST_WHOLE_DIGITS or int(number.as_tuple().exponent) < -MOST_DECIMALS:
        raise Unreadable(message("“{value}” has too many digits", value=quoted(text)))
    return number.copy_abs() if number.is_zero() else _without_binary_noise(number)


def is_unit(typed: str, unit: str) -> bool:
    # Big5 has no ², so Excel saves m² as m?.
    in_big5 = unit.encode("cp950", "replace").decode("cp950")
    return folded(typed) in map(folded, (unit, in_big5, *UNIT_NAMES.get(unit, ())))


def _without_binary_noise(number: Decimal) -> Decimal:
    """Excel holds 15 digits, and spells 2.21 as 2.2100000000000004. Other long numbers stay as written."""
    digits = len(number.as_tuple().digits)
    if digits in (16, 17) and Decimal(format(float(number), f".{digits}g")) == number:
        return Decimal(format(number, ".15g")).normalize()
    return number


def read_answer(text: str) -> bool:
    # A phone's keyboard adds U+FE0F, to show a mark as an emoji.
    if (answer := folded(text).removesuffix("\ufe0f")) not in YES | NO:
        raise Unreadable(message("“{value}” is neither yes nor no", value=quoted(text)))
    return answer in YES


def read_day(text: str) -> date:
    day, rest = _day_and_rest(text)
    if day is None or rest:
        raise Unreadable(
            message("“{value}” is not a date such as 112/05/12 or 2023-05-12", value=quoted(text))
        )
    return day


def read_moment(text: str, on: date | None = None) -> datetime:
    """Reads a date and a time, or a time alone as one on the day `on`. With no zone, it is Taipei's."""
    day, rest = _day_and_rest(text)
    if day is None and _clock(rest := folded(text)) is not None:
        if on is None:
            raise Unreadable(
                message("“{value}” has no date; add it, or give the date of the test", value=quoted(text))
            )
        day = on
    if _TIME_RANGE.search(rest) and not _has_a_zone(folded(text), rest):
        raise Unreadable(message("“{value}” is a range; give one time", value=quoted(text)))
    clock = _clock(rest.removeprefix("t"))
    if day is None or clock is None:
        raise Unreadable(
            message("“{value}” is not a date and time such as 112/05/12 09:00", value=quoted(text))
        )
    moment = datetime.combine(day, clock[0], clock[0].tzinfo or TAIPEI) + timedelta(clock[1])
    return moment.astimezone(TAIPEI)


def _has_a_zone(text: str, clock: str) -> bool:
    """Whether the clock is a time with a zone (ISO 8601's 12:00-05:00), and not a range (12:00-13:00)."""
    found = _WEST_OF_GREENWICH.fullmatch(clock)
    if not found or not re.match(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[ t]", text):
        return False
    return bool(found[1] == "t" or found[3]) or f"{found[4]}:{found[5] or '00'}" < found[2]


def _day_and_rest(text: str) -> tuple[date | None, str]:
    if serial := EXCEL_SERIAL.fullmatch(folded(text)):
        moment = EXCEL_EPOCH + timedelta(seconds=round(Decimal(serial[0]) * 86400))
        clock = moment.time().isoformat() if serial[1] else ""
        return (moment.date() if moment.year in YEARS else None), clock
    found = DAY.fullmatch(folded(text)) or _DAY_IN_DIGITS.fullmatch(folded(text))
    if not found:
        return None, ""
    # A two-digit year could be anything, unless 年 says that it is Minguo.
    if len(found[1]) == 2 and "年" not in text:
        return None, ""
    year = int(found[1]) + (MINGUO_OFFSET if len(found[1]) < 4 else 0)
    try:
        return (date(year, int(found[2]), int(found[3])) if year in YEARS else None), found[4] or ""
    except ValueError:
        return None, ""


def _clock(text: str) -> tuple[time, int] | None:
    """Returns the time, and the days to add: 24:00 is the start of the next day."""
    # 晚上 12 點 is midnight, unlike 12 PM.
    text = re.sub(r"^晚上 ?12(?![0-9])", "24", text).replace("晚上", "下午")
    for half, spellings in _HALF_DAYS.items():
        if found := re.fullmatch(rf"(?:{spellings}) ?(.+)|(.+?) ?(?:{spellings}|{half})", text[:60]):
            rest = found[1] or found[2]
            text = half + (f"{rest}:00" if rest.isdigit() else rest)
    try:
        if found := CLOCK.fullmatch(text):
            hour, minute, second = (int(part or 0) for part in found.groups()[1:])
            if found[1] and hour <= 12:
                hour = hour % 12 + (12 if found[1] == "下午" else 0)
            elif found[1] == "上午":
                return None
            return (time(), 1) if (hour, minute, second) == (24, 0, 0) else (time(hour, minute, second), 0)
        return (time.fromisoformat(text.upper()), 0) if ":" in text else None
    except ValueError:
        return None


def read_text(text: str, longest: int) -> str:
    cleaned = text.translate(UNSEEN).replace("\r\n", "\n").replace("\r", "\n").replace("\t", " ").strip()
    if len(cleaned) > longest:
        raise Unreadable(message("is longer than {limit} characters", limit=longest))
    if any(
        char in NOT_CHARACTERS or unicodedata.category(char) in ("Cc", "Cs")
        for char in cleaned.replace("\n", "")
    ):
        raise Unreadable(message("holds a control character"))
    return cleaned
