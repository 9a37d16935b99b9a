select * from {{ source('store', 'daily_usage') }}
