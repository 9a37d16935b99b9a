"""Has the planned files loaded, and commits those that can be read."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path

from tollbook.files import empty_folder
from tollbook.intake.calls.doubts import add_doubts
from tollbook.intake.faults import UNFINISHED
from tollbook.intake.jobs import Job, Outcome, Rejection, pointer_to_inspect
from tollbook.intake.planning import LoadPlan as LoadPlan
from tollbook.intake.planning import plan_loads as plan_loads
from tollbook.problems import Problem
from tollbook.store.call_files import CallFile, find_call_files
from tollbook.store.manifest import Load, Manifest
from tollbook.store.usage import note_links
from tollbook.store.versions import EarlierVersions
from tollbook.workspace import Workspace

Loader = Callable[[Sequence[Job], Path, Path], Outcome]
"""Takes the jobs, the store and a working folder."""


def load_calls(workspace: Workspace, manifest: Manifest, jobs: Sequence[Job], loader: Loader) -> list[Problem]:
    """A refused file stores nothing, and keeps no other file from being stored."""
    lost = {load_id for data_file in manifest.broken_files(workspace.work) for load_id in data_file.load_ids}
    # The format version is written before any data, and the ids are never used again.
    manifest.next_load_id += len(jobs)
    manifest.save()
    outcome = loader(jobs, workspace.store, empty_folder(workspace.work / "loading"))
    rejections = defaultdict(list)
    for rejection in outcome.rejections:
        rejections[rejection.load_id].append(rejection)
    loads = {load.fingerprint: load for load in manifest.loads}
    problems, new = [], set()
    for job in jobs:
        records_read = outcome.records_read[job.load_id]
        if problem := outcome.unreadable.get(job.load_id) or _refusal(job, records_read, rejections[job.load_id]):
            problems.append(problem)
            continue
        former = loads.get(job.file.fingerprint)
        new.add(job.file.fingerprint)
        loads[job.file.fingerprint] = Load(
            job.load_id,
            former.load_order if former else job.load_id,
            job.loaded_as or job.file.name,
            job.file.fingerprint,
            job.source.files,
            job.source.fingerprint,
            job.source.format,
            records_read,
            outcome.texts.get(job.load_id),
            former.replaces if former else [],
        )
    _replace_earlier_versions(loads, new, lost, find_call_files(workspace)[0], [job.file for job in jobs])
    manifest.loads = list(loads.values())
    note_links(manifest, outcome.data_files)
    add_doubts(workspace, jobs, manifest.loads)
    manifest.data_files += outcome.data_files
    manifest.save()
    return problems


def _replace_earlier_versions(
    loads: dict[str, Load], new: set[str], lost: set[int], present: list[CallFile], read: list[CallFile]
) -> None:
    """A log that has grown is a second file whose overlap is duplicates, unless the two would not agree.

    They would not if the first ended in the middle of a line, or if its source or its reader has since changed.
    """
    files = {file.fingerprint: file for file in [*present, *read] if file.fingerprint in loads}
    sources = {loads[digest].source_fingerprint for digest in new}

    def is_unfinished(load: Load) -> bool:
        return bool(load.text and load.text.is_unfinished)

    def is_outdated(load: Load, source_fingerprints: set[str]) -> bool:
        is_read_otherwise = bool(load.reload_reason or source_fingerprints - {load.source_fingerprint})
        return load.fingerprint not in files and (load.load_id in lost or is_read_otherwise)

    of_new = EarlierVersions(load for load in loads.values() if is_unfinished(load) or is_outdated(load, sources))
    of_old = EarlierVersions(loads[digest] for digest in new if is_unfinished(loads[digest]))
    for digest, file in files.items():
        if later := loads.get(digest):
            for load, is_cut in (of_new if digest in new else of_old).of(file):
                if load.fingerprint in loads and (is_cut or is_outdated(load, {later.source_fingerprint})):
                    del loads[load.fingerprint]
                    later.replaces = [*later.replaces, *load.replaces, *([load.fingerprint] if is_cut else [])]


def _refusal(job: Job, records_read: int, rejections: list[Rejection]) -> Problem | None:
    # A line that is still being written says nothing about the file.
    rejections = [rejection for rejection in rejections if rejection.fault != UNFINISHED]
    counts = Counter[str]()
    for rejection in rejections:
        counts[rejection.fault.reason] += rejection.records
    if fatal := [rejection for rejection in rejections if rejection.fault.refuses_file]:
        example, preface = min(fatal, key=lambda found: found.first_line), "The file is not loaded."
    elif counts.total() * 2 > records_read:
        example = min(rejections, key=lambda found: (-counts[found.fault.reason], found.first_line))
        preface = (
            f"{counts.total():,} of its {records_read:,} rows cannot be read in the {job.source.format} format, "
            "so the file is not loaded."
        )
    else:
        return None
    message = f"{example.fault.reason} {preface} {pointer_to_inspect(job.file)}"
    return Problem(message, f"cdrs/{job.file.name}", example.first_line, example.fault.column)
