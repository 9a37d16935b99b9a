{{ config(schema='call_reference') }}

select
    cast(area_code as bigint) as area_code,
    place,
    false as is_toll_free
from {{ ref('stg_area_codes') }}
union all
select
    11 as area_code,
    'foreign' as place,
    false as is_toll_free
union all
select
    unnest([{{ toll_free_codes() }}]) as area_code,
    null as place,
    true as is_toll_free
