"""When two names are one machine. A name is a brand and a model; a single unit also has serial numbers.

Width, case, spaces and the kind of dash never count. What else is ignored depends on the cost of a mistake:

- `machine_key` is the definition. Use it where a match is relied on, as for a subsidy claim.
- `models_named` applies it to a model as people write it: with the machine's kind, or in a list.
- `loose_key` and `search_key` match more. Use them where a miss would hide something, as an earlier failure.
- `strict_key` matches less. Use it for serials, and to see if a record was changed after the draw.

Read models store `loose_key` and `search_key`, so a change to either needs a migration to rebuild them.
"""

import re
from collections.abc import Iterable

from domain.rules.readers.typed_text import folded, identity

_BRAND_SUFFIX, _MODEL_SUFFIX = "牌", "型"
# EV-152 is EV152. A hyphen between two digits or two letters counts: E-1-12 is not E-11-2.
_OPTIONAL_HYPHEN = re.compile(r"(?<=[^\W\d])-(?=\d)|(?<=\d)-(?=[^\W\d])")
_LOOKALIKES = str.maketrans("oil", "011")
_HAN = "\u3400-\u9fff"
_SCRIPT_RUN = re.compile(f"[{_HAN}]+|[^{_HAN}]+")
_SHORTEST_KIND = 3


def machine_key(brand: str, model: str) -> tuple[str, str]:
    """Two names are one machine exactly when their keys are equal."""
    return brand_key(brand), model_key(model)


def brand_key(brand: str) -> str:
    return search_key(brand).removesuffix(_BRAND_SUFFIX)


def model_key(model: str) -> str:
    return _OPTIONAL_HYPHEN.sub("", _unified(model)).removesuffix(_MODEL_SUFFIX)


def strict_key(name_or_serial: str) -> str:
    return identity(name_or_serial)


def search_key(text: str) -> str:
    """Ignores every hyphen, and reads 臺 as 台."""
    return _unified(text).replace("-", "")


def loose_key(name: str) -> str:
    """Also ignores a closing 型. It keeps a closing 牌, so look a brand up by all of `brand_spellings`."""
    return search_key(name).removesuffix(_MODEL_SUFFIX)


def brand_spellings(brand: str) -> set[str]:
    return {brand, brand_key(brand), brand_key(brand) + _BRAND_SUFFIX}


def name_keys(brand: str, model: str, company: str, tax_id: str, kind: str = "") -> set[str]:
    """Two records may be of one machine if they share a key: a model, with its brand or its maker."""
    makers = {brand_key(brand), search_key(company), tax_id} - {""}
    named = {each for text in (model, without_any_kind(model)) for each in models_named(text, brand, [kind])}
    # Unlike a claim, this takes E-5/5A to name E-5, since a miss would hide a failure.
    parts = {part for each in named for part in re.split("[,/&]", each) if part[:1] == each[:1]}
    return {f"{maker}\n{loose_key(each)}" for maker in makers for each in (model, *named, *parts)}


def without_suffix(word: str) -> str:
    """Drops the closing 牌 or 型 of a search word, which may be a brand or a model."""
    return word[:-1] if word[1:].endswith((_BRAND_SUFFIX, _MODEL_SUFFIX)) else word


def lookalike_key(model: str) -> str:
    """Ignores punctuation, and reads O as 0 and I or L as 1. For suggestions only."""
    return "".join(filter(str.isalnum, model_key(model))).translate(_LOOKALIKES)


def is_named_in(text: str, brand: str, model: str) -> bool:
    return all(loose_key(name) in search_key(text) for name in (brand, model))


def models_named(text: str, brand: str, kinds: Iterable[str]) -> set[str]:
    """The key of each model in `範甲牌E-5、E-5A型農地搬運車`. Only this brand and these kinds are dropped."""
    listed = folded(re.sub(r"\s*\n\s*", "、", text.strip())).replace("臺", "台")
    # A brand ends at 牌, at a space, or where the script changes: AB is not the brand of AB-1.
    own = "[ -]?".join(map(re.escape, brand_key(brand)))
    found = own and re.fullmatch(rf"{own}(?: ?牌| |(?<=[{_HAN}])(?=[a-z0-9]))(.+)", listed)
    name = _unified(found[1] if found else listed)
    endings = _endings(kinds)
    return {model_key(_without_ending(each, endings)) for each in _surely_listed(name)}


def name_words(text: str, kinds: Iterable[str] = ()) -> list[str]:
    """Splits a search word such as `範甲牌ev152型農地搬運車` into its brand, model and kind."""
    endings, words = _endings(kinds), []
    for index, run in enumerate(_SCRIPT_RUN.findall(text)):
        for word in run.removeprefix(_MODEL_SUFFIX if index or run[1:] else "").split(_BRAND_SUFFIX):
            start = word if word in endings else _without_ending(word, endings)
            words += [without_suffix(start.strip("(),、;")), word[len(start) :]]
    return [each for each in words if any(map(str.isalnum, each)) and each != _MODEL_SUFFIX]


def without_any_kind(text: str) -> str:
    """Drops whatever follows 型 in `EV-152型農地搬運車`. For searches and suggestions only."""
    return re.sub(rf"(?<=[a-z0-9]) ?型 ?[{_HAN}]+", "", folded(text))


def _surely_listed(name: str) -> list[str]:
    """A comma or a slash may be part of one model, so it separates only models that start alike."""
    models = []
    for part in re.split(r"、|;|(?<=[a-z0-9型])[及與和或](?=[a-z0-9])", name):
        inner = re.split("[,/&]", part)
        is_list = all(re.match(r"[a-z].*[0-9]", each) and each[0] == part[0] for each in inner)
        models += inner if is_list else [part]
    return list(filter(None, models))


def _endings(kinds: Iterable[str]) -> list[str]:
    """Each kind and its shorter forms, the longest first: 農地搬運車 is also written 搬運車."""
    names = {re.sub(r"\(.*\)", "", _unified(each)) for each in kinds} - {""}
    tails = {
        name[at:] for name in names if not name.isascii() for at in range(len(name) - _SHORTEST_KIND + 1)
    }
    return sorted(names | tails, key=len, reverse=True)


def _without_ending(name: str, endings: list[str]) -> str:
    forms = (form for each in endings for form in (each, f"({each})"))
    return next((name.removesuffix(each) for each in forms if name[1:].endswith(each)), name)


def _unified(text: str) -> str:
    return identity(text).replace("臺", "台")
