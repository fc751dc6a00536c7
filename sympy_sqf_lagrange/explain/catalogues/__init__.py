"""The wording of every rule: one catalogue for each language, all with the same keys."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import NamedTuple

from ...errors import choice

LANGUAGES = ("en", "fr")


class Catalogue(NamedTuple):
    words: Mapping[str, str]
    #: The counts that take the singular.
    singular: tuple[int, ...]


def catalogue_of(language: str) -> Catalogue:
    """The catalogue of a language."""
    return _load(choice("language", language, LANGUAGES))


@cache
def remark_openings() -> frozenset[str]:
    """How the remark under a decomposition with symbols begins, in every language."""
    return frozenset(_load(code).words["note.generic"].partition("$")[0] for code in LANGUAGES)


@cache
def _load(language: str) -> Catalogue:
    module = import_module(f"{__name__}.{language}")
    return Catalogue(module.WORDS, module.SINGULAR)
