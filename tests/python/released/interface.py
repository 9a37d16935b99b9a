"""Describes today's interface in the form of interface.yml, and compares the two.

A section maps each owner (a command, a table, a function) to its members (flags, columns, arguments) and their facts.
When a declaration moves to another module, change its import here. Never change interface.yml.
"""

import dataclasses
import inspect
import pkgutil
import re
from contextlib import suppress
from functools import cache
from pathlib import Path

import click
import yaml

from tollbook.cli.main import tollbook
from tollbook.inputs.tables import all_settings, all_tables
from tollbook.intake import formats
from tollbook.intake.sources import OPTIONS
from tollbook.intake.values import MILLISECONDS_IN


@cache
def released(section):
    return yaml.safe_load(Path(__file__).with_name("interface.yml").read_bytes())[section]


def breaks(promised, current):
    """What a user of the release could no longer do. Additions that are optional break nothing."""
    found = [f"{owner} is gone" for owner in promised if owner not in current]
    for owner in (owner for owner in promised if owner in current):
        before, now = promised[owner], current[owner]
        found += [f"{owner}: {name} is gone" for name in before if name not in now]
        for name, facts in now.items():
            if facts.get("required") and not before.get(name, {}).get("required"):
                found.append(f"{owner}: {name} is now required")
            found += [f"{owner}: {name} {change}" for change in _changes(before.get(name, {}), facts)]
    return found


def _changes(before, now):
    changed = [fact for fact in ("type", "position", "by_name") if fact in before and before[fact] != now.get(fact)]
    lost = [choice for choice in before.get("choices", []) if choice not in now.get("choices", [])]
    return [f"had {fact} {before[fact]}, and now has {now.get(fact)}" for fact in changed] + [
        f"no longer takes {choice}" for choice in lost
    ]


def _facts(**facts):
    return {name: fact for name, fact in facts.items() if fact}


def commands():
    context = click.Context(tollbook, **tollbook.context_settings)
    named = {f"tollbook {name}": tollbook.get_command(context, name) for name in tollbook.list_commands(context)}
    return {name: _parameters(command.get_params(context)) for name, command in {"tollbook": tollbook, **named}.items()}


def _parameters(parameters):
    arguments = [each for each in parameters if isinstance(each, click.Argument)]
    spelled = {f"argument {position}": argument for position, argument in enumerate(arguments, 1)}
    spelled |= {flag: each for each in parameters if each not in arguments for flag in sorted(each.opts)}
    return {
        name: _facts(
            type="flag" if getattr(each, "is_flag", False) else each.type.name,
            required=each.required,
            choices=list(getattr(each.type, "choices", [])),
        )
        for name, each in spelled.items()
    }


def _value(kind, required=False):
    return _facts(type=kind.sql_type, required=required, choices=re.findall("`(.+?)`", kind.name))


def inputs():
    tables = {f"{table.folder}/" if table.folder else f"inputs/{table.name}": table for table in all_tables()}
    described = {"workspace": {name: _facts(required=table.required) for name, table in tables.items()}}
    for name, table in tables.items():
        described[name] = {column.name: _value(column.kind, column.required) for column in table.columns}
    described["cdrs/"] = {name: _facts(required=name in formats.REQUIRED_COLUMNS) for name in formats.COLUMNS}
    return described


def settings():
    choices = {
        "format": formats.all_formats(),
        "duration_unit": MILLISECONDS_IN,
        "columns": formats.COLUMNS + formats.DERIVING_COLUMNS,
    }
    return {
        "tollbook.yml": {setting.name: _value(setting.kind) for setting in all_settings()},
        "sources": {name: _facts(choices=list(choices.get(name, []))) for name in OPTIONS},
    }


def marts(connection):
    described = {}
    columns = connection.execute(
        "select table_name, column_name, data_type from information_schema.columns "
        "where table_schema = 'main' order by table_name, ordinal_position"
    )
    for mart, column, data_type in columns.fetchall():
        described.setdefault(mart, {})[column] = {"type": data_type.lower()}
    return described


def _imported(paths):
    found = {}
    for path in paths:
        with suppress(ImportError, AttributeError):
            found[path] = pkgutil.resolve_name(path)
    return found


def functions(paths):
    """`paths` are like `tollbook.pipeline:run`."""
    return {path: _arguments(function) for path, function in _imported(paths).items()}


def _arguments(function):
    return {
        name: _facts(
            position=None if each.kind is each.KEYWORD_ONLY else position,
            by_name=each.kind is not each.POSITIONAL_ONLY,
            required=each.default is each.empty,
        )
        for position, (name, each) in enumerate(inspect.signature(function).parameters.items(), 1)
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    }


def attributes(paths):
    """Of the dataclasses that the functions take and return."""
    return {
        path: {name: {} for name in [*(field.name for field in dataclasses.fields(kind)), *dir(kind)] if name[0] != "_"}
        for path, kind in _imported(paths).items()
    }
