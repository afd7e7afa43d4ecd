"""Words the table of who may do what. Run as a module, it writes docs/permissions.md."""

from pathlib import Path

from domain.case.stages import STATUS_NAMES
from domain.roles import ROLE_NAMES
from domain.text import message
from service.accounts import permissions
from service.cases.actions import ACTIONS
from service.cases.sheets import RECORD
from service.wording.language import in_both

PAGE = Path(__file__).parents[2] / "docs" / "permissions.md"
OPENING = """# Who may do what 權限表

An account may hold several staff roles. [The second person](disclosures.md) limits who may review or
stamp a case that they worked on.
`make reference` writes this page from `service/accounts/permissions.py`.
"""


def both(*words):
    said = [in_both(message(each) if isinstance(each, str) else each) for each in words]
    return f"{', '.join(each.en for each in said)}<br>{'、'.join(each.zh for each in said)}"


def table(heading, rows):
    return "".join(f"| {' | '.join(cells)} |\n" for cells in (heading, ["---"] * len(heading), *rows))


def cell(row, role):
    return "✓" if role in row else both(row.at_times[role]) if role in row.at_times else ""


def text():
    rows = [[both(row.label), *(cell(row, role) for role in ROLE_NAMES)] for row in permissions.TABLE]
    steps = [
        [
            both(each.label),
            both(*(name for status, name in STATUS_NAMES.items() if status in each.applicant_in)),
        ]
        for each in (*ACTIONS.values(), RECORD)
        if each.applicant_in
    ]
    return "\n".join(
        [
            OPENING,
            table(["", *map(both, ROLE_NAMES.values())], rows),
            "## What a maker may do on its own case 廠商可對自己的案件做的事\n",
            table(["Step 步驟", "While the case is 案件狀態"], steps),
        ]
    )


if __name__ == "__main__":
    PAGE.write_text(text())
