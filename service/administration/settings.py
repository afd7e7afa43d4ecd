"""The settings that an administrator keeps on a page. Each change is an event; none of them is a secret."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING

from domain.case.aggregate import nothing_changed
from domain.office_events import SettingsChanged
from domain.refusals import Reason, Refusal
from domain.rules.readers.typed_text import read_day
from domain.text import message
from service.accounts import permissions
from service.accounts.people import Person
from service.inputs.fields import (
    Blank,
    Email,
    FieldOptions,
    Flag,
    Input,
    Line,
    Nested,
    Paragraph,
    Several,
    StandardCode,
    Whole,
    about,
    from_1_to,
    reading,
    refused,
)
from service.inputs.uploads import Photo
from service.laboratory import Laboratory
from service.settings import MOST_DAYS, Settings
from service.store.files import File, keep
from service.store.office_settings import chosen_settings
from service.wording.headlines import SETTING_LABELS
from service.wording.language import N_


class _Days(Paragraph[Blank]):
    """Dates, as a list or as one text with a date on each line."""

    if TYPE_CHECKING:

        def __get__(self, read: object, kind: type) -> tuple[date, ...] | Blank: ...  # type: ignore[override]

    def _deserialize(self, value: object, *_: object, **__: object) -> list[date]:  # type: ignore[override]
        with reading("\n".join(map(str, value)) if isinstance(value, list) else value) as text:
            return sorted({read_day(part) for part in re.split("[\n,，、;]", text) if part.strip()})


class _FeeInput(Input):
    standard = StandardCode(**about(N_("Standard")))
    fee = Whole(**about(N_("Test fee (NT$)")))


def _each_once(fees: list[dict[str, object]]) -> None:
    codes = [str(each["standard"]) for each in fees]
    for code in codes:
        if codes.count(code) > 1 or not re.fullmatch("[A-Z0-9]{1,20}", code):
            raise refused(message("must name each standard once, as in TS11; see “{value}”", value=code))


class _SealPicture(Photo[Blank]):
    _largest_mb = 5

    def media_type(self, name: str, content: bytes) -> str:
        if (found := super().media_type(name, content)) not in ("image/png", "image/jpeg"):
            raise refused(message("must be a PNG or JPEG picture"))
        return found


def _about(name: str, hint: str = "") -> FieldOptions[None]:
    return about(SETTING_LABELS[name], hint, optional=None)


class SettingsInput(Input):
    """A field that is left out stays as it is. One that is sent blank returns to its default."""

    version = Whole(
        **about(N_("Version"), N_("The version of the settings that you last saw."), optional=None)
    )
    issuer_name = Line(**_about("issuer_name", N_("Reports and letters print it.")))
    issuer_address = Line(**_about("issuer_address"))
    issuer_contact = Line(**_about("issuer_contact"))
    issuer_phone = Line(**_about("issuer_phone"))
    issuer_email = Email(**_about("issuer_email", N_("It also hears of makers' requests and messages.")))
    agency_code = Line(**_about("agency_code", N_("For exchanging letters between agencies.")))
    signer = Line(**_about("signer", N_("The post and the name.")))
    legal_basis = Paragraph(**_about("legal_basis", N_("The regulation that reports and letters cite.")))
    seal_picture = _SealPicture(**_about("seal_picture", N_("A PNG with a clear ground is best.")))
    payment_details = Paragraph(**_about("payment_details", N_("The bank, the account and its name.")))
    fees = Several(
        Nested[dict[str, object]](_FeeInput),
        validate=_each_once,
        **about(SETTING_LABELS["fees"], optional=list),
    )
    days_to_pay = Whole(validate=from_1_to(MOST_DAYS), **_about("days_to_pay"))
    days_to_amend = Whole(validate=from_1_to(MOST_DAYS), **_about("days_to_amend"))
    days_off = _Days(**_about("days_off", N_("One date on each line, such as a typhoon day.")))
    working_days = _Days(**_about("working_days", N_("Days off on which the laboratory works.")))
    strict_separation = Flag(**_about("strict_separation"))
    account_requests = Flag(**_about("account_requests"))
    public_companies = Flag(**_about("public_companies"))
    public_pdfs = Flag(**_about("public_pdfs"))


@dataclass(frozen=True)
class Chosen:
    version: int
    # The settings in force, and by name the environment variable that overrides each, if any.
    settings: Settings
    overridden: dict[str, str]


def read_settings(lab: Laboratory, person: Person) -> Chosen:
    person.require(permissions.CHANGE_SETTINGS)
    overridden = {name: variable for name in SETTING_LABELS if (variable := lab.settings.overrides(name))}
    with lab.store.reading() as work:
        return Chosen(len(work.recorded(SettingsChanged)), lab.chosen, overridden)


def change_settings(lab: Laboratory, person: Person, payload: object) -> Chosen:
    person.require(permissions.CHANGE_SETTINGS)
    given = SettingsInput.read(payload)
    assert isinstance(payload, Mapping)
    typed = vars(given) | {"fees": {each["standard"]: each["fee"] for each in given.fees} or None}
    with lab.store.writing() as work:
        if given.version not in (None, len(work.recorded(SettingsChanged))):
            explanation = message("Someone has changed the settings since you opened them.")
            raise Refusal(Reason.VERSION_CONFLICT, explanation)
        before, defaults = chosen_settings(work), Settings(lab.settings.home)
        wanted = {
            name: keep(work.db, value) if isinstance(value, File) else value
            for name, value in typed.items()
            if name in payload and name in SETTING_LABELS
        }
        # A value equal to its default is stored as None, so that it follows a later release's default.
        wanted |= {name: None for name, value in wanted.items() if value in (getattr(defaults, name), [])}
        if not (changed := {name: value for name, value in wanted.items() if value != before.get(name)}):
            raise nothing_changed()
        replaced = {name: before.get(name) for name in changed}
        work.record(SettingsChanged, lab.act(person.actor), settings=changed, replaced=replaced)
    return read_settings(lab, person)
