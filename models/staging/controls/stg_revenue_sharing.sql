select * from {{ source('inputs', 'revenue_sharing') }}
