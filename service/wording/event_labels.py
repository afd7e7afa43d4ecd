"""Each event's short label, by its type."""

from domain.event_classes import EVENT_CLASSES

KIND_LABELS = {kind: event.LABEL.template for kind, event in EVENT_CLASSES.items() if event.LABEL}
