"""Writes the YAML of dbt's sources from the definitions of their tables. Each goes beside the model that reads it."""

import re
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from tollbook.inputs.tables import all_settings, all_tables
from tollbook.inputs.tables.billed import TOTAL_DIFFERENCES
from tollbook.quality import results
from tollbook.store import ledger_schema, schema
from tollbook.warehouse.ledger_sources import CLOSES
from tollbook.warehouse.sources import LOADS, SOURCE_DOUBTS
from tollbook.warehouse.utc_offsets import UTC_OFFSETS

REPOSITORY = Path(__file__).parents[1]
HEADER = "# scripts/update_docs.py writes this file from the definitions of the tables.\n"
SOURCES = {
    "inputs": "The workspace's input tables and settings, typed and past the input gate.",
    "ledger": "What the closes froze.",
    "store": "The loaded call detail records (CDRs) and their daily roll-up.",
    "quality": "The results of this run's checks.",
}
# For the columns that no input table or mart describes.
MEANINGS = {
    "input_file": "The file that the row came from.",
    "input_row": "Its row in that file.",
    "closed_period": "The period whose close froze the row.",
    "undone_payment_id": "The receipt that a return or refund reverses.",
    "load_id": "The loaded file.",
    "line": "The line on which the record begins.",
    "started_at": "When the call began, as written.",
    "clock": "The time zone of `started_at`. Null means the end office's.",
    "duration_ms": "The answered time, in milliseconds.",
    "seizure_ms": "The time from trunk seizure, where the format has it.",
    "untimed_ms": "The time from seizure to answer that was not billed.",
    "timed_from_seizure": "The directions in which `seizure_ms` is billed.",
    "call_id": "The switch's id for the call.",
    "answered_at": "When the call was answered, in the time zone of `started_at`.",
    "jip": "The jurisdiction information parameter (JIP), as written.",
    **{f"{side}_lrn": f"The {side} side's location routing number (LRN)." for side in ("calling", "called")},
    "ocn": "The other carrier's operating company number (OCN).",
    "dialed_number": "The called number before translation.",
    **{f"{side}_leg": f"The switch's id for the leg on which the call went {side}." for side in ("in", "out")},
    "connection_id": "An id that all rows of one call share.",
    "event": "`start` or `stop`, where the switch writes a row for each.",
    "row_text": "All the row's fields, where its time and id cannot tell it from another call.",
    "call_state": "`billable`, `duplicate` or `not_billable`.",
    "record_note": "Why a record is not a call of its own, such as `conflicting`, `merged` or `no_stop`.",
    "store_format": "The format version of the store when the file was loaded.",
    "has_calling_place": "Whether the calling or charge number gives a place.",
    "whole_hours": "The whole hours of each call's duration.",
    "offset_date": "The date, local or UTC, for which the row holds.",
    "offset_before": "Seconds ahead of UTC before any change near that date.",
    "offset_after": "Seconds ahead of UTC after it.",
    "changes_at_utc": "When the offset changes, in UTC.",
    "changes_at_local": "When the offset changes, in local time.",
    "fault": "The kind of misreading, such as `ringing`, `unanswered` or `unit`.",
    "evidence": "What in the file shows it.",
    "cure": "The options that correct the source; empty if the user must be asked.",
    "wrong_ms": "Of the rows tested, the milliseconds too many, or too few if negative, or in the wrong month.",
    "tested_ms": "The milliseconds that the source reads in the rows tested.",
    "is_whole": "Whether every row of the file was tested.",
    "is_on_calls": "Whether any call is written in this time zone.",
    **{f"{side}_number": f"The {side} number, as written." for side in ("calling", "called", "charge")},
    **{f"{side}_number_digits": "Its ten digits, in place of the text." for side in ("calling", "called", "charge")},
    **{f"{kind}_query": "Whether the call made this query, if it says." for kind in ("toll_free", "feature", "lnp")},
    **{f"{side}_trunk": f"The trunk that the call went {side} on." for side in ("in", "out")},
    **{f"unknown_{side}_trunk": f"The {side} trunk, where no carrier was found." for side in ("in", "out")},
}

