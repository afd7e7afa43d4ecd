"""The names inside an evidence bundle, as docs/audit.md gives them."""

FORMAT = "agricert-evidence-1"
# The format of a bundle that also holds time-stamped checkpoints, and the member that holds them.
STAMPED_FORMAT, TIMESTAMPS = "agricert-evidence-2", "timestamps.jsonl"

MANIFEST, CHECKPOINT, KEY = "manifest.json", "checkpoint.txt", "key.txt"
EVENTS, FILES = "events.jsonl", "files/"
