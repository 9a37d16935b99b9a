select * from {{ source('inputs', 'trunks') }}
