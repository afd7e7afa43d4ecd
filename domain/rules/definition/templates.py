"""Expands `use` in a definition: parts that standards share, and conditions that criteria share."""

from collections.abc import Mapping
from typing import Any

from domain.rules.definition.errors import DefinitionError, Fault, Place, one_of
from domain.rules.readers.suggestions import with_suggestion
from domain.text import message

Templates = Mapping[str, Mapping[str, object]]


def resolve(document: object, templates: Templates) -> dict[str, object]:
    """The definition with every template written out, so that it stands alone."""
    if not isinstance(document, Mapping):
        raise DefinitionError([Fault((), message("must hold named values"))])
    faults: list[Fault] = []
    resolved = with_templates(document, templates, faults)
    conditions = resolved.pop("conditions", None)
    if "criteria" in resolved:
        lists = conditions if isinstance(conditions, Mapping) else {}
        resolved["criteria"] = _spliced(resolved["criteria"], lists, ("criteria",), faults)
    if faults:
        raise DefinitionError(faults)
    return resolved


def with_templates(document: Mapping[str, Any], templates: Templates, faults: list[Fault]) -> dict[str, Any]:
    """Writes out the parts that standards share, and leaves the lists of conditions as they are."""
    resolved = dict(document)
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
                    faults.append(Fault((part, name, "use"), one_of(list(known), entry["use"])))
    return resolved


def _spliced(part: object, lists: Mapping[str, object], place: Place, faults: list[Fault]) -> object:
    """Replaces each `use` in a list of checks with the list of conditions that it names."""
    if isinstance(part, Mapping):
        return {key: _spliced(value, lists, (*place, key), faults) for key, value in part.items()}
    if not isinstance(part, list):
        return part
    items = []
    for index, item in enumerate(part):
        if not isinstance(item, Mapping) or list(item) != ["use"]:
            items.append(_spliced(item, lists, (*place, index), faults))
        elif isinstance(used := lists.get(str(item["use"])), list):
            items += used
        else:
            cause = with_suggestion(message("names no list under conditions"), item["use"], lists)
            faults.append(Fault((*place, index, "use"), cause))
    return items


def _merged(base: object, own: object) -> object:
    """Mappings merge, lists grow, a null removes, and anything else replaces."""
    if isinstance(base, Mapping) and isinstance(own, Mapping):
        merged = {**base, **{key: _merged(base.get(key), value) for key, value in own.items()}}
        return {key: value for key, value in merged.items() if value is not None}
    return base + own if isinstance(base, list) and isinstance(own, list) else own
