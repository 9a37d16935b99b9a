select * from {{ source('inputs', 'accepted_findings') }}
