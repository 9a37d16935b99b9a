"""Backs a loaded file out."""

from pathlib import Path

from tollbook.problems import Problem, RefusalError, did_you_mean, quoted
from tollbook.store.manifest import Load, Manifest
from tollbook.workspace import Workspace

SHORTEST_FINGERPRINT = 8


def unload(workspace: Workspace, file: str) -> list[Load]:
    """`file` is a path, a name under cdrs/ or the start of a fingerprint. Gives the loads that were backed out."""
    with workspace.locked():
        manifest = Manifest.open(workspace.store)
        loads = _loads_named(workspace, manifest, file)
        manifest.loads = [load for load in manifest.loads if load not in loads]
        manifest.unloaded |= {load.fingerprint: load.file_name for load in loads}
        manifest.save()
    return loads


def _loads_named(workspace: Workspace, manifest: Manifest, file: str) -> list[Load]:
    from tollbook.intake.call_files import fingerprints_at

    paths = [path.resolve() for path in (workspace.cdrs / file, workspace.root / file, Path(file))]
    names = [path.relative_to(workspace.cdrs).as_posix() for path in paths if path.is_relative_to(workspace.cdrs)]
    present = {found for path in paths if path.is_file() for found in fingerprints_at(path)}
    named = [load for load in manifest.loads if any(f"{load.file_name}/".startswith(f"{name}/") for name in names)] or [
        load for load in manifest.loads if load.fingerprint in present
    ]
    if not named and len(file) >= SHORTEST_FINGERPRINT:
        named = [load for load in manifest.loads if load.fingerprint.startswith(file.lower())]
    if not named:
        hint = did_you_mean(file, (load.file_name for load in manifest.loads))
        raise RefusalError(
            f"{quoted(file)} is not loaded.{hint} `tollbook export fct_record_balance` lists the loaded files."
        )
    if len({load.file_name for load in named}) == len(named) and any(
        load.file_name in names or present or load.fingerprint.startswith(file.lower()) for load in named
    ):
        return named
    # A corrected file was saved over a wrong one and both are loaded: the one that is gone is meant.
    replaced = [load for load in named if load.fingerprint not in present]
    if present and len(replaced) == 1:
        return replaced
    raise RefusalError(
        f"{quoted(file)} names more than one load. Unload one by its fingerprint.",
        [
            Problem(f"tollbook unload {load.fingerprint[:12]} ({load.records_read:,} records)", load.file_name)
            for load in named
        ],
    )
