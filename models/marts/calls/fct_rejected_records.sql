select
    loads.file_name,
    records.line as line_number,
    records.column_name,
    records.reason,
    records.record_text,
    cast(records.started_at as date) as written_date,
    loads.load_order
from {{ ref('stg_excluded_records') }} as records
inner join {{ ref('stg_loads') }} as loads on records.load_id = loads.load_id
where records.record_state = 'rejected'
order by loads.load_order, records.line
