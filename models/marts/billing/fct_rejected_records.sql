select
    loads.file_name,
    set_aside.line as line_number,
    set_aside.column_name,
    set_aside.reason,
    set_aside.record_text,
    cast(set_aside.started_at as date) as written_date,
    loads.load_order
from {{ ref('stg_set_aside') }} as set_aside
inner join {{ ref('stg_loads') }} as loads on set_aside.load_id = loads.load_id
where set_aside.record_state = 'rejected'
order by loads.load_order, set_aside.line
