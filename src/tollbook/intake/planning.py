"""Decides which files to load: new ones, those whose source has changed, and those that the store has lost."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from tollbook.files import Spread
from tollbook.inputs.sources import CALLS, Source, source_for, sources_of
from tollbook.intake.jobs import Job
from tollbook.intake.upgrade import add_reload_reasons
from tollbook.problems import Problem, counted, quoted
from tollbook.store.call_files import CallFile, find_call_files, names_of
from tollbook.store.manifest import Load, Manifest
from tollbook.store.versions import EarlierVersions
from tollbook.workspace import Workspace

MOST_NAMES = 3


@dataclass(frozen=True)
class LoadPlan:
    jobs: list[Job]
    problems: list[Problem]
    notices: list[str] = field(default_factory=list)
    """What the user should know, and that stops nothing."""


def plan_loads(
    workspace: Workspace, manifest: Manifest, sources: Sequence[Source], spread: Spread = map, reload: bool = False
) -> LoadPlan:
    """With `reload`, also the files that an earlier Tollbook loaded and that are worth loading again."""
    files, problems = find_call_files(workspace, spread)
    passed_over = {*manifest.unloaded, *(replaced for load in manifest.loads for replaced in load.replaces)}
    by_content: defaultdict[str, list[CallFile]] = defaultdict(list)
    for file in files:
        if file.size and file.fingerprint not in passed_over:
            by_content[file.fingerprint].append(file)
    broken = manifest.broken_files(workspace.work, spread)
    lost = {load_id for data_file in broken for load_id in data_file.load_ids}
    outdated = [] if broken else add_reload_reasons(manifest, sources, by_content, workspace.work)
    redone = lost | {load.load_id for load in manifest.loads if reload and load.reload_reason}
    gone = [load for load in manifest.loads if load.fingerprint not in by_content]
    stale = [load for load in gone if load.load_id in redone or _source_has_changed(load, sources)]
    # The present version of a log stands in for the earlier ones.
    versions = EarlierVersions(stale)
    earlier = {digest: [load for load, _ in versions.of(named[0])] for digest, named in by_content.items()}
    loads = {load.fingerprint: load for load in manifest.loads}
    jobs: list[Job] = []
    notices = _unused_sources(sources, [file.name for file in files] + [load.file_name for load in manifest.loads])
    for digest, named in by_content.items():
        load = loads.get(digest)
        file, source, name = _reading(named, load, sources)
        is_needed = any(each.load_id in redone for each in [*earlier[digest], *([load] if load else [])])
        if not load or is_needed or _is_read_otherwise(load, file, source):
            jobs.append(Job(manifest.next_load_id + len(jobs), file, source, name))
            notices += _other_sources(file, source, named, sources)
    covered = {load.load_id for job in jobs for load in earlier[job.file.fingerprint]}
    out_of_reach = [load for load in stale if load.load_id not in covered]
    for data_file in broken:
        if missed := [load for load in out_of_reach if load.load_id in data_file.load_ids]:
            problems.append(Problem(_cure_for_loss(manifest.state_of(data_file), missed), f"store/{data_file.name}"))
        else:
            notices.append(
                f"store/{data_file.name} is {manifest.state_of(data_file)}, so its calls are loaded again from cdrs/."
            )
    if outdated and not reload:
        notices.append(
            f"An earlier Tollbook loaded {counted(len(outdated), 'file')} worth loading again ({_names(outdated)}). "
            "The finding outdated_loads says why. Put such files in cdrs/ and run `tollbook run --reload`."
        )
    if absent := [load for load in out_of_reach if load.load_id in redone - lost]:
        notices.append(f"Not in cdrs/, so not loaded again: {_names(absent)}.")
    if archived := [load for load in out_of_reach if load.load_id not in redone]:
        notices.append(
            f"The source has changed for {counted(len(archived), 'loaded file')} no longer in cdrs/ "
            f"({_names(archived)}), whose calls stay as first read. Put such files back to have them read again."
        )
    return LoadPlan(jobs, problems, notices)


def _source_has_changed(load: Load, sources: Sequence[Source]) -> bool:
    """A source that is removed once its files are archived has not changed."""
    source = source_for(names_of(load.file_name), sources)
    return source != Source() and source.fingerprint != load.source_fingerprint


def _reading(
    named: list[CallFile], load: Load | None, sources: Sequence[Source]
) -> tuple[CallFile, Source, str | None]:
    """Which copy of some bytes to read, with which source, and the name to keep if it is not the copy's.

    The name under which they were first loaded decides for as long as it can, so that no run undoes another.
    """
    by_file = [(file, source_for(file.names, sources)) for file in named]
    file, source = next((pair for pair in by_file if pair[1] != Source()), by_file[0])
    if load is None:
        return file, source, None
    first_source = source_for(names_of(load.file_name), sources)
    if same := next((each for each in named if each.name == load.file_name), None):
        return same, first_source, None
    return (file, first_source, load.file_name) if first_source != Source() else (file, source, None)


def _is_read_otherwise(load: Load, file: CallFile, source: Source) -> bool:
    """A file that was moved out of its source's reach, and whose source was then removed, stays as it was read."""
    return source.fingerprint != load.source_fingerprint and (source != Source() or file.name == load.file_name)


def _unused_sources(sources: Sequence[Source], names: list[str]) -> list[str]:
    return [
        f"The source for {quoted(source.files)} matches no file under cdrs/."
        for source in sources_of(CALLS, sources)
        if names and not any(source.matches(names_of(name)) for name in names)
    ]


def _other_sources(file: CallFile, source: Source, named: list[CallFile], sources: Sequence[Source]) -> list[str]:
    return [
        f"cdrs/{other.name} has the same bytes as cdrs/{file.name}, so its own source is not used."
        for other in named
        if other != file
        and source_for(other.names, sources).fingerprint not in (source.fingerprint, Source().fingerprint)
    ]


def _cure_for_loss(state: str, loads: list[Load]) -> str:
    return (
        f"It is {state}, and held calls of {_names(loads, most=20)}. Restore it from a backup, or put those files back "
        "in cdrs/ and run again. To bill without them, `tollbook unload` each."
    )


def _names(loads: list[Load], most: int = MOST_NAMES) -> str:
    names = list(dict.fromkeys(load.file_name for load in loads))
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")
