"""Checks an evidence bundle with no database, and recomputes every verdict in it from its readings."""

from collections.abc import Iterable, Sequence
from functools import partial
from hashlib import sha256
from itertools import groupby
from pathlib import Path
from uuid import UUID
from zipfile import ZipFile

from eventsourcing.domain import Aggregate
from eventsourcing.utils import TopicError

from domain.case import Case, Step, decision
from domain.case.rulebooks import RULEBOOKS, newest_rulebook
from domain.edition import Edition
from domain.events import Event
from domain.installation_events import EvidenceExported
from domain.rules.logger_table import Log
from domain.rules.standard import Standard
from service.errors import SetupError
from service.proof import bundle_reader as reader
from service.proof.bundle_format import CHECKPOINT, EVENTS, FILES, KEY, MANIFEST, TIMESTAMPS
from service.proof.bundle_reader import Line
from service.proof.damage import (
    NAMED_FILE,
    Checked,
    Damage,
    damaged_file,
    rewritten,
    signed_checkpoint,
    unreadable_as_damage,
)
from service.proof.merkle import Frontier, is_included
from service.proof.signed_notes import Checkpoint, PublicKey
from service.proof.stamp_check import check_bundled_stamps
from service.proof.strict_zip import open_strictly
from service.store.streams import decoded
from service.store.unit_of_work import compiled

STEPS: dict[type, Step] = {decision.VerdictIssued: Step.ISSUE_VERDICT, decision.ReportStamped: Step.STAMP}


def check_bundle(
    path: Path, keys: Sequence[PublicKey], kept: Sequence[str], roots: Sequence[Path] = ()
) -> tuple[Checked, PublicKey]:
    """Checks a bundle against `keys`, or else its own key. Returns the counts and the bundle's key.

    If `roots` names any files, the bundle's time stamps must chain to a certificate in them.
    """
    with unreadable_as_damage(), open_strictly(path) as bundle:
        case_id, own = reader.read_case_id(bundle), reader.read_key(bundle)
        signed = signed_checkpoint(reader.read_note(bundle), keys or [own], "the bundle's checkpoint")
        if keys and not (own in keys and signed.is_signed_by([own])):
            raise Damage(None, f"{KEY} is not the key that signed the bundle's checkpoint")
        earlier = [signed_checkpoint(note, keys or [own], "the checkpoint given") for note in kept]
        lines = partial(reader.read_lines, bundle, has_proofs=case_id is not None)
        if case_id is None:
            count = _check_whole_log(lines(), signed, earlier)
        elif earlier:
            raise SetupError("Only a bundle of the whole log can be checked against another checkpoint.")
        else:
            count = _check_one_case(lines(), signed, case_id)
        files, verdicts = _check_files(bundle, lines()), _recompute(bundle, lines())
        stamps = check_bundled_stamps(bundle, signed, roots) if reader.is_stamped(bundle) else ()
        return Checked(count, files, signed.size, verdicts, stamps), own


def _check_whole_log(lines: Iterable[Line], signed: Checkpoint, earlier: list[Checkpoint]) -> int:
    hashes: dict[int, bytes] = {}
    for line in lines:
        if line.position in hashes or not 1 <= line.position <= signed.size:
            raise Damage(line.position, "an event has been inserted")
        hashes[line.position] = line.leaf
    tree, agreed = Frontier(), 0
    for checkpoint in sorted([*earlier, signed], key=lambda each: each.size):
        if checkpoint.size > signed.size:
            cause = f"{checkpoint.size} events were signed: the log is cut short, or the bundle is older"
            raise Damage(signed.size + 1, cause)
        while tree.size < checkpoint.size:
            if tree.size + 1 not in hashes:
                raise Damage(tree.size + 1, "the event has been removed")
            tree.add(hashes[tree.size + 1])
        if tree.root() != checkpoint.root:
            raise rewritten(agreed, checkpoint)
        agreed = checkpoint.size
    return signed.size


def _check_one_case(unsorted: Iterable[Line], signed: Checkpoint, case_id: UUID) -> int:
    lines = sorted(unsorted, key=lambda line: line.position)
    if len({line.position for line in lines}) < len(lines):
        raise Damage(None, "an event is there twice")
    for line in lines:
        if not is_included(line.leaf, line.position - 1, signed.size, line.proof, signed.root):
            raise Damage(line.position, "the event is not the one that the checkpoint signed")
    last = _event(lines[-1]) if lines else None
    if not isinstance(last, EvidenceExported) or lines[-1].position != signed.size:
        raise Damage(signed.size, "the record of this export has been removed")
    if last.case_id != case_id:
        exported = last.case_id or "the whole log"
        raise Damage(None, f"{MANIFEST} names the case {case_id}, but the export was of {exported}")
    are_versions = (type(head) is int and head >= 1 for head in last.heads.values())
    if str(case_id) not in last.heads or not all(are_versions):
        raise Damage(signed.size, "the export's heads leave out its case, or are not all versions")
    _check_heads(lines[:-1], last.heads)
    return len(lines)


