"""Disclosures about what was tested, and with what: names, serials, the draw, instruments and attachments."""

from collections.abc import Iterable, Iterator, Sequence

from domain.case import Case
from domain.case.application import DOCUMENT_NAMES, DocumentKind, renamed
from domain.case.attachments import DocumentWithdrawn, PhotoWithdrawn
from domain.case.draw import Unit
from domain.case.intake import ApplicationAmended
from domain.case.sampling import DrawCorrected, SerialsCorrected, UnitSampled
from domain.case.sheet_events import ObservationCorrected
from domain.case.sheet_record import Observation
from domain.case.stages import NOTES_TO_ITSELF, STATUS_NAMES
from domain.disclosures.model import NOTHING, Disclosure, Kind, OtherCase
from domain.events import SYSTEM, Act, Attachment
from domain.machine_identity import brand_spellings, loose_key, strict_key
from domain.rules.standard import Standard
from domain.text import Message, Text, message

_LABELS = {
    "brand": message("Brand"),
    "model": message("Model"),
    "company": message("Maker"),
    "tax_id": message("Unified business number"),
    "drawn_on": message("Date of the draw"),
    "place": message("Place"),
    "witness": message("Witness"),
}
_WITHDRAWN = message("Withdrawn")


def from_identities(case: Case, standard: Standard) -> Iterator[Disclosure]:
    is_drawn = False
    for event in case.history_under_standard:
        is_drawn |= isinstance(event, UnitSampled)
        match event:
            case ApplicationAmended() if is_drawn and (names := renamed(event.previous, event.application)):
                kind, what = Kind.RENAMED, message("The application was renamed after the draw")
                old, new = _fields(event.previous, names), _fields(event.application, names)
            case SerialsCorrected() if pairs := _changed_units(event):
                kind, what = Kind.RENAMED, message("A serial number was corrected after the draw")
                old, new = [_unit(at, was) for at, was, _ in pairs], [_unit(at, now) for at, _, now in pairs]
            case DrawCorrected():
                kind, what = Kind.DRAW_CORRECTED, message("The record of the draw was corrected")
                names = [
                    name for name, was in vars(event.previous).items() if was != vars(event.occasion)[name]
                ]
                old, new = _fields(event.previous, names), _fields(event.occasion, names)
            case ObservationCorrected() if event.previous.lapsed.keys() - event.observation.lapsed.keys():
                label = standard.sheets[event.sheet].label
                kind = Kind.INSTRUMENT_EDITED
                what = message("An entry on {sheet} no longer shows an uncalibrated instrument", sheet=label)
                old, new = _instruments(event.previous), _instruments(event.observation)
            case DocumentWithdrawn() if is_drawn:
                kind, what = Kind.ATTACHMENT_WITHDRAWN, message("A document was withdrawn after the draw")
                old, new = _attached(DOCUMENT_NAMES[DocumentKind(event.kind)], event.file), [_WITHDRAWN]
            case PhotoWithdrawn() if is_drawn:
                kind, what = Kind.ATTACHMENT_WITHDRAWN, message("A photo was withdrawn after the draw")
                old, new = _attached(standard.sheets[event.sheet].label, event.file), [_WITHDRAWN]
            case _:
                continue
        yield Disclosure(kind, str(event.originator_version), what, event.act, event.reason, (), old, new)


def from_other_cases(case: Case, others: Sequence[OtherCase]) -> Iterator[Disclosure]:
    for other in others:
        what = message("The same model or serial number was tested in case {number}", number=other.number)
        cited = message("A check was not met; the figures are in case {number}", number=other.number)
        failed = other.failed if other.shares_maker_with(case) else [cited]
        yield about_another_case(case, other, Kind.OTHER_CASE, other.number, what, failed)


def about_another_case(
    case: Case,
    other: OtherCase,
    kind: Kind,
    subject: str,
    what: Message,
    failed: Sequence[Message] = (),
    old: Sequence[Message] = (),
) -> Disclosure:
    """The maker reads this in the report, so it has no internal note, nor another maker's reason or name."""
    is_own = other.shares_maker_with(case)
    reason = other.status_reason if is_own and other.status not in NOTES_TO_ITSELF else ""
    now = message("That case is “{status}”", status=STATUS_NAMES[other.status])
    made = other.last if is_own else Act(SYSTEM, other.last.at)
    return Disclosure(kind, subject, what, made, reason, failed, old, [now])


def marks_of(case: Case, any_spelling: bool = False, also_under: Iterable[str] = ()) -> set[str]:
    """Returns a key for each model and serial that the case has had since its draw, to find related cases."""
    models = {
        ("model", loose_key(maker), loose_key(each.model))
        for each in (case.application, *case.former_applications)
        for maker in (each.tax_id, *(brand_spellings(each.brand) if any_spelling else [each.brand]))
    }
    units = [*(case.draw.units if case.draw else ()), *(unit for _, unit in case.units_as_listed)]
    serials = {each for unit in units for each in (unit.chassis, unit.motor) if each}
    return {
        mark
        for standard in (case.standard, *also_under)
        for mark in (
            *("\n".join((standard, *model)) for model in models),
            *(serial_mark(standard, loose_key(each)) for each in serials),
        )
    }


def serial_mark(standard: str, key: str) -> str:
    return f"{standard}\nserial\n\n{key}"


def _fields(values: object, names: Sequence[str]) -> list[Message]:
    return [message("{name}: {value}", name=_LABELS[name], value=getattr(values, name)) for name in names]


def _attached(label: Message | Text, file: Attachment) -> list[Message]:
    return [message("{name}: {value}", name=label, value=file.name)]


def _changed_units(event: SerialsCorrected) -> list[tuple[int, Unit, Unit]]:
    pairs = enumerate(zip(event.previous, event.units, strict=True), 1)
    return [
        (position, old, new)
        for position, (old, new) in pairs
        if strict_key(old.chassis) != strict_key(new.chassis)
        or strict_key(old.motor) != strict_key(new.motor)
    ]


def _unit(position: int, unit: Unit) -> Message:
    serials = " / ".join(filter(None, (unit.chassis, unit.motor)))
    return message("Unit {number}: {serials}", number=position, serials=serials)


def _instruments(seen: Observation) -> list[Message]:
    day = message("{name}: {value}", name=message("Date of the test"), value=seen.observed_on or NOTHING)
    return [
        day,
        *(
            message("{instrument}, calibrated until {day}", instrument=used.title, day=used.valid_until)
            if used.valid_until
            else message("{instrument}, not calibrated", instrument=used.title)
            for used in seen.instruments
        ),
    ]
