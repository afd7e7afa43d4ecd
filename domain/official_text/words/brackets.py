"""Hides what stands in brackets, so that a rule sees the sentence around them."""

import re

HIDDEN = "▒"
_BRACKETED = re.compile(
    r"(?<=\()(?:[^()]|\([^()]{0,60}\)){1,200}(?=\))|(?<=[「『])[^「『」』]{1,60}(?=[」』])"
)
_KEPT = re.compile(r"不?包?含(?:本數)?|[AC]|含?以[上下]")


def masked(plain: str) -> str:
    """Every character keeps its position. (含) and the (A) of dB(A) stay, as they belong to a limit."""
    return _BRACKETED.sub(
        lambda found: found[0] if _KEPT.fullmatch(found[0]) else HIDDEN * len(found[0]), plain
    )
