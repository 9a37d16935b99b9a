select * from {{ source('store', 'loads') }}
