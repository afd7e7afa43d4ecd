"""Reads a standard's definition, refusing on loading whatever could go wrong while judging."""

from domain.rules.definition.errors import DefinitionError, Fault
from domain.rules.definition.standard_builder import build_standard
from domain.rules.definition.templates import resolve

__all__ = ["DefinitionError", "Fault", "build_standard", "resolve"]
