"""The health checks of one node: its keys, seal, disk, fonts and clock."""

import os
import shutil
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from tempfile import TemporaryFile, gettempdir

from sqlalchemy import Connection, func, select

from domain.text import message
from projections.tables import trail
from service.laboratory import Laboratory
from service.operations.health import Check, lately
from service.operations.node_keys import is_another_seal, key_fault, seal_certificate
from service.proof.keys import LOG_KEY_FILE, SESSION_KEY_FILE
from service.reports.pdf import Document, PdfError, SealError
from service.reports.pdf.certificate import require_fit
from service.settings import Settings

# The largest request must fit twice: once as it arrives, and once as it is stored.
_LEAST_FREE_MB, _LITTLE_FREE_MB = 200, 1024
_EXPIRY_NOTICE = timedelta(days=31)
_CARD_READ_EVERY_S = 60
CLOCK_TOLERANCE = timedelta(minutes=5)

_SESSION_KEY = Check(
    "session_key",
    message("This node has the installation's session key"),
    message(
        "Copy `session.key` from another node or a backup. If it is lost, run `agricert new-session-key`."
    ),
)
_LOG_KEY = Check(
    "log_key",
    message("This node has the installation's log key"),
    message("Copy `log.key` from another node or a backup. If it is lost, run `agricert audit new-key`."),
)
_SEAL = Check(
    "seal",
    message("A certificate to seal reports with"),
    message(
        "Put a valid certificate on every node: `seal.p12` in the data folder, `AGRICERT_SEAL_CERTIFICATE`, "
        "or the card that `AGRICERT_PKCS11_MODULE` reads."
    ),
)
_TRIAL = Check(
    "trial",
    message("A trial page is printed and sealed"),
    message("Mend what is named, and run `agricert doctor` again."),
)
_DISK = Check("disk", message("Room on the disk"), message("Free some space, or enlarge the disk."))
_FONTS = Check(
    "fonts",
    message("The fonts and programs that print reports"),
    message("Install or mend what is named. `AGRICERT_FALLBACK_FONTS` adds fonts for rare characters."),
)
_CLOCK = Check(
    "clock", message("The clock is right"), message("Set each machine's clock from a time server.")
)


def keys(db: Connection, settings: Settings) -> list[Check]:
    return [
        check.fault(cause) if (cause := key_fault(db, settings, name)) else check
        for check, name in ((_SESSION_KEY, SESSION_KEY_FILE), (_LOG_KEY, LOG_KEY_FILE))
    ]


def seal(lab: Laboratory, at_once: bool) -> Check:
    if lab.settings.pkcs11_module and not at_once:
        return lately(("card", lab.settings), _CARD_READ_EVERY_S, partial(_seal, lab), _SEAL)
    return _seal(lab)


def _seal(lab: Laboratory) -> Check:
    try:
        require_fit(certificate := seal_certificate(lab.settings))
    except SealError as error:
        return _SEAL.fault(str(error))
    if (end := certificate.not_valid_after_utc) - datetime.now(UTC) < _EXPIRY_NOTICE:
        return _SEAL.warning(message("The sealing certificate expires on {day}.", day=end))
    with lab.store.reading() as work:
        if is_another_seal(work.db, certificate):
            return _SEAL.warning(message("The node that started last had another sealing certificate."))
    return _SEAL


def trial(lab: Laboratory) -> Check:
    """Prints and seals a throwaway page, which also tests the card's PIN and the time-stamp authority."""
    from service.reports.pdf.seal import Sealer

    page = Document("測試", "", "", "<p>測試頁，非正式文件</p>", "", "", "{page}/{pages}", None)
    try:
        Sealer.of(lab.settings).seal(lab.printer.engine.render(page), {}, "測試")
    except (PdfError, SealError) as error:
        return _TRIAL.fault(str(error))
    return _TRIAL


def disk(settings: Settings) -> Check:
    free = {}
    try:
        # Uploads and bundles pass through the temporary folder.
        for folder in (settings.home, Path(gettempdir())):
            with TemporaryFile(dir=folder, buffering=0) as file:
                file.write(b"\0")
            free[folder] = shutil.disk_usage(folder).free >> 20
    except OSError as error:
        cause = message("`{folder}` cannot be written: {cause}.", folder=folder, cause=error.strerror)
        return _DISK.fault(cause)
    folder = min(free, key=free.__getitem__)
    left = message("`{folder}` has {size} MB free.", folder=folder, size=free[folder])
    if free[folder] < _LEAST_FREE_MB:
        return _DISK.fault(left)
    return _DISK.warning(left) if free[folder] < _LITTLE_FREE_MB else _DISK


def fonts(lab: Laboratory) -> Check:
    settings, cache = lab.chosen, lab.settings.home / "cache"
    for program in ("wkhtmltopdf", "timeout") if settings.pdf_engine == "pdfkit" else ():
        if shutil.which(program) is None:
            return _FONTS.fault(message("The program {name} is not installed.", name=program))
    if cache.exists() and not (cache.is_dir() and os.access(cache, os.W_OK)):
        return _FONTS.fault(message("`{folder}` is not a folder that can be written.", folder=cache))
    try:
        # This loads every font, once per process.
        missing = lab.printer.engine.unprintable(settings.issuer_name + settings.legal_basis)
    except PdfError as error:
        return _FONTS.fault(str(error))
    if missing:
        return _FONTS.warning(message("No font has these characters: {characters}", characters=missing))
    return _FONTS


def clock(db: Connection, now: datetime) -> Check:
    """Compares this node's clock with PostgreSQL's, which all nodes share, and with the last event's time."""
    if db.dialect.name == "postgresql":
        theirs: datetime = db.execute(select(func.clock_timestamp())).scalar_one()
        if abs(now - theirs) > CLOCK_TOLERANCE:
            cause = message("It is {now} here, and {then} at the database.", now=now, then=theirs)
            return _CLOCK.fault(cause)
    last = db.scalar(select(trail.c.at).order_by(trail.c.position.desc()).limit(1))
    if last and last - now > CLOCK_TOLERANCE:
        # Only a warning, since the clock may have been wrong then rather than now.
        cause = message("It is {now} here, but the last event is of {then}.", now=now, then=last)
        return _CLOCK.warning(cause)
    return _CLOCK
