"""What is said about a draft of an edition. These outlive the draft, and do not move its version."""

from uuid import UUID

from domain.installation_events import AccessEvent
from domain.text import message


class ClauseCommented(AccessEvent):
    TOPIC = "access.clause_commented"
    HEADLINE = message("Commented on “{clause}” in the draft {title}")
    LABEL = message("Comment on a draft")
    draft_id: UUID
    title: str
    # The draft's version at the time.
    revision: int
    # Counted from 1 in each draft.
    comment: int
    # Blank for the draft as a whole. `clause` is its label, which stays readable if the criterion is removed.
    criterion: str
    clause: str
    text: str


class CommentSettled(AccessEvent):
    TOPIC = "access.comment_settled"
    HEADLINE = message("Settled comment {comment} on the draft {title}")
    LABEL = message("Comment settled")
    draft_id: UUID
    title: str
    comment: int
    note: str


class AmendmentExplained(AccessEvent):
    """The author's reason for changing one point. A later one replaces it, and blank text removes it."""

    TOPIC = "access.amendment_explained"
    HEADLINE = message("Explained the change to “{clause}” in the draft {title}")
    LABEL = message("Amendment explained")
    draft_id: UUID
    title: str
    point: str
    clause: str
    text: str
