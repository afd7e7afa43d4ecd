"""The names inside an evidence bundle, as docs/audit.md gives them."""

FORMAT = "agricert-evidence-1"

MANIFEST, CHECKPOINT, KEY, EVENTS, FILES = (
    "manifest.json",
    "checkpoint.txt",
    "key.txt",
    "events.jsonl",
    "files/",
)
