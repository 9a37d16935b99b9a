select * replace (coalesce(lost_through, lost_on) as lost_through) from {{ source('inputs', 'estimates') }}
