"""Attachments and reports, stored once by SHA-256 in the transaction of the event that names them."""

from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256

from sqlalchemy import Connection, select

from domain.events import Attachment
from domain.text import message
from service.errors import Unavailable
from service.store.tables import files


@dataclass(frozen=True)
class File:
    name: str
    media_type: str
    content: bytes = field(repr=False)

    @cached_property
    def attachment(self) -> Attachment:
        return Attachment(sha256(self.content).hexdigest(), self.name, self.media_type, len(self.content))


def keep(db: Connection, file: File) -> Attachment:
    digest = file.attachment.sha256
    if db.scalar(select(files.c.sha256).where(files.c.sha256 == digest)) is None:
        db.execute(files.insert(), {"sha256": digest, "content": file.content})
    return file.attachment


def fetch(db: Connection, attachment: Attachment) -> File:
    content = db.scalar(select(files.c.content).where(files.c.sha256 == attachment.sha256))
    file = File(attachment.name, attachment.media_type, content or b"")
    if file.attachment.sha256 != attachment.sha256:
        raise Unavailable(
            message("The stored copy of {name} is damaged. Tell the administrator.", name=attachment.name)
        )
    return file
