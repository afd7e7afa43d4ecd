"""The modules and names that have moved since a release, in the form that `domain/old_paths.py` describes."""

from domain.old_paths import keep_old_paths

_MOVED_MODULES = {
    "projections: bulk=bulk_insert fragments=search_index mappings=heading_mappings marks=related_cases": "",
    "projections: moments=column_types waiting=unanswered words=search_text": "",
}
_MOVED_ATTRIBUTES: dict[str, str] = {}


def install() -> None:
    keep_old_paths("projections", _MOVED_MODULES, _MOVED_ATTRIBUTES)
