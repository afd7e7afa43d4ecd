"""What an administrator has chosen on the pages for settings, wording and official texts."""

from domain.office_events import OfficialTextGiven, SettingsChanged, WordingSet
from service.store.unit_of_work import UnitOfWork


def chosen_settings(work: UnitOfWork) -> dict[str, object]:
    last = {name: value for each in work.recorded(SettingsChanged) for name, value in each.settings.items()}
    return {name: value for name, value in last.items() if value is not None}


def own_wording(work: UnitOfWork) -> dict[str, WordingSet]:
    last = {each.letter_kind: each for each in work.recorded(WordingSet)}
    return {kind: each for kind, each in last.items() if each.subject}


def official_text(work: UnitOfWork, code: str, edition: str) -> str:
    given = work.recorded(OfficialTextGiven, having={"standard": code, "edition": edition})
    return given[-1].official_text if given else ""
