select * from {{ source('quality', 'check_results') }}
