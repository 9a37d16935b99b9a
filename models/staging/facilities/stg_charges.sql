select * from {{ source('inputs', 'charges') }}
