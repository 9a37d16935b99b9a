select * replace (coalesce(cancelled, false) as cancelled) from {{ source('inputs', 'services') }}
