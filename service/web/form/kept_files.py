"""Keeps chosen files in a refused form as hidden fields, since a page cannot refill a file input."""

from base64 import b64decode, b64encode
from collections.abc import Iterable

from flask import abort, request

from service.store.files import File

# In base64 they grow by a third, and must still fit the limits on one field and on one request.
_LARGEST_MB, _MOST_MB = 20, 60


def carried(file: File) -> str:
    return f"{file.name.rpartition('/')[2]}/{b64encode(file.content).decode()}"


def that_fit(files: Iterable[File]) -> list[File]:
    fitting, room = [], _MOST_MB * 2**20
    for file in files:
        if len(file.content) <= min(room, _LARGEST_MB * 2**20):
            fitting.append(file)
            room -= len(file.content)
    return fitting


def files_sent(name: str) -> list[File]:
    """Lists a field's files: those kept in hidden fields, and then those newly chosen."""
    return [*(_unpacked(value) for value in request.form.getlist(name) if value), *files_chosen(name)]


def files_chosen(name: str) -> list[File]:
    return [File(each.filename, "", each.read()) for each in request.files.getlist(name) if each.filename]


def _unpacked(value: str) -> File:
    name, _slash, content = value.partition("/")
    try:
        return File(name, "", b64decode(content))
    except ValueError:
        abort(400)
