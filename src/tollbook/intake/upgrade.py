"""Finds which files that format 1 of the store holds are worth loading again, and why."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from tollbook.inputs.sources import Source, source_for
from tollbook.sql import connect, parquet_rows
from tollbook.store import schema
from tollbook.store.call_files import CallFile, as_unreadable, names_of
from tollbook.store.manifest import Load, Manifest
from tollbook.text.containers import opened
from tollbook.text.decoding import UnreadableError

LEGS = "Legs were not stored, so a connection with several rows may count more than once."
BY_FORMAT = {
    "asterisk": LEGS,
    "freeswitch": LEGS,
    "ribbon": "The dialed number and JIP were not stored, so toll-free calls may count as standard traffic.",
    "emi": "The LRNs and OCN were not stored.",
}
NO_SECONDS = "Calls with no id in the same minute were taken for duplicates, even if other fields differ."
PARQUET = "If Spark or Hive wrote them, their times are in UTC and were read as local."
HEADINGS = "Columns such as dialed_number, answered_at or jip were not stored."
NEW_HEADING = re.compile(rb"(?i)\b(answered[ _]at|jip|call(ing|ed)[ _]lrn|ocn|dialed[ _]number)\b")
HEAD_BYTES = 4096


def add_reload_reasons(
    manifest: Manifest, sources: Sequence[Source], files: Mapping[str, Sequence[CallFile]], work: Path
) -> list[Load]:
    """Looks at each load once, and saves the answer. `files` are by fingerprint. Gives the loads that got a reason."""
    loads = [load for load in manifest.loads if load.reload_reason is None]
    if not loads:
        return []
    same_minute = _with_calls_in_one_minute(manifest, work)
    for load in loads:
        source = source_for(names_of(load.file_name), sources)
        if load.format in BY_FORMAT:
            load.reload_reason = BY_FORMAT[load.format]
        elif any(column in ("in_channel", "out_channel") for column, _ in source.columns):
            load.reload_reason = LEGS
        elif load.file_name.lower().endswith(".parquet") and not source.timezone:
            load.reload_reason = PARQUET
        elif load.load_id in same_minute:
            load.reload_reason = NO_SECONDS
        else:
            load.reload_reason = HEADINGS if any(map(_has_new_heading, files.get(load.fingerprint, ()))) else ""
    manifest.save()
    return [load for load in loads if load.reload_reason]


def _with_calls_in_one_minute(manifest: Manifest, work: Path) -> set[int]:
    """The loads whose times have no seconds, and in which calls with no id look alike."""
    paths = [manifest.path_of(data_file) for data_file in manifest.data_files if data_file.kind == "calls"]
    calls = f"({parquet_rows(paths, schema.CALLS)}) where call_id is null"
    query = f"""
        select distinct load_id from {calls} and load_id in (
            select load_id from {calls} group by load_id having max(epoch_us(started_at) % 60000000) = 0
        )
        group by load_id, started_at, duration_ms,
            coalesce(calling_number, cast(calling_number_digits as varchar)),
            coalesce(called_number, cast(called_number_digits as varchar))
        having count(*) > 1"""
    with connect(memory_limit="500MB", temp_directory=str(work / "spill")) as connection:
        return {load_id for (load_id,) in connection.execute(query).fetchall()}


def _has_new_heading(file: CallFile) -> bool:
    with suppress(UnreadableError), as_unreadable(), opened(file.path, file.member, (), convert=False) as content:
        return bool(NEW_HEADING.search(content.read(HEAD_BYTES).replace(b"\0", b"")))
    return False
