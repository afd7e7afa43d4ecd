"""A report that goes abroad: its English translation, and a certified copy."""

from service.demo.script import Script
from service.reports.copies.phrases import phrase_key

# The rest is left in Chinese, to show how that is printed.
_ENGLISH = {
    "柏油路面": "Asphalt",
    "混凝土路面": "Concrete",
    "測定機外觀（示意圖）": "The tested unit (an illustration)",
    "途中更換電池組 3 次，共 10 分鐘。": "The battery pack was changed 3 times, in 10 minutes in all.",
}


def translated_and_copied(script: Script) -> None:
    script.days_later(3)
    script.do("write-translation", english={phrase_key(each): text for each, text in _ENGLISH.items()})
    script.do("translate", by="director")
    script.do("certify-copy", by="director", recipient="示範縣農會")
