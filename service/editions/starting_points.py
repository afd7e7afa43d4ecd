"""What a draft can start from: any published edition, an example from the manual, or a blank standard."""

from pathlib import Path

from domain.edition import Edition, edition_id
from domain.refusals import Reason, Refusal
from domain.rules.standard import Standard
from domain.text import message
from projections import editions
from service.accounts import Person, permissions
from service.editions.draft_files import files_beside, files_uploaded, true_to
from service.errors import NotFound
from service.files.definitions import bundled_files, example_files, read_definition
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.store.files import fetch

# No standard's code is in lower case.
_EXAMPLE = "example"
BLANK = "blank"


def origins(lab: Laboratory, person: Person) -> dict[str, Standard]:
    """Names each as in `TS11/2023-06` or `example/seeder`."""
    person.require(permissions.DRAFT_EDITIONS)
    examples = {f"{_EXAMPLE}/{name}": read_definition(path) for name, path in example_files().items()}
    with lab.store.reading() as work:
        return examples | {"/".join(each): work.standard(*each) for each in editions.published(work.db)}


def files_of_origin(work: UnitOfWork, origin: str) -> dict[str, str]:
    if origin == BLANK:
        return files_beside(Path(__file__).with_name("blank.yaml"))
    code, _, name = origin.partition("/")
    if code == _EXAMPLE and name in example_files():
        return files_beside(example_files()[name])
    unknown = message("There is no such edition or example.")
    if (code, name) not in editions.published(work.db):
        raise Refusal(Reason.UNKNOWN_ENTRY, unknown, "origin")
    edition = work.load(Edition, edition_id(code, name), NotFound(unknown))
    if edition.sources:
        sources = {each.name: fetch(work.db, each).content for each in edition.sources}
        files = files_uploaded(sources, has_examples=edition.has_examples)
    else:
        files = next((files_beside(path) for path in bundled_files(code.lower()) if path.stem == name), {})
    return true_to(work.standard(code, name), files)
