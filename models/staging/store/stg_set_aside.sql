select * from {{ source('store', 'set_aside') }}
