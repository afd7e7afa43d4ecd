"""The modules and names that have moved since a release, in the form that `domain/old_paths.py` describes."""

from domain.old_paths import keep_old_paths

_MOVED_MODULES = {
    "projections: bulk=bulk_insert fragments=search_index mappings=heading_mappings marks=related_cases": "",
    "projections: moments=column_types words=search_text": "",
}
_MOVED_ATTRIBUTES = {
    "projections.cases: searchable": "projections.search_text",
    "projections.tables: Moment": "projections.column_types",
    "projections.waiting: followed_by_none unanswered unsent written_to": "projections.unanswered",
}


def install() -> None:
    keep_old_paths("projections", _MOVED_MODULES, _MOVED_ATTRIBUTES)