Described = dict[str, Any]


def mart_meanings(*marts: str) -> dict[str, str]:
    paths = [path for mart in marts for path in REPOSITORY.glob(f"models/marts/*/{mart}.yml")]
    columns = [column for path in paths for column in yaml.safe_load(path.read_bytes())["models"][0]["columns"]]
    return {column["name"]: column["description"].strip() for column in columns}


def described(description: str, types: Mapping[str, str], meanings: Mapping[str, str]) -> Described:
    known = MEANINGS | dict(meanings)
    columns = [{"name": name, "data_type": kind, "description": known[name]} for name, kind in types.items()]
    return {"description": description, "columns": columns}


def source_tables() -> dict[tuple[str, str], Described]:
    read = [*all_tables(), TOTAL_DIFFERENCES]
    inputs = {each.name: {column.name: column.description for column in (*each.columns, *each.added)} for each in read}
    tables = {("inputs", each.name): described(each.description, each.sql_columns, inputs[each.name]) for each in read}
    tables["inputs", "settings"] = described(
        "One row, with every setting of `tollbook.yml`.",
        {setting.column: setting.kind.sql_type for setting in all_settings()},
        {setting.column: setting.description for setting in all_settings()},
    )
    frozen = inputs | {"invoices": mart_meanings("fct_invoices"), "invoice_lines": mart_meanings("fct_invoice_lines")}
    for name, types in ledger_schema.TABLES.items():
        tables["ledger", name] = described(f"The {name.replace('_', ' ')} of each close.", types, frozen[name])
    closes, usage = mart_meanings("fct_closes"), mart_meanings("fct_daily_usage", "dim_end_offices")
    closing = {name: CLOSES[name] for name in ("period", "bill_date")}
    return tables | {
        ("ledger", "closes"): described("The closed periods.", CLOSES, closes),
        ("ledger", "closing"): described("The period being closed. Empty except during a close.", closing, closes),
        ("store", "calls"): described("Loaded calls that may fall on a pending day.", schema.CALLS, usage),
        ("store", "pending_days"): described("The days to roll up in this run.", {"usage_date": "date"}, usage),
        ("store", "daily_usage"): described("The stored roll-up of every other day.", schema.DAILY_USAGE, usage),
        ("store", "utc_offsets"): described("Offsets from UTC around each day with calls.", UTC_OFFSETS, usage),
        ("store", "loads"): described("The loaded files.", LOADS, mart_meanings("fct_record_balance")),
        ("store", "source_doubts"): described("What files show to be wrong with their sources.", SOURCE_DOUBTS, {}),
        ("store", "excluded_records"): described(
            "Records that are rejected, or that their format marks as no call.",
            schema.REJECTED,
            mart_meanings("fct_rejected_records") | {"record_state": "`rejected` or `not_billable`."},
        ),
        ("quality", "check_results"): described("A row for each check.", results.COLUMNS, mart_meanings("fct_checks")),
    }


def source_files() -> dict[Path, str]:
    tables, files = source_tables(), {}
    for folder in sorted(REPOSITORY.glob("models/staging/*/")):
        sql = "".join(path.read_text(encoding="utf-8") for path in folder.glob("*.sql"))
        read = defaultdict(list)
        for source, name in sorted(set(re.findall(r"source\('(\w+)', '(\w+)'\)", sql))):
            read[source].append({"name": name, **tables[source, name]})
        sources = [{"name": name, "description": SOURCES[name], "tables": own} for name, own in read.items()]
        text = yaml.safe_dump(
            {"sources": sources}, sort_keys=False, allow_unicode=True, default_flow_style=None, width=999
        )
        files[folder / f"_{folder.name}_sources.yml"] = HEADER + text
    return files
