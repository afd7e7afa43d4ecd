"""Taiwan's clock and calendar."""

from datetime import date, datetime, timedelta, timezone

# A fixed offset: Taiwan has had no summer time since 1979, and the domain reads no zone files.
TAIPEI = timezone(timedelta(hours=8))
MINGUO_OFFSET = 1911


def taipei_day(moment: datetime) -> date:
    return moment.astimezone(TAIPEI).date()


def minguo_year(day: date) -> int:
    return day.year - MINGUO_OFFSET


def in_capitals(amount: int) -> str:
    """Writes a sum below a trillion in the 大寫 numerals, which cannot be altered by adding a stroke."""
    digits, words, is_gap = f"{amount:012}", "", False
    for start, group_name in ((0, "億"), (4, "萬"), (8, "")):
        group = digits[start : start + 4]
        for digit, place in zip(group, ("仟", "佰", "拾", ""), strict=True):
            if digit != "0":
                words += "零" * is_gap + "零壹貳參肆伍陸柒捌玖"[int(digit)] + place
            is_gap = digit == "0" and bool(words)
        if int(group):
            words, is_gap = words + group_name, False
    return f"{words or '零'}元整"
