"""Sheets and criteria that several standards share are written once, and taken with `use`."""

from collections.abc import Mapping
from typing import Any

from domain.rules.definition.errors import DefinitionError, Fault


def resolve(document: Any, templates: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
    """The definition with every template written out, so that it stands alone."""
    if not isinstance(document, Mapping):
        raise DefinitionError([Fault((), "A definition is a mapping of keys to values.")])
    resolved, faults = dict(document), []
    for part, known in templates.items():
        if not isinstance(document.get(part), Mapping):
            continue
        resolved[part] = dict(document[part])
        for name, entry in document[part].items():
            if isinstance(entry, Mapping) and "use" in entry:
                own = {key: value for key, value in entry.items() if key != "use"}
                if str(entry["use"]) in known:
                    resolved[part][name] = _merged(known[entry["use"]], own)
                else:
                    faults.append(Fault((part, name, "use"), f"Must be one of: {', '.join(known)}."))
    if faults:
        raise DefinitionError(faults)
    return resolved


def _merged(base: Any, own: Any) -> Any:
    """Mappings merge, lists grow, a null removes, and anything else replaces."""
    if isinstance(base, Mapping) and isinstance(own, Mapping):
        merged = {**base, **{key: _merged(base.get(key), value) for key, value in own.items()}}
        return {key: value for key, value in merged.items() if value is not None}
    return base + own if isinstance(base, list) and isinstance(own, list) else own
