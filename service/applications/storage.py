"""Applications that are still being written. They are the maker's own, so they are rows and not events."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from sqlalchemy import Connection, select

from domain.events import Attachment
from domain.rules.sheets import Cells
from domain.text import message
from service.errors import NotFound
from service.store.files import File
from service.store.tables import application_files, applications


@dataclass(frozen=True)
class ApplicationDraft:
    id: UUID
    version: int
    tax_id: str
    standard: str
    # The application's fields, as text.
    answers: dict[str, str]
    sheets: dict[str, list[Cells]]
    # By kind of document.
    documents: dict[str, list[Attachment]]
    saved_by: str
    saved_at: datetime
    case_id: UUID | None = None


def unfiled(db: Connection, tax_id: str) -> list[ApplicationDraft]:
    own = select(applications.c.id).where(applications.c.tax_id == tax_id, applications.c.case_id.is_(None))
    return [find(db, each, tax_id) for each in db.scalars(own.order_by(applications.c.saved_at.desc())).all()]


def find(db: Connection, draft_id: UUID, tax_id: str) -> ApplicationDraft:
    own = select(applications).where(applications.c.id == draft_id, applications.c.tax_id == tax_id)
    if (row := db.execute(own).mappings().first()) is None:
        raise NotFound(message("There is no such application. It may have been discarded."))
    documents = {kind: [Attachment(**each) for each in files] for kind, files in row.documents.items()}
    return ApplicationDraft(**{**row, "documents": documents})


def put(db: Connection, draft: ApplicationDraft, added: Iterable[File] = ()) -> None:
    """Stores the files that are `added`, and deletes those that it no longer lists."""
    own = application_files.c.application_id == draft.id
    listed = {each.sha256 for files in draft.documents.values() for each in files}
    db.execute(applications.delete().where(applications.c.id == draft.id))
    db.execute(applications.insert(), vars(draft))
    db.execute(application_files.delete().where(own, application_files.c.sha256.not_in(listed)))
    lacking = listed - set(db.scalars(select(application_files.c.sha256).where(own)))
    for digest, file in {each.attachment.sha256: each for each in added}.items():
        if digest in lacking:
            db.execute(
                application_files.insert(),
                {"application_id": draft.id, "sha256": digest, "content": file.content},
            )


def remove(db: Connection, draft_id: UUID) -> None:
    db.execute(application_files.delete().where(application_files.c.application_id == draft_id))
    db.execute(applications.delete().where(applications.c.id == draft_id))


def file_of(db: Connection, draft_id: UUID, document: Attachment) -> File:
    own = application_files.c.application_id == draft_id, application_files.c.sha256 == document.sha256
    return File(
        document.name,
        document.media_type,
        db.execute(select(application_files.c.content).where(*own)).scalar_one(),
    )
