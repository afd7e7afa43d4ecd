"""The types of the formula language, and the names that a formula may use."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from domain.text import Message, message

# The column name in a reference to a table's set of rows.
ROWS = "*"


class FormulaError(ValueError):
    def __init__(self, cause: Message) -> None:
        super().__init__(str(cause))
        self.cause = cause


@dataclass(frozen=True)
class Kind:
    name: str
    item: "Kind | None" = None
    sheet: str = ""
    choices: frozenset[str] | None = None

    def fits(self, wanted: "Kind") -> bool:
        if self.name != wanted.name:
            return False
        return wanted.item is None or (self.item is not None and self.item.fits(wanted.item))

    def __str__(self) -> str:
        return f"list of {self.item}" if self.item else self.name

    @property
    def words(self) -> Message:
        return message("list of {item}", item=self.item.words) if self.item else _WORDS[self.name]


_WORDS = {
    "number": message("number"),
    "yes/no": message("yes/no"),
    "time": message("time"),
    "text": message("text"),
    "row": message("row"),
    "list": message("list"),
}


NUMBER = Kind("number")
BOOLEAN = Kind("yes/no")
TIME = Kind("time")
ANY_LIST = Kind("list")


def list_of(item: Kind) -> Kind:
    return Kind("list", item)


@dataclass(frozen=True)
class Shape:
    """A sheet as a formula sees it. A sheet with a key is a table; one without is a single row."""

    columns: Mapping[str, Kind]
    key: tuple[str, ...] = ()
    # A logger's table. It is the value of a column, and has no name or keys of its own in a formula.
    is_log: bool = False


@dataclass(frozen=True)
class Scope:
    """A name is looked up among the loop variables, then the columns of `own_sheet`, then the sheets."""

    sheets: Mapping[str, Shape]
    own_sheet: str = ""
    variables: Mapping[str, Kind] = field(default_factory=dict)
    # Only computed columns and charts may read a logger's file, since only their results are cached.
    reads_logs: bool = False

    def with_variable(self, name: str, kind: Kind) -> "Scope":
        return replace(self, variables={**self.variables, name: kind})
