"""When two names are one machine. A name is a brand and a model; a single unit also has serial numbers.

Width, case, spaces and the kind of dash never count. What else is ignored depends on the cost of a mistake:

- `machine_key` is the definition. Use it where a match is relied on, as for a subsidy claim.
- `loose_key` and `search_key` match more. Use them where a miss would hide something, as an earlier failure.
- `strict_key` matches less. Use it for serials, and to see if a record was changed after the draw.

Read models store `loose_key` and `search_key`, so a change to either needs a migration to rebuild them.
"""

import re

from domain.rules.readers.typed_text import identity

_BRAND_SUFFIX, _MODEL_SUFFIX = "牌", "型"
# EV-152 is EV152. A hyphen between two digits or two letters counts: E-1-12 is not E-11-2.
_OPTIONAL_HYPHEN = re.compile(r"(?<=[^\W\d])-(?=\d)|(?<=\d)-(?=[^\W\d])")
_BETWEEN_MODELS = re.compile(r"[、,，;；/／&＆及與\n]")
_LOOKALIKES = str.maketrans("oil", "011")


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


def name_keys(brand: str, model: str, company: str, tax_id: str) -> set[str]:
    """Two records may be of one machine if they share a key: a model, with its brand or its maker."""
    makers = {brand_key(brand), search_key(company), tax_id} - {""}
    return {f"{maker}\n{loose_key(each)}" for maker in makers for each in (model, *models_in(model))}


def models_in(text: str) -> list[str]:
    """Splits a list of models, as in `E-5、E-5A`. One model gives a list of one."""
    return [each.strip() for each in _BETWEEN_MODELS.split(text) if loose_key(each)]


def without_suffix(word: str) -> str:
    """Drops the closing 牌 or 型 of a search word, which may be a brand or a model."""
    return word[:-1] if word[1:].endswith((_BRAND_SUFFIX, _MODEL_SUFFIX)) else word


def lookalike_key(model: str) -> str:
    """Ignores punctuation, and reads O as 0 and I or L as 1. For suggestions only."""
    return "".join(filter(str.isalnum, model_key(model))).translate(_LOOKALIKES)


def is_named_in(text: str, brand: str, model: str) -> bool:
    return all(loose_key(name) in search_key(text) for name in (brand, model))


def _unified(text: str) -> str:
    return identity(text).replace("臺", "台")
