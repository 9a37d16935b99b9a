select * from {{ source('inputs', 'taxes') }}
