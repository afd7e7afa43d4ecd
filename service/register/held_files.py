"""Tells what a PDF that someone holds is: the report, one of its letters or copies, or none of them."""

import re
from dataclasses import dataclass
from hashlib import sha256
from itertools import islice

from service.register.report_status import KnownCopy, Standing

# A sealed file ends with its first few revisions. What a renewal adds is small.
_MOST_REVISIONS, _MOST_ADDED = 20, 20 * 2**20


@dataclass(frozen=True)
class HeldFile:
    is_ours: bool = False
    # The letter's number, if it is a letter and not the report.
    letter: str = ""
    is_renewed: bool = False
    copy: KnownCopy | None = None


def held_file(standing: Standing, content: bytes) -> HeldFile:
    ours = {**dict.fromkeys([standing.sha256, *standing.copies], ""), **standing.letters}
    if (digest := sha256(content).hexdigest()) in ours:
        return HeldFile(True, ours[digest], copy=standing.copies.get(digest))
    so_far, start = sha256(), 0
    for end in (each.end() for each in islice(re.finditer(b"%%EOF\n", content), _MOST_REVISIONS)):
        so_far.update(content[start:end])
        start = end
        # Only a file that starts with one of ours is parsed.
        if so_far.hexdigest() in ours and len(content) - end <= _MOST_ADDED:
            from service.reports.pdf.renewal import has_only_time_stamps_added

            if has_only_time_stamps_added(content):
                return HeldFile(True, ours[so_far.hexdigest()], True, standing.copies.get(so_far.hexdigest()))
    return HeldFile()
