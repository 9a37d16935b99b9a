"""Backs a loaded file out."""

import os
from pathlib import Path

from tollbook.files import name_under
from tollbook.problems import Problem, RefusalError, counted, did_you_mean, quoted
from tollbook.sql import connect, parquet_rows, value
from tollbook.store import schema
from tollbook.store.call_files import CallFile, call_files_at
from tollbook.store.manifest import Load, Manifest
from tollbook.store.versions import EarlierVersions
from tollbook.workspace import Workspace

SHORTEST_FINGERPRINT = 8
NOT_LOADED = 0
"""The id of the Load that stands for a file that is in cdrs/, and was refused or has had no run."""


def unload(workspace: Workspace, file: str, every_version: bool = False) -> list[Load]:
    """`file` is a path, a name under cdrs/ or the start of a fingerprint. Gives the loads that were backed out."""
    with workspace.locked():
        manifest = Manifest.open(workspace.store)
        named = _Named(workspace, file)
        loads = _loads_meant(manifest, named, every_version) or _not_loaded(manifest, named)
        manifest.loads = [load for load in manifest.loads if load not in loads]
        manifest.unloaded |= {load.fingerprint: load.file_name for load in loads}
        manifest.save()
    return loads


def undo_unload(workspace: Workspace, file: str) -> list[str]:
    """Lets a run load the file again. Gives the names under which it was unloaded."""
    with workspace.locked():
        manifest = Manifest.open(workspace.store)
        named = _Named(workspace, file)
        found = [digest for digest in manifest.unloaded if named.has_content(digest)] or [
            digest for digest, name in manifest.unloaded.items() if named.has_name(name)
        ]
        if not found:
            raise RefusalError(f"{quoted(file)} was not unloaded.{did_you_mean(file, manifest.unloaded.values())}")
        names = [manifest.unloaded.pop(digest) for digest in found]
        manifest.save()
    return names


class _Named:
    """All that a user's word for a file can mean."""

    def __init__(self, workspace: Workspace, word: str) -> None:
        self.word = word
        # Links are not followed, because a file is loaded under its link's name.
        paths = [Path(os.path.normpath(folder / word)) for folder in (workspace.cdrs, workspace.root, Path.cwd())]
        inside = {path: name_under(workspace.cdrs, path) for path in paths if workspace.cdrs in path.parents}
        self.names = set(inside.values())
        path = next((path for path in paths if path.is_file()), None)
        self.present: list[CallFile] = call_files_at(path, inside.get(path, word)) if path else []
        self.is_in_cdrs = path in inside

    def has_name(self, name: str) -> bool:
        return name in self.names or any(
            name.startswith(f"{each}/") and each.lower().endswith(".zip") for each in self.names
        )

    def has_content(self, fingerprint: str) -> bool:
        is_its_start = len(self.word) >= SHORTEST_FINGERPRINT and fingerprint.startswith(self.word.lower())
        return is_its_start or any(file.fingerprint == fingerprint for file in self.present)


def _loads_meant(manifest: Manifest, named: _Named, every_version: bool) -> list[Load]:
    loads = [load for load in manifest.loads if named.has_name(load.file_name)] or [
        load for load in manifest.loads if named.has_content(load.fingerprint)
    ]
    if every_version or len({load.file_name for load in loads}) == len(loads):
        return loads
    current = [load for load in loads if named.has_content(load.fingerprint)]
    if len(loads) == 2 and len(current) == len(named.present) == 1:
        (other,) = (load for load in loads if load not in current)
        if _was_corrected(manifest, other, current[0], named.present[0]):
            return [other]
    raise RefusalError(
        f"{quoted(named.word)} was loaded {len(loads)} times, with different content. "
        "Unload one by its fingerprint, or all of them with --all.",
        [
            Problem(
                f"tollbook unload {load.fingerprint[:12]} ({counted(load.records_read, 'record')}, "
                f"{'the file now in cdrs/' if load in current else 'an earlier version'})",
                load.file_name,
            )
            for load in sorted(loads, key=lambda load: load.load_order)
        ],
    )


def _was_corrected(manifest: Manifest, earlier: Load, later: Load, file: CallFile) -> bool:
    """Whether `later` has most of the same start times, as a rotated log has not, and has not merely grown."""
    if any(EarlierVersions([earlier]).of(file)):
        return False
    ids = {earlier.load_id, later.load_id}
    data_files = [
        data_file
        for data_file in manifest.data_files
        if data_file.kind == "calls" and ids.intersection(data_file.load_ids)
    ]
    manifest.check_files(data_files)
    calls = parquet_rows([manifest.path_of(data_file) for data_file in data_files], schema.CALLS)
    with connect(
        memory_limit="500MB", temp_directory=str(manifest.folder.parent / ".tollbook" / "spill")
    ) as connection:
        recurs = f"started_at in (select started_at from ({calls}) where load_id = {later.load_id})"
        query = f"select 2 * count(*) filter ({recurs}) > count(*) from ({calls}) where load_id = {earlier.load_id}"
        return bool(value(connection, query))


def _not_loaded(manifest: Manifest, named: _Named) -> list[Load]:
    """A file that was never loaded can be kept from loading, unless it is there to correct one that was unloaded."""
    was_unloaded = any(named.has_name(name) or named.has_content(digest) for digest, name in manifest.unloaded.items())
    if was_unloaded:
        raise RefusalError(
            f"{quoted(named.word)} is already unloaded. A run loads a file of that name only if it has changed."
        )
    if not (named.present and named.is_in_cdrs):
        hint = did_you_mean(named.word, (load.file_name for load in manifest.loads))
        raise RefusalError(
            f"{quoted(named.word)} is not loaded.{hint} `tollbook export fct_record_balance` lists the loaded files."
        )
    return [Load(NOT_LOADED, NOT_LOADED, file.name, file.fingerprint, "", "", "") for file in named.present]
