"""The floor: one DuckDB pass that only classifies and sums. Usage: floor.py CALLS OFFICES AREA_CODES ANSWER"""

import sys

import duckdb

QUERY = """
    with calls as (
        select *,
            if(direction = 'originating', called_number, calling_number) as far,
            if(direction = 'originating', calling_number, called_number) as near
        from read_csv($calls, header = true, auto_detect = false, columns = {
            'started_at': 'timestamp', 'duration_seconds': 'decimal(12, 3)', 'direction': 'varchar',
            'calling_number': 'varchar', 'called_number': 'varchar', 'carrier': 'varchar',
            'end_office': 'varchar', 'route': 'varchar', 'call_id': 'varchar'
        })
    ),
    area_codes as (from read_csv($area_codes, all_varchar = true))
    select strftime(date_trunc('month', started_at), '%Y-%m') as month, end_office, carrier, direction, jurisdiction,
        cast(sum(duration_seconds) * 1000 as bigint) as milliseconds
    from (
        select calls.* replace (date_trunc('month', started_at) as started_at),
            case
                when far_codes.place is null then 'unknown'
                when far_codes.place = state and coalesce(near_codes.place, state) = state then 'intrastate'
                else 'interstate'
            end as jurisdiction
        from calls
        join read_csv($offices) as offices using (end_office)
        left join area_codes as far_codes on left(right(far, 10), 3) = far_codes.area_code
        left join area_codes as near_codes on left(right(near, 10), 3) = near_codes.area_code
    )
    group by started_at, end_office, carrier, direction, jurisdiction"""

if __name__ == "__main__":
    calls, offices, area_codes, answer = sys.argv[1:]
    query = f"copy ({QUERY}) to $answer"
    # Bound parameters would make DuckDB import pandas, and so flatter the others.
    for name, path in (("$calls", calls), ("$offices", offices), ("$area_codes", area_codes), ("$answer", answer)):
        query = query.replace(name, "'" + path.replace("'", "''") + "'")
    # With no estimate for a CSV file, DuckDB would build its hash tables on the calls.
    duckdb.execute("set disabled_optimizers = 'join_order, build_side_probe_side'")
    duckdb.execute(query)
