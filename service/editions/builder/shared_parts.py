"""Edits are made with the shared parts written out. This puts each `use` back wherever it still fits."""

import json
from typing import Any

from domain.rules.definition.templates import with_templates
from service.files.definitions import shared_parts

Spec = dict[str, Any]


def written_out(document: Spec) -> Spec:
    """A deep copy, which is safe to change."""
    copy: Spec = json.loads(json.dumps(with_templates(document, shared_parts(), [])))
    return copy


def with_uses(written: Spec, wanted: Spec) -> Spec:
    document, before = dict(wanted), written_out(written)
    for part in shared_parts().keys() & wanted.keys():
        document[part] = dict(wanted[part])
        for name, entry in wanted[part].items():
            own = written.get(part, {}).get(name, {})
            if "use" not in own:
                continue
            if not _is_same(before[part][name], entry):
                own = {"use": own["use"], **_overrides(shared_parts()[part][own["use"]], own, entry)}
            if _is_same(written_out({part: {name: own}})[part][name], entry):
                document[part][name] = own
    return document


def _overrides(base: Any, own: Spec, wanted: Spec) -> Spec:
    """What to lay over a template to get `wanted`. A list can only grow, so the result may not do."""
    found: Spec = {key: None for key in base if key not in wanted}
    for key, value in wanted.items():
        shared = base.get(key)
        if isinstance(shared, dict) and isinstance(value, dict) and shared != value:
            found[key] = _overrides(shared, own.get(key) or {}, value)
        elif shared != value:
            found[key] = value[len(shared) :] if isinstance(shared, list) else value
    # The author's order is kept, unless it would undo a change in the order of the columns.
    order = [*(key for key in own if key in found), *found]
    is_fit = [key for key in dict.fromkeys(order) if key not in base] == [
        key for key in found if key not in base
    ]
    return {key: found[key] for key in order} if is_fit or "use" in own else found


def _is_same(one: Any, other: Any, is_ordered: bool = False) -> bool:
    if not (isinstance(one, dict) and isinstance(other, dict)):
        return bool(one == other)
    return (list(one) == list(other) if is_ordered else one.keys() == other.keys()) and all(
        _is_same(one[key], other[key], key in ("columns", "choices", "rows")) for key in one
    )
