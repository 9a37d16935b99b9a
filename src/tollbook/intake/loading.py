"""Decides which files are new, has them loaded, and commits those that can be read."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from tollbook.files import empty_folder
from tollbook.intake.batches import Rejection
from tollbook.intake.call_files import CallFile, find_call_files
from tollbook.intake.sources import Source, source_for
from tollbook.intake.streaming import Job, Outcome
from tollbook.problems import Problem
from tollbook.store.manifest import Load, Manifest
from tollbook.workspace import Workspace

Loader = Callable[[Sequence[Job], Path, Path], Outcome]
"""Takes the jobs, the store and a working folder."""


@dataclass(frozen=True)
class LoadPlan:
    jobs: list[Job]
    problems: list[Problem]


def plan_loads(workspace: Workspace, manifest: Manifest, sources: Sequence[Source]) -> LoadPlan:
    files, problems = find_call_files(workspace)
    copies: defaultdict[str, list[tuple[CallFile, Source]]] = defaultdict(list)
    for file in files:
        if file.size and file.fingerprint not in manifest.unloaded:
            copies[file.fingerprint].append((file, source_for(file.names, sources)))
    loads = {load.fingerprint: load for load in manifest.loads}
    jobs: list[Job] = []
    for fingerprint, named in copies.items():
        load = loads.get(fingerprint)
        if load:
            # Under another name the same bytes add nothing, whatever source that name has.
            named = [(file, source) for file, source in named if _has_changed(load, file, source)]
        if named:
            jobs.append(Job(manifest.next_load_id + len(jobs), *named[0]))
    return LoadPlan(jobs, problems)


def _has_changed(load: Load, file: CallFile, source: Source) -> bool:
    is_its_file = file.name == load.file_name or source.files == load.source_name != Source().files
    return is_its_file and source.fingerprint != load.source_fingerprint


def load_calls(workspace: Workspace, manifest: Manifest, jobs: Sequence[Job], loader: Loader) -> list[Problem]:
    """A refused file stores nothing, and keeps no other file from being stored."""
    # The format version is written before any data, and the ids are never used again.
    manifest.next_load_id += len(jobs)
    manifest.save()
    outcome = loader(jobs, workspace.store, empty_folder(workspace.work / "loading"))
    rejections = defaultdict(list)
    for rejection in outcome.loaded.rejections:
        rejections[rejection.load_id].append(rejection)
    loads = {load.fingerprint: load for load in manifest.loads}
    problems = []
    for job in jobs:
        records_read = outcome.loaded.records_read[job.load_id]
        if job.load_id in outcome.unreadable:
            problems.append(Problem(outcome.unreadable[job.load_id], f"cdrs/{job.file.name}"))
        elif problem := _refusal(job, records_read, rejections[job.load_id]):
            problems.append(problem)
        else:
            former = loads.get(job.file.fingerprint)
            loads[job.file.fingerprint] = Load(
                job.load_id,
                former.load_order if former else job.load_id,
                job.file.name,
                job.file.fingerprint,
                job.source.files,
                job.source.fingerprint,
                job.source.format,
                records_read,
            )
    manifest.loads = list(loads.values())
    manifest.parts += outcome.loaded.parts
    manifest.save()
    return problems


def _refusal(job: Job, records_read: int, rejections: list[Rejection]) -> Problem | None:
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
    message = f"{example.fault.reason} {preface}"
    return Problem(message, f"cdrs/{job.file.name}", example.first_line, example.fault.column)
