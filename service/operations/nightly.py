"""The nightly backup and check of the log. The backups' file names show which nights are done."""

import logging
import re
from datetime import date, datetime, time, timedelta
from pathlib import Path

from domain.events import SYSTEM
from domain.taiwan import TAIPEI
from service.errors import SetupError, Unavailable
from service.laboratory import Laboratory
from service.operations.backup_file import save_backup
from service.proof.damage import Damage
from service.proof.store_check import verify_store
from service.store.installation import forget, note

# The installation note that holds the damage last found. A check that passes clears it.
LOG_DAMAGE = "log_damage"
_RETRY_AFTER = timedelta(hours=1)
_OWN_FILE = re.compile(r"agricert-\d{4}-\d\d-\d\d\.zip")
_log = logging.getLogger(__name__)


class Nightly:
    def __init__(self, lab: Laboratory, folder: Path, at: time, keep: int | None, passphrase: str | None):
        self._lab, self._folder, self._at, self._keep, self._passphrase = lab, folder, at, keep, passphrase
        self._failed_at: datetime | None = None
        self._checked: date | None = None

    def tick(self) -> bool:
        """Backs up and verifies, unless that is done for the latest night. Returns whether all went well."""
        now = self._lab.clock()
        if self._failed_at and abs(now - self._failed_at) < _RETRY_AFTER:
            return False
        local = now.astimezone(TAIPEI)
        night = local.date() - timedelta(days=local.time() < self._at)
        file = self._folder / f"agricert-{night}.zip"
        is_saved = file.exists() or self._back_up(file)
        # Verify the log even if the backup failed.
        is_sound = self._checked == night or self._verify()
        if is_sound:
            self._checked = night
        if is_saved and is_sound:
            self._prune(file)
        self._failed_at = None if is_saved and is_sound else now
        return self._failed_at is None

    def _back_up(self, file: Path) -> bool:
        try:
            saved = save_backup(self._lab, self._lab.act(SYSTEM), file, self._passphrase)
        except (SetupError, Unavailable) as error:
            _log.error("The backup failed: %s", error)
            return False
        for warning in saved.warnings:
            _log.warning("%s", warning)
        _log.info("Wrote %d events and the keys to %s.", saved.events, file)
        return True

    def _verify(self) -> bool:
        store = self._lab.store
        try:
            try:
                checked = verify_store(store, self._lab.settings, [], [], read_models=True)
            except Damage as damage:
                _log.error("The log is DAMAGED: %s.", damage)
                with store.writing() as work:
                    note(work.db, LOG_DAMAGE, str(damage))
                return False
            with store.writing() as work:
                forget(work.db, LOG_DAMAGE)
        except (SetupError, Unavailable) as error:
            _log.error("The log could not be checked: %s", error)
            return False
        _log.info("The log is sound: %d events.", checked.events)
        return True

    def _prune(self, newest: Path) -> None:
        """Deletes old backups. Call it only after a good night: an old one may be the last good one."""
        if self._keep is None:
            return
        try:
            own = [each for each in self._folder.iterdir() if _OWN_FILE.fullmatch(each.name)]
            for old in sorted(each for each in own if each.name <= newest.name)[: -self._keep]:
                old.unlink()
        except OSError as error:
            _log.error("An old backup could not be removed: %s", error)
