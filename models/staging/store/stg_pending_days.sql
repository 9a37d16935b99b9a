select * from {{ source('store', 'pending_days') }}
