select * from {{ ref('stg_stored_usage') }}
union all by name
select * from {{ ref('int_calls_rolled_up') }}
