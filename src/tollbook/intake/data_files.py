"""Gathers typed batches, and writes them to the store as Parquet."""

import uuid
from pathlib import Path
from typing import Literal

import numpy as np
import polars as pl

from tollbook.intake.jobs import Outcome, Rejection
from tollbook.intake.records import Records
from tollbook.store.manifest import DataFile

ROWS_A_FILE = 450_000
# DuckDB works a function out once for each distinct code, but not in a vector that spans two pages.
ROWS_A_GROUP, PAGE_BYTES = 122_880, 8 * 2**20

Kind = Literal["calls", "set_aside"]


class Writer:
    """Files are written in `work`, and moved into `store` on the same disk."""

    def __init__(self, store: Path, work: Path, outcome: Outcome) -> None:
        self._store, self._work, self._outcome = store, work, outcome
        self._waiting: dict[Kind, list[pl.DataFrame]] = {"set_aside": [], "calls": []}

    def add(self, records: Records) -> None:
        batch, verdicts, outcome = records.batch, records.verdicts, self._outcome
        load_ids, counts = np.unique(batch.load_ids[~verdicts.is_filler], return_counts=True)
        outcome.records_read.update(dict(zip(load_ids.tolist(), counts.tolist(), strict=True)))
        if verdicts.is_not_billable.any():
            others = pl.DataFrame(
                {"load_id": batch.load_ids[verdicts.is_not_billable], "line": batch.lines[verdicts.is_not_billable]}
            )
            self._keep("set_aside", others.with_columns(record_state=pl.lit("not_billable", pl.Categorical)))
        if verdicts.is_rejected.any():
            rejected, known = records.rejected, verdicts.faults
            for load_id, fault, count, line in (
                rejected.group_by("load_id", "fault").agg(pl.len(), pl.min("line")).rows()
            ):
                outcome.rejections.append(Rejection(load_id, known[fault], count, line))
            columns = pl.Series([fault.column for fault in known], dtype=pl.String).gather(rejected["fault"])
            reasons = pl.Series([fault.reason for fault in known]).gather(rejected["fault"])
            explained = rejected.with_columns(
                record_state=pl.lit("rejected", pl.Categorical), column_name=columns, reason=reasons
            )
            self._keep("set_aside", explained.drop("fault"))
        self._keep("calls", records.calls)

    def finish(self) -> None:
        for kind, waiting in self._waiting.items():
            if waiting:
                self._write(kind)

    def _keep(self, kind: Kind, rows: pl.DataFrame) -> None:
        if rows.height:
            self._waiting[kind].append(rows)
            if sum(map(len, self._waiting[kind])) >= ROWS_A_FILE:
                self._write(kind)

    def _write(self, kind: Kind) -> None:
        rows, path = pl.concat(self._waiting[kind], how="diagonal"), self._work / uuid.uuid4().hex
        self._waiting[kind] = []
        with path.open("wb") as file:
            rows.write_parquet(file, compression="snappy", row_group_size=ROWS_A_GROUP, data_page_size=PAGE_BYTES)
        data_file = DataFile.keep(kind, path, self._store, rows["load_id"].unique().sort().to_list())
        if kind == "calls":
            data_file.days = [day.isoformat() for day in rows["started_at"].dt.date().unique().sort()]
            data_file.timezones = sorted(rows["clock"].drop_nulls().unique()) if "clock" in rows else []
        self._outcome.data_files.append(data_file)
