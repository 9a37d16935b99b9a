"""Everything that release 846c3ef offered is still there. Its marts are checked in test_workspace.py, after a run."""

import click
import pytest
from released import interface
from released.interface import breaks, released


@pytest.mark.parametrize("section", ["commands", "inputs", "settings"])
def test_what_users_type_is_still_accepted(section):
    assert breaks(released(section), getattr(interface, section)()) == []


@pytest.mark.parametrize("section", ["functions", "attributes"])
def test_python_entry_points_keep_their_paths_and_arguments(section):
    assert breaks(released(section), getattr(interface, section)(released(section))) == []


KIND = {"type": "varchar", "choices": ["ixc", "lec"]}


@pytest.mark.parametrize(
    ("now", "found"),
    [
        ({"accounts": {"kind": KIND, "ocn": {}}, "new": {"id": {"required": True}}}, []),
        ({"accounts": {"kind": KIND | {"choices": ["voip", "lec", "ixc"]}}}, []),
        ({}, ["accounts is gone"]),
        ({"accounts": {}}, ["accounts: kind is gone"]),
        ({"accounts": {"kind": KIND | {"type": "date"}}}, ["accounts: kind had type varchar, and now has date"]),
        ({"accounts": {"kind": KIND | {"choices": ["ixc"]}}}, ["accounts: kind no longer takes lec"]),
        ({"accounts": {"kind": KIND | {"required": True}}}, ["accounts: kind is now required"]),
        ({"accounts": {"kind": KIND, "ocn": {"required": True}}}, ["accounts: ocn is now required"]),
    ],
)
def test_only_optional_additions_break_nothing(now, found):
    assert breaks({"accounts": {"kind": KIND}}, now) == found


@pytest.mark.parametrize(
    ("function", "found"),
    [
        (lambda workspace, file, every_version=False, dry_run=False: None, []),
        (lambda workspace, file, every_version: None, ["every_version is now required"]),
        (lambda workspace, file, *, every_version=False: None, ["every_version had position 3, and now has None"]),
        (lambda workspace, name, every_version=False: None, ["file is gone", "name is now required"]),
    ],
)
def test_a_changed_signature_is_noticed(monkeypatch, function, found):
    path = "tollbook.store.unload:unload"
    monkeypatch.setattr(path.replace(":", "."), function)
    assert breaks({path: released("functions")[path]}, interface.functions([path])) == [f"{path}: {x}" for x in found]


def test_a_changed_command_is_noticed(monkeypatch):
    run = interface.tollbook.get_command(click.Context(interface.tollbook), "run")
    kept = [parameter for parameter in run.params if "--engine" not in parameter.opts]
    monkeypatch.setattr(run, "params", [*kept, click.Argument(["month"])])
    assert breaks(released("commands"), interface.commands()) == [
        "tollbook run: --engine is gone",
        "tollbook run: argument 1 is now required",
    ]
