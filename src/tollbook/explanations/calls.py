"""The calls behind an account's period, classified again from the store by the models that billed them."""

import datetime as dt
from decimal import Decimal
from pathlib import Path

from tollbook.explanations.selection import Selection
from tollbook.exports.files import export_query
from tollbook.intake.formats import NUMBERS
from tollbook.problems import RefusalError
from tollbook.project import code_fingerprint
from tollbook.run_fingerprint import read_run_fingerprint, store_fingerprint
from tollbook.sql import Connection, connect, create_table, identifier, records, relations_in
from tollbook.store.manifest import Manifest
from tollbook.warehouse.renderer import Models
from tollbook.warehouse.sources import add_calls
from tollbook.workspace import Workspace

CALL_FILTERS = ("end_office", "direction", "traffic", "route")
KEY = {
    "usage_date": "date",
    "end_office": "varchar",
    "carrier": "varchar",
    "direction": "varchar",
    "traffic": "varchar",
    "route": "varchar",
}
MERGED = """
    select kept_load_id as load_id, kept_line as line,
        string_agg(file_name || ':' || others.line, '; ' order by load_order, others.line) as merged_lines
    from (from {{ ref('int_connections') }} union all by name from {{ ref('int_paired_events') }}) as others
    join store.loads using (load_id)
    where record_note in ('merged', 'stop')
    group by kept_load_id, kept_line"""


def write_calls(workspace: Workspace, marts: Connection, selection: Selection, path: Path) -> tuple[int, Decimal]:
    """Gives how many calls were written, and their seconds."""
    manifest = Manifest.open(workspace.store)
    last_run = read_run_fingerprint(workspace)
    if last_run.get("store") != store_fingerprint(manifest):
        raise RefusalError("The store has changed since the last run. Run `tollbook run`, then ask again.")
    if last_run.get("code") != code_fingerprint():
        raise RefusalError("Tollbook has changed since the last run. Run `tollbook run`, then ask again.")
    billed = records(
        marts,
        f"select distinct usage_date, end_office, carrier, direction, traffic, route "
        f"from fct_daily_usage where {selection.where(*CALL_FILTERS)} and records > 0",
    )
    with connect(memory_limit="1GB", temp_directory=str(workspace.work / "explain-spill")) as connection:
        create_table(connection, "billed", KEY, billed)
        models = _call_models(connection, marts, manifest, {row["usage_date"] for row in billed})
        numbers = ", ".join(f"coalesce({name}, cast({name}_digits as varchar)) as {name}" for name in NUMBERS)
        keyed = models.render("select * replace ({{ code_key('end_office') }} as end_office) from billed")
        classified = models.render("{{ classified(ref('int_calls_with_jurisdiction')) }}")
        unit = selection.filters.get("unit", "minute").lower()
        connection.execute(f"""
            create table calls as
            select started_at_local as started_at, cast(chargeable_ms * 0.001 as decimal(18, 3)) as duration_seconds,
                direction, {numbers}, carrier, end_office, route, call_id,
                traffic, call_jurisdiction, has_toll_free_query as toll_free_query,
                has_feature_query as feature_query, has_lnp_query as lnp_query, file_name, line as line_number,
                started_at_local + (answered_at - calls.started_at) as answered_at,
                jip, calling_lrn, called_lrn, ocn, dialed_number, connection_id, merged_lines
            from ({classified}) as calls
            semi join ({keyed}) using ({", ".join(KEY)})
            join store.loads using (load_id)
            left join ({models.render(MERGED)}) using (load_id, line)
            where call_state = 'billable' and {"true" if unit == "minute" else identifier(f"has_{unit}")}
            order by started_at_local, load_order, line""")
        export_query(connection, "calls", "from calls", path)
        (total,) = records(connection, "select count(*) as calls, sum(duration_seconds) as seconds from calls")
    return total["calls"], total["seconds"] or Decimal(0)


def _call_models(connection: Connection, marts: Connection, manifest: Manifest, days: set[dt.date]) -> Models:
    """With the end offices, trunks and area codes of the published run."""
    references = relations_in(marts, "call_reference")
    for name in references:
        columns = {row["column_name"]: row["column_type"] for row in records(marts, f"describe call_reference.{name}")}
        create_table(connection, name, columns, records(marts, f"from call_reference.{name}"))
    timezones = [row["timezone"] for row in records(marts, "select distinct timezone from dim_end_offices")]
    manifest.check_files(add_calls(connection, manifest, days, timezones))
    models = Models(connection, {name: name for name in references})
    for name in ("int_repeated_hashes", "int_calls_compared", "int_connections", "int_paired_events"):
        models.materialize(name)
    return models
