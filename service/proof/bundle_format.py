"""The names inside an evidence bundle, as docs/audit.md gives them."""

FORMAT = "agricert-evidence-1"
# The same with one more member, which holds time-stamped checkpoints.
STAMPED_FORMAT, TIMESTAMPS = "agricert-evidence-2", "timestamps.jsonl"

MANIFEST, CHECKPOINT, KEY, EVENTS, FILES = (
    "manifest.json",
    "checkpoint.txt",
    "key.txt",
    "events.jsonl",
    "files/",
)
