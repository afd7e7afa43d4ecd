"""The date, place and instruments that a form for new readings starts from."""

from datetime import date

from domain.case import Case


def carried_over(case: Case, today: date) -> dict[str, object]:
    """Takes them from the last readings. Yesterday's date and weather would be wrong, so they lapse."""
    entries = [
        entry
        for record in case.sheets.values()
        for entry in record.entries
        if entry.rows and entry.observation.observed_on
    ]
    if not entries:
        return {}
    last = max(reversed(entries), key=lambda entry: entry.recorded.at)
    seen = last.observation
    lasting = {"place": seen.place, "instruments": [used.code for used in seen.instruments]}
    of_the_day = {"observed_on": seen.observed_on, "conditions": seen.conditions}
    return {**lasting, **(of_the_day if last.recorded.today == today else {})}
