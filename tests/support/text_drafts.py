"""The manual's invented official texts, and drafts made from them."""

from datetime import date

from service.editions.clause_confirmation import confirm_clauses
from service.editions.text_drafts import draft_from_text, drafted
from service.files.definitions import example_folder

WASHER = (example_folder() / "washer.txt").read_text(encoding="utf-8")
SPLITTER = (example_folder() / "splitter.txt").read_text(encoding="utf-8")
HEAD = "測試機性能測定方法及暫行基準(TS950)\n110.1.5 農糧字第 1 號(訂)\n一、適用範圍：測試機。\n"


def standard_with(*clauses, methods="(一) 試驗：依常法。"):
    numbered = "\n".join(f"{number}. {words}" for number, words in enumerate(clauses, 1))
    return drafted(
        f"{HEAD}二、測定項目與方法：\n{methods}\n三、暫行基準：\n{numbered}", date(2023, 6, 5)
    ).standard


def new_draft(desk, text=WASHER):
    return draft_from_text(desk.lab, desk.people["officer"], {"text": text})[0]


def confirmed(desk, draft, *names):
    payload = {"version": draft.version, "clauses": list(names or draft.review["clauses"])}
    return confirm_clauses(desk.lab, desk.people["officer"], draft.id, payload)