def _check_heads(lines: list[Line], heads: dict[str, int]) -> None:
    held = {(str(line.stream), line.version) for line in lines}
    for stream, head in heads.items():
        for version in range(1, head + 1):
            if (stream, version) not in held:
                raise Damage(None, f"event {version} of stream {stream} has been removed")
    for line in lines:
        if line.version > heads.get(str(line.stream), 0):
            raise Damage(line.position, "the record of this export does not list the event")


def _check_files(bundle: ZipFile, lines: Iterable[Line]) -> int:
    named: dict[str, int] = {}
    for line in lines:
        for digest in map(bytes.decode, NAMED_FILE.findall(line.state)):
            named[digest] = min(line.position, named.get(digest, line.position))
    present = set(bundle.namelist())
    for digest, position in sorted(named.items(), key=lambda pair: pair[1]):
        is_present = FILES + digest in present
        if not is_present or sha256(bundle.read(FILES + digest)).hexdigest() != digest:
            raise damaged_file(position, digest, is_present)
    known = {MANIFEST, CHECKPOINT, KEY, EVENTS, FILES, *(FILES + digest for digest in named)}
    if strays := sorted(present - known - ({TIMESTAMPS} if reader.is_stamped(bundle) else set())):
        raise Damage(None, f"no event names {strays[0]!r}, so nothing vouches for it")
    return len(named)


def _recompute(bundle: ZipFile, lines: Iterable[Line]) -> int:
    standards: dict[str, Standard] = {}
    seen: set[int] = set()
    verdicts = 0
    for _, stream in groupby(lines, lambda line: line.stream):
        aggregate: Aggregate | None = None
        for version, line in enumerate(stream, 1):
            if line.version != version:
                raise Damage(line.position, "the event is out of its stream's order")
            if version == 1 and line.stream.int in seen:
                raise Damage(line.position, "the event's stream is there twice")
            seen.add(line.stream.int)
            with unreadable_as_damage(line.position):
                event = _event(line)
                if isinstance(event, Edition.Created):
                    reader.require_clear_definition(line.position, event.definition)
                    standard = compiled(event.definition)
                    standards[standard.digest] = standard
                if isinstance(aggregate, Case) and type(event) in STEPS:
                    files = (bundle.read(FILES + each.sha256) for each in aggregate.logs)
                    aggregate.held_logs = [Log.of(content) for content in files]
                    _check_decision(line.position, aggregate, event, standards)
                verdicts += isinstance(event, decision.VerdictIssued)
                aggregate = event.mutate(aggregate)
    return verdicts


def _event(line: Line) -> Event:
    reader.require_clear_state(line)
    try:
        return decoded(line.stream, line.version, line.topic, line.state)
    except TopicError:
        cause = f"{line.topic!r} is no event that this version knows; try a newer agricert"
        raise Damage(line.position, cause) from None


def _check_decision(position: int, case: Case, event: Event, standards: dict[str, Standard]) -> None:
    """Checks a verdict or a stamp against the rulebook in force at the time, and recomputes the verdict.

    A stamp is recomputed too, since the readings could have been changed after the verdict.
    """
    issued = event if isinstance(event, decision.VerdictIssued) else None
    number = issued.rulebook if issued else case.verdict.rulebook if case.verdict else newest_rulebook()
    if number not in RULEBOOKS:
        raise Damage(position, f"rulebook {number} is not one that this version knows; try a newer agricert")
    rules = RULEBOOKS[number]
    if case.status not in (rules.verdict_in if issued else rules.stamp_in) or (
        issued and case.parts_of(issued.actor) & rules.barred
    ):
        cause = f"case {case.number} could not have had this {event.type} from this person then"
        raise Damage(position, cause)
    if case.digest not in standards:
        raise Damage(position, f"the edition that case {case.number} is pinned to is not in the bundle")
    if issued:
        verdict, claimed = issued.verdict, issued.outcomes
    else:
        assert case.verdict
        verdict, claimed = case.verdict.outcome, case.verdict.outcomes
    evaluation = case.evaluate(standards[case.digest])
    outcomes = decision.outcomes_of(evaluation)
    if (evaluation.verdict, outcomes) != (verdict, claimed) or not rules.is_decidable(evaluation):
        differing = [name for name in outcomes if outcomes[name] != claimed.get(name)]
        raise Damage(
            position,
            f"case {case.number} was given the verdict {verdict}, but its readings give "
            f"{evaluation.verdict} (differing criteria: {', '.join(differing) or 'none'})",
        )
