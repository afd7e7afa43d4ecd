"""Warns whoever types a character that no font has. The text is saved, and a report prints the code point."""

from collections.abc import Iterator

from flask import Flask, Response, flash, g, json, request

from service.http import laboratory, wants_json
from service.reports.pdf import PdfError
from service.reports.printer import code_of
from service.wording.language import _

# The blueprints whose input a report may print. None takes a password, which a warning must never echo.
_PRINTED = {
    *(
        "filing_pages",
        "action_pages",
        "sheet_pages",
        "import_pages",
        "run_pages",
        "instrument_pages",
        "account_pages",
        "application_pages",
        "waiting_pages",
        "letter_pages",
        "setting_pages",
        "wording_pages",
    ),
    *("commands", "runs", "instruments"),
}


def register_rare_characters(app: Flask) -> None:
    app.after_request(_warn)


def _warn(response: Response) -> Response:
    is_saved = response.status_code in ((200, 201) if wants_json() else (303,))
    if request.method not in ("POST", "PUT") or request.blueprint not in _PRINTED or not is_saved:
        return response
    typed = g.get("body") if wants_json() else list(request.form.listvalues())
    try:
        missing = laboratory().printer.unprintable("".join(_texts(typed)))
    except PdfError:
        # The command has been saved, and an unreadable font is reported when a report is made.
        return response
    if missing:
        warning = _(
            "No font here has {characters}. The text is saved as typed, but a report will print the code. "
            "An administrator can add a fallback font.",
            characters=[f"{char} ({code_of(char)})" for char in missing],
        )
        if wants_json():
            response.set_data(json.dumps({**response.get_json(), "warnings": [warning]}))
        else:
            flash(warning, "warning")
    return response


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str) and not value.isascii():
        yield value
    for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from _texts(inner)
