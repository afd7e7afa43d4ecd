"""Finds the name that was probably meant."""

from collections.abc import Iterable
from difflib import get_close_matches

from domain.text import Message, message


def with_suggestion(cause: Message, typed: object, known: Iterable[object]) -> Message:
    names = {str(each).lower(): str(each) for each in known}
    word = str(typed).lower()[:100]
    near = get_close_matches(word, names, n=1, cutoff=0.72) or [
        each for each in names if each.startswith(f"{word}_")
    ]
    return message("{cause}; did you mean {name}?", cause=cause, name=names[near[0]]) if near else cause
