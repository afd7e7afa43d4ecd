"""The builder's pages."""

from uuid import UUID

from flask import Blueprint, render_template

from domain.builder.sentences import sentence
from service.editions import drafts
from service.editions.draft_files import ITS_EXAMPLES, check_texts, title_of
from service.http import laboratory, person

blueprint = Blueprint("builder_pages", __name__, url_prefix="/standards/drafts/<uuid:draft_id>/builder")


@blueprint.get("")
def overview(draft_id: UUID) -> str:
    return _page(draft_id, "")


@blueprint.get("/criteria/<name>")
def criterion(draft_id: UUID, name: str) -> str:
    return _page(draft_id, name)


def _page(draft_id: UUID, name: str) -> str:
    draft = drafts.one_draft(laboratory(), person(), draft_id)
    standard = check_texts({**draft.files, ITS_EXAMPLES: ""}).standard
    return render_template(
        "builder/overview.html", title=title_of(draft.files), standard=standard, name=name, sentence=sentence
    )
