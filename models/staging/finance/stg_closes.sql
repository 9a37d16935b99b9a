select * from {{ source('ledger', 'closes') }}
