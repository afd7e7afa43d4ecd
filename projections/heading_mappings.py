"""The mappings of engineers' own headings that imports have used."""

from sqlalchemy import Connection, select

from projections.tables import mappings

_MOST_TRIED = 200


def remembered(db: Connection, standard: str) -> list[dict[str, str]]:
    """Lists a standard's latest mappings, newest first."""
    query = (
        select(mappings.c.pairs).where(mappings.c.standard == standard).order_by(mappings.c.position.desc())
    )
    return [dict(pairs) for pairs in db.scalars(query.limit(_MOST_TRIED))]
