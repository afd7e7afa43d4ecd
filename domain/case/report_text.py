"""The officer's own part of a report: its prose, its photos, and what it adds to the tables."""

from domain.case.aggregate import Case, nothing_changed
from domain.case.attachments import standing_photos
from domain.case.edition_change import EditionChanged
from domain.case.intake import ApplicationAmended
from domain.case.outcome import Narrative
from domain.case.retests import RetestOpened
from domain.case.rulebooks import Part
from domain.case.sampling import SerialsCorrected
from domain.case.sheet_events import ParticularsCorrected
from domain.case.stages import Step
from domain.events import Act, Attachment
from domain.refusals import Reason, Refusal
from domain.text import message

MOST_PHOTOS = 12
# After one of these events, a text that quotes the record may be out of date.
_OUTDATING = ApplicationAmended, EditionChanged, ParticularsCorrected, RetestOpened, SerialsCorrected


class ReportWritten(Case.Event):
    TOPIC = "case.report_written"
    HEADLINE = message("Wrote the report's text")
    summary: str
    discussion: str
    captions: dict[str, str]
    # Release 0.2.0 stored none of these.
    machine_name: str = ""
    row_remarks: dict[str, str] | None = None
    extra_rows: list[dict[str, str]] | None = None

    @property
    def narrative(self) -> Narrative:
        added = self.machine_name, self.row_remarks or {}, self.extra_rows or []
        return Narrative(self.summary, self.discussion, self.captions, *added)

    def apply(self, case: Case) -> None:
        case.took_part(self.actor, Part.WROTE_THE_REPORT)
        case.narrative = self.narrative


def write(case: Case, act: Act, narrative: Narrative) -> None:
    """Saves the report's text. After a correction, saving it unchanged confirms that it is still right."""
    case.require(Step.WRITE_REPORT)
    if unknown := sorted(narrative.captions.keys() - {each.file.sha256 for each in standing_photos(case)}):
        explanation = message("There is no such photo, or it is withdrawn: {what}.", what=unknown)
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "captions")
    if narrative == case.narrative and not is_outdated(case):
        raise nothing_changed()
    case.happen(ReportWritten, act, **vars(narrative))


def is_outdated(case: Case) -> bool:
    """Whether the record was corrected after text that may quote it was last saved."""
    text = case.narrative
    if not (text.summary or text.discussion or text.row_remarks or text.extra_rows or text.machine_name):
        return False
    last = next(each for each in reversed(case.history) if isinstance(each, (*_OUTDATING, ReportWritten)))
    return not isinstance(last, ReportWritten)


def chosen_photos(case: Case) -> list[tuple[Attachment, str]]:
    """Lists the report's photos with their captions, except those since withdrawn or set aside."""
    standing = {each.file.sha256: each.file for each in standing_photos(case)}
    return [(standing[key], caption) for key, caption in case.narrative.captions.items() if key in standing]
