"""What is slow to make and the same for every laboratory, made once in each process of the tests."""

from functools import lru_cache

from flask import Flask
from jinja2 import BytecodeCache
from werkzeug.routing import Rule

from service.reports import printer
from service.reports.pdf import pdf_engine


class _CompiledTemplates(BytecodeCache):
    def __init__(self):
        self.code = {}

    def load_bytecode(self, bucket):
        bucket.code = self.code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket):
        self.code[bucket.key, bucket.checksum] = bucket.code


class _CompiledRule(Rule):
    """Werkzeug compiles two functions for each route of each app. They take the rule as an argument."""

    builders = {}  # noqa: RUF012

    def _compile_builder(self, append_unknown=True):
        key = (self.rule, repr(self.defaults), append_unknown)
        if key not in self.builders:
            self.builders[key] = super()._compile_builder(append_unknown)
        return self.builders[key]


# Each holds its fonts and a process, so only a few are kept.
_kept_engine = lru_cache(maxsize=4)(pdf_engine)


def _engine(name, cache_dir, fallback_fonts, timeout_seconds):
    """Homes that are linked to one font cache print with one engine."""
    make = _kept_engine if cache_dir.is_symlink() else pdf_engine
    return make(name, cache_dir.resolve(), tuple(fallback_fonts), timeout_seconds)


def share(patch):
    patch.setattr(Flask, "jinja_options", {"bytecode_cache": _CompiledTemplates()})
    patch.setattr(Flask, "url_rule_class", _CompiledRule)
    patch.setattr(printer, "pdf_engine", _engine)
