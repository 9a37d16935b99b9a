"""Puts dbt's sources into a database."""

import datetime as dt
import hashlib
from collections.abc import Iterable
from dataclasses import asdict

from tollbook.inputs.spec import Inputs
from tollbook.inputs.tables import all_settings, all_tables
from tollbook.inputs.tables.billed import TOTAL_DIFFERENCES
from tollbook.sql import Connection, create_table, parquet_rows
from tollbook.store import schema
from tollbook.store.manifest import DataFile, Manifest
from tollbook.store.usage import UsagePlan, days_reached, days_to_read
from tollbook.warehouse.graph import ROLL_UP, Graph
from tollbook.warehouse.utc_offsets import UTC_OFFSETS, utc_offsets

LOADS = {
    "load_id": "integer",
    "load_order": "integer",
    "file_name": "varchar",
    "fingerprint": "varchar",
    "source_name": "varchar",
    "format": "varchar",
    "records_read": "bigint",
    "store_format": "integer",
    "reload_reason": "varchar",
}
SOURCE_DOUBTS = {
    "load_id": "integer",
    "fault": "varchar",
    "evidence": "varchar",
    "cure": "varchar",
    "wrong_ms": "bigint",
    "tested_ms": "bigint",
    "is_whole": "boolean",
}


def reference_fingerprint(inputs: Inputs, graph: Graph) -> str:
    """Of all that the per-call models depend on besides the calls. Rates, factors and accounts are not in it."""
    import tzdata  # type: ignore[import-untyped]

    states = {tariff["tariff_id"]: tariff["state"] for tariff in inputs.all_rows("tariffs")}
    content = [
        *(f"{row['end_office']} {row['timezone']} {states[row['tariff_id']]}" for row in inputs.rows["end_offices"]),
        *(f"{row['trunk']} {row['carrier']} {row['route']} {row['end_office']}" for row in inputs.rows["trunks"]),
        *(f"{row['area_code']} {row['place']}" for row in inputs.rows["npa_report"]),
    ]
    role, models = inputs.settings["role"], graph.fingerprint(ROLL_UP)
    return hashlib.sha256(repr([sorted(content), role, models, tzdata.IANA_VERSION]).encode()).hexdigest()


def add_inputs(connection: Connection, inputs: Inputs, as_of: dt.date) -> None:
    connection.execute("create schema if not exists inputs")
    for table in (*all_tables(), TOTAL_DIFFERENCES):
        create_table(connection, f"inputs.{table.name}", table.sql_columns, inputs.rows.get(table.name, []))
    for name, rows in inputs.packed.items():
        rows.insert_into(connection, f"inputs.{name}")
    columns = {setting.column: setting.kind.sql_type for setting in all_settings()} | {"as_of": "date"}
    create_table(connection, "inputs.settings", columns, [inputs.settings | {"as_of": as_of}])


def add_calls(
    connection: Connection, manifest: Manifest, days: set[dt.date], timezones: Iterable[str]
) -> list[DataFile]:
    """The sources of the per-call models, for these days. Gives the data files that they will read."""
    read = {each for day, around in days_to_read(manifest).items() if day in days for each in around}
    data_files = [data_file for data_file in manifest.data_files if not read.isdisjoint(days_reached(data_file))]
    connection.execute("create schema if not exists store")
    create_table(connection, "store.loads", LOADS, map(asdict, manifest.loads))
    create_table(connection, "store.pending_days", {"usage_date": "date"}, ({"usage_date": day} for day in days))
    on_calls = {timezone for data_file in data_files for timezone in data_file.timezones}
    reached = {day for data_file in data_files for day in days_reached(data_file)}
    create_table(connection, "store.utc_offsets", UTC_OFFSETS, utc_offsets(timezones, on_calls, reached))
    calls = _live_rows(manifest, data_files, schema.CALLS)
    if reached - read:
        # Lets Parquet's statistics skip the rest of a file that reaches further.
        first, last = min(read) - dt.timedelta(2), max(read) + dt.timedelta(3)
        calls = f"from ({calls}) where started_at between '{first}' and '{last}'"
    connection.execute(f"create or replace view store.calls as {calls}")
    return data_files


def add_stored_rows(connection: Connection, manifest: Manifest, plan: UsagePlan) -> list[DataFile]:
    """The rejected records, and the roll-up of the days that are current. Gives the data files that it reads."""
    data_files = [data_file for data_file in manifest.data_files if data_file.kind == "set_aside"]
    excluded = _live_rows(manifest, data_files, schema.REJECTED)
    connection.execute(f"create or replace view store.excluded_records as {excluded}")
    doubts = [asdict(doubt) | {"load_id": load.load_id} for load in manifest.loads for doubt in load.doubts]
    create_table(connection, "store.source_doubts", SOURCE_DOUBTS, doubts)
    kept = ", ".join(f"date '{day}'" for day in plan.kept_days) or "null"
    stored = parquet_rows([plan.stored_file] if plan.stored_file and plan.kept_days else [], schema.DAILY_USAGE)
    connection.execute(f"create or replace table store.daily_usage as from ({stored}) where usage_date in ({kept})")
    return data_files


def _live_rows(manifest: Manifest, data_files: list[DataFile], columns: dict[str, str]) -> str:
    rows = parquet_rows([manifest.path_of(data_file) for data_file in data_files], columns)
    gone = {load_id for data_file in data_files for load_id in data_file.load_ids} - manifest.load_ids
    return f"from ({rows}) where load_id not in ({', '.join(map(str, sorted(gone)))})" if gone else rows
