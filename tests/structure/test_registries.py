"""Lists that are kept by hand. Each test names what a new step, event, page or column has left out."""

import subprocess
import sys
from dataclasses import fields, is_dataclass
from enum import Enum
from string import Formatter
from typing import get_args, get_type_hints

import click
import pytest
from eventsourcing.utils import resolve_topic

from domain.case import Case, Step
from domain.case.application import Application, DocumentKind
from domain.case.rulebooks import RULEBOOKS, Part, newest_rulebook
from domain.case.stages import ALLOWED_IN
from domain.events import TOPICS
from projections import rows as read_rows
from projections import tables as read_models
from service import cli, settings
from service.cases.actions import ACTIONS
from service.cases.filing import ApplicationInput, DocumentsInput
from service.cases.sheets import CORRECT_ENTRY, RECORD
from service.commands.dispatch import Action
from service.http.downloads import LISTINGS
from service.reports.content import ALTERATIONS
from service.reports.pdf.engine import PRINTERS
from service.store import rows, tables
from service.store.transcodings import VALUES
from service.web.case.actions import STARTS_FROM
from service.wording.headlines import LABELS, LISTING_TITLES
from tests.released.surface import modules
from tests.support.payloads import PAYLOADS

MODULES = list(modules())
EVENTS = {topic.partition(".")[2]: resolve_topic(topic) for topic in TOPICS}


def fields_of(kind):
    return {field.name for field in fields(kind)}


def found_in_modules(kind):
    return {
        f"{module.__name__}.{name}": value
        for module in MODULES
        for name, value in vars(module).items()
        if isinstance(value, kind)
    }


def test_opening_a_store_registers_every_event():
    program = "import service.store, domain.events; print(*domain.events.TOPICS)"
    known = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout.split()
    assert TOPICS - set(known) == set(), "call import_modules in its package's __init__.py"


def test_no_two_events_share_a_type():
    assert len(EVENTS) == len(TOPICS)


def test_every_value_inside_an_event_has_a_stored_name():
    def values_in(hint):
        inner = map(get_type_hints(hint).get, fields_of(hint)) if is_dataclass(hint) else get_args(hint)
        return {each for part in inner for each in values_in(part)} | (
            {hint} if is_dataclass(hint) else set()
        )

    used = {value for event in EVENTS.values() for value in values_in(event)} - set(EVENTS.values())
    assert used - set(VALUES.values()) == set(), "name it in service/store/transcodings.py"


@pytest.mark.parametrize("event", [EVENTS[kind] for kind in sorted(EVENTS)], ids=sorted(EVENTS))
def test_an_event_declares_its_wording_and_names_only_its_own_fields(event):
    assert "HEADLINE" in vars(event), "give it a HEADLINE beside its TOPIC"
    named = {name for _, name, *_ in Formatter().parse(event.HEADLINE.template) if name}
    assert ("LABEL" in vars(event)) == bool(named), "a headline needs a LABEL if it names a field"
    assert event.NOTICE or not event.NOTICE_FIELDS, "give it a NOTICE, which is the notice's subject"
    assert {*named, *event.NOTICE_FIELDS} - fields_of(event) == set()
    assert [name for name in fields_of(event) if name.isupper()] == [], "annotated, it would be stored"


def test_a_corrected_report_prints_only_events_of_a_case():
    assert [kind for kind in ALTERATIONS if not issubclass(EVENTS.get(kind, object), Case.Event)] == []


def test_every_step_has_its_states_and_its_action():
    assert set(Step) - ALLOWED_IN.keys() == set(), "see ALLOWED_IN in domain/case/stages.py"
    taken = {action.step for action in (*ACTIONS.values(), RECORD)}
    assert set(Step) - taken == {Step.START_RUN}, "add an Action to its module's ACTIONS"


def test_every_action_is_served_and_has_a_test_request():
    listed = [each for found in found_in_modules(list).values() for each in found if isinstance(each, Action)]
    declared = {action.name for action in (*listed, *found_in_modules(Action).values())}
    assert declared - ACTIONS.keys() == {RECORD.name, CORRECT_ENTRY.name}, "see service/cases/actions.py"
    assert ACTIONS.keys() ^ PAYLOADS.keys() == set(), "see tests/support/payloads.py"
    assert STARTS_FROM.keys() - ACTIONS.keys() == set()


def test_the_newest_rulebook_holds_the_rules_that_the_commands_enforce():
    newest, advice = RULEBOOKS[newest_rulebook()], "add a rulebook in domain/case/rulebooks.py"
    assert newest.barred == set(Part), advice
    assert (newest.verdict_in, newest.stamp_in) == (ALLOWED_IN[Step.ISSUE_VERDICT], ALLOWED_IN[Step.STAMP]), (
        advice
    )


def test_every_member_of_an_enumeration_has_its_name():
    unnamed = {
        path: set(type(next(iter(names)))) - names.keys()
        for path, names in found_in_modules(dict).items()
        if path.endswith("_NAMES") and isinstance(next(iter(names)), Enum)
    }
    assert len(unnamed) > 8
    # A choice is described by its choices.
    assert {path: left for path, left in unnamed.items() if left} == {
        "service.wording.reference.TYPE_NAMES": {"choice"}
    }


def test_an_application_and_its_documents_are_asked_for_and_labelled_in_full():
    assert ApplicationInput().fields.keys() == fields_of(Application) <= LABELS.keys()
    assert list(DocumentsInput().fields) == list(DocumentKind)


def test_every_page_and_route_is_registered(app):
    blueprints = {module.__name__: module.blueprint for module in MODULES if "blueprint" in vars(module)}
    assert [path for path, each in blueprints.items() if each not in app.blueprints.values()] == []


def test_every_command_line_command_is_listed():
    commands = found_in_modules(click.Command).values()
    nested = [inner for group in commands for inner in getattr(group, "commands", {}).values()]
    assert {each.name for each in commands if each not in nested} - {"main"} == cli.COMMANDS.keys()


def test_every_list_has_a_title_and_every_pdf_engine_can_be_chosen():
    assert LISTING_TITLES.keys() - {"what-if", "claims"} == LISTINGS.keys()
    assert tuple(PRINTERS) == settings.ENGINE_NAMES


@pytest.mark.parametrize(
    ("row", "sources"),
    [
        (read_rows.CaseRow, [read_models.cases]),
        (read_rows.ReportRow, [read_models.reports]),
        (read_rows.RunRow, [read_models.runs]),
        (read_rows.InstrumentRow, [read_models.instruments]),
        (read_rows.TrailRowWithCase, [read_models.trail, read_models.cases]),
        (rows.AccountRow, [tables.accounts]),
        (rows.TokenRow, [tables.tokens, tables.accounts]),
        (rows.CheckpointRow, [tables.checkpoints]),
        (rows.EndpointRow, [tables.endpoints]),
        (rows.DeliveryRow, [tables.deliveries]),
    ],
)
def test_a_row_type_names_only_columns_of_its_tables(row, sources):
    assert get_type_hints(row).keys() - {column.name for table in sources for column in table.c} == set()
