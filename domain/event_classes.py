"""Every event's class, by its type. A new module in `domain`, `case` or `run` is found by itself."""

from eventsourcing.utils import resolve_topic

from domain.events import TOPICS, Event, import_modules

import_modules("domain")
EVENT_CLASSES: dict[str, type[Event]] = {each.TYPE: each for each in map(resolve_topic, sorted(TOPICS))}
