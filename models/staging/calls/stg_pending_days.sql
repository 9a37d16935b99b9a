select usage_date from {{ source('store', 'pending_days') }}
