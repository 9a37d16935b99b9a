select * from {{ source('inputs', 'end_offices') }}
