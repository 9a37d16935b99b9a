"""The columns of the store's Parquet files. A change here is a new format version."""

# A number is kept either as it was written or as its ten digits. A file leaves out columns that it has no use for.
CALLS = {
    "load_id": "integer",
    "line": "bigint",
    "started_at": "timestamp",
    "clock": "varchar",  # The time zone of started_at, or null for the end office's.
    "duration_ms": "bigint",
    "seizure_ms": "bigint",
    "timed_from_seizure": "varchar",
    "direction": "varchar",
    "route": "varchar",
    "carrier": "varchar",
    "end_office": "varchar",
    "calling_number": "varchar",
    "called_number": "varchar",
    "charge_number": "varchar",
    "call_id": "varchar",
    "toll_free_query": "boolean",
    "feature_query": "boolean",
    "lnp_query": "boolean",
    "in_trunk": "varchar",
    "out_trunk": "varchar",
    **{f"{side}_number_digits": "bigint" for side in ("calling", "called", "charge")},
    "answered_at": "timestamp",
    "jip": "varchar",
    "calling_lrn": "varchar",
    "called_lrn": "varchar",
    "ocn": "varchar",
    "dialed_number": "varchar",
    "in_leg": "varchar",
    "out_leg": "varchar",
    "connection_id": "varchar",
    "event": "varchar",
    "row_text": "varchar",
}
# The columns that tie a row to others, and within how many days the per-call models look for them.
LINKS = {"in_leg": 1, "out_leg": 1, "event": 3}

# The lines that gave no call: rejected or not billable. They are kept in store/set_aside/.
REJECTED = {
    "load_id": "integer",
    "line": "bigint",
    "record_state": "varchar",
    "column_name": "varchar",
    "reason": "varchar",
    "record_text": "varchar",
    "started_at": "timestamp",
}

# What `int_calls_rolled_up` gives. It is derived, so a change only rolls the calls up again.
DAILY_USAGE = {
    "usage_date": "date",
    "load_id": "integer",
    "end_office": "varchar",
    "direction": "varchar",
    "carrier": "varchar",
    "route": "varchar",
    "traffic": "varchar",
    "call_jurisdiction": "varchar",
    "call_state": "varchar",
    "record_note": "varchar",
    "unknown_in_trunk": "varchar",
    "unknown_out_trunk": "varchar",
    "has_calling_place": "boolean",
    "whole_hours": "integer",
    "records": "bigint",
    "duration_ms": "bigint",
    "untimed_ms": "bigint",
    "toll_free_queries": "bigint",
    "feature_queries": "bigint",
    "lnp_queries": "bigint",
}
