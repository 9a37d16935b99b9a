with loads as (
    select * from {{ ref('stg_loads') }}
),

states as (
    select
        load_id,
        record_state,
        record_note,
        records,
        seconds
    from {{ ref('int_load_usage') }}
    union all
    select
        load_id,
        record_state,
        null as record_note,
        1 as records,
        0 as seconds
    from {{ ref('stg_excluded_records') }}
)

-- `records_read` is the loader's own count, so the states are checked against it rather than added up to it.
select
    loads.file_name,
    loads.records_read,
    {% for state in ['accepted', 'duplicate', 'not_billable', 'held', 'rejected'] %}
        cast(coalesce(sum(states.records) filter (where states.record_state = '{{ state }}'), 0) as bigint)
            as records_{{ state }},
    {% endfor %}
    cast(coalesce(sum(states.seconds) filter (where states.record_state = 'accepted'), 0) as decimal(18, 3))
        as accepted_seconds,
    loads.load_order,
    loads.source_name,
    loads.format,
    loads.fingerprint,
    cast(coalesce(sum(states.records) filter (where states.record_note = 'merged'), 0) as bigint) as merged_records,
    loads.reload_reason
from loads
left join states on loads.load_id = states.load_id
group by all
order by loads.load_order
