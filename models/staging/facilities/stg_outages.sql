select * from {{ source('inputs', 'outages') }}
