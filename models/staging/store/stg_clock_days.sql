select * from {{ source('store', 'clock_days') }}
